package grouplasso.table;

import static grouplasso.table.ColumnType.CATEGORICAL;
import static grouplasso.table.ColumnType.NUMERIC;
import static org.assertj.core.api.Assertions.assertThat;

import grouplasso.table.ColumnSummary.LevelCount;
import java.util.List;
import org.junit.jupiter.api.Test;

class ColumnSummaryTest {
    @Test
    void implicitZerosCountAndMissingCellsDoNot() {
        Column column = new Column.Sparse("x", new int[] {0, 3}, new double[] {8, Double.NaN}, 1);
        assertThat(ColumnSummary.of(column, 5))
                .isEqualTo(new ColumnSummary("x", NUMERIC, 1, 0.0, 8.0, 2.0, null, null));
    }

    @Test
    void noFigureIsNanOrInfinite() {
        assertThat(ColumnSummary.of(new Column.Numeric("x", new double[] {Double.NaN}, 1), 1)
                        .mean())
                .isNull();
        assertThat(ColumnSummary.of(new Column.Numeric("x", new double[] {1.5e308, 1.5e308, 0}, 0), 3)
                        .mean())
                .isEqualTo(1e308);
    }

    @Test
    void theMostFrequentLevelsAreListedInOrder() {
        Column column = new Column.Categorical("k", new int[] {0, 1, 1, 2, 2, 2, -1}, List.of("a", "b", "c"), 1);
        List<LevelCount> listed = List.of(new LevelCount("b", 2), new LevelCount("c", 3));
        assertThat(ColumnSummary.of(column, 7, 2))
                .isEqualTo(new ColumnSummary("k", CATEGORICAL, 1, null, null, null, 3, listed));
    }
}
