package grouplasso.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class RankTestsTest {
    private final RankTests tied = new RankTests(
            List.of(new double[] {1, 2, 2, 4, 7}, new double[] {3, 5, 7, 7, 9, 10}, new double[] {8, 11, 12, 12}));

    @Test
    void kruskalWallisAgreesWithSciPy() {
        assertThat(tied.statistic()).isCloseTo(9.520336943441647, within(1e-12));
        assertThat(tied.pValue()).isCloseTo(0.008564166456093782, within(1e-12));
    }

    @Test
    void dunnFollowsItsTextbookFormula() {
        // Mean ranks 3.8 and 13; N = 15; ties of 2, 3 and 2 give Σ(t³ − t) = 36.
        double z = (3.8 - 13) / Math.sqrt((15 * 16 / 12.0 - 36 / (12.0 * 14)) * (1 / 5.0 + 1 / 4.0));
        assertThat(tied.dunnZ(0, 2)).isCloseTo(z, within(1e-12));
        assertThat(tied.dunnPValue(0, 2)).isCloseTo(0.006143036991970025, within(1e-12));
        assertThat(tied.dunnPValue(2, 1)).isCloseTo(0.27691739362852874, within(1e-12));
    }

    @Test
    void forTwoSamplesBothTestsAreTheSame() {
        RankTests two = new RankTests(List.of(new double[] {1, 4, 4, 6}, new double[] {4, 7, 9}));
        assertThat(two.dunnPValue(0, 1)).isCloseTo(two.pValue(), within(1e-12));
    }

    @Test
    void equalValuesShowNoDifference() {
        RankTests equal = new RankTests(List.of(new double[] {1, 1}, new double[] {1, 1}, new double[] {1}));
        assertThat(equal.pValue()).isEqualTo(1);
        assertThat(equal.dunnPValue(0, 2)).isEqualTo(1);
    }
}
