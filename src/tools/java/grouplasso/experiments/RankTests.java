package grouplasso.experiments;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/** The Kruskal-Wallis test and Dunn's post test. Dividing by the variance of the ranks corrects both for ties. */
final class RankTests {
    private final int[] sizes;
    /** Each sample's mean rank, less the mean of all ranks. */
    private final double[] excess;

    private final double variance;

    RankTests(List<double[]> samples) {
        double[] ranks = new NaturalRanking()
                .rank(samples.stream().flatMapToDouble(Arrays::stream).toArray());
        sizes = samples.stream().mapToInt(sample -> sample.length).toArray();
        excess = new double[sizes.length];
        for (int sample = 0, start = 0; sample < sizes.length; start += sizes[sample++]) {
            excess[sample] = StatUtils.mean(ranks, start, sizes[sample]) - (ranks.length + 1) / 2.0;
        }
        variance = StatUtils.variance(ranks);
    }

    /** Kruskal and Wallis's H. */
    double statistic() {
        double sum = 0;
        for (int sample = 0; sample < sizes.length; sample++) {
            sum += sizes[sample] * excess[sample] * excess[sample];
        }
        return variance == 0 ? 0 : sum / variance;
    }

    /** From the χ² distribution with one degree of freedom fewer than there are samples. */
    double pValue() {
        return Gamma.regularizedGammaQ((sizes.length - 1) / 2.0, statistic() / 2);
    }

    /** Negative when sample {@code a} has the lower ranks. */
    double dunnZ(int a, int b) {
        return variance == 0 ? 0 : (excess[a] - excess[b]) / Math.sqrt(variance * (1.0 / sizes[a] + 1.0 / sizes[b]));
    }

    /** Two-sided, with Bonferroni's correction for all pairs. */
    double dunnPValue(int a, int b) {
        double pairs = sizes.length * (sizes.length - 1) / 2.0;
        return Math.min(1, pairs * Erf.erfc(Math.abs(dunnZ(a, b)) / Math.sqrt(2)));
    }
}
