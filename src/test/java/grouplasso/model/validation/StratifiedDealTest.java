package grouplasso.model.validation;

import static org.assertj.core.api.Assertions.assertThat;

import grouplasso.model.data.Factor;
import grouplasso.model.data.Observations;
import grouplasso.model.data.RowSet;
import grouplasso.solver.Response;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class StratifiedDealTest {
    @Property(tries = 100, seed = "1")
    void tasksAndClassesAreSpreadEvenly(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 10) int count,
            @ForAll @IntRange(min = 1, max = 30) int tasks) {
        int rows = 200;
        Random random = new Random(seed);
        int[] task = random.ints(rows, 0, tasks).toArray();
        int[] kind = IntStream.range(0, rows).map(i -> i < 10 ? 1 : 0).toArray();
        Factor classes = new Factor(kind, List.of("usual", "rare"));
        Factor taskFactor = new Factor(
                task, IntStream.range(0, tasks).mapToObj(Integer::toString).toList());
        Observations data =
                new Observations(RowSet.all(rows), new Response.Multinomial(kind, 2), classes, taskFactor, null, null);
        int[] folds = StratifiedDeal.folds(data, classes, count, seed);

        assertThat(unevenness(folds, count, i -> kind[i] == 1)).isLessThanOrEqualTo(1);
        for (int t : Arrays.stream(task).distinct().toArray()) {
            assertThat(unevenness(folds, count, i -> task[i] == t)).isLessThanOrEqualTo(1);
            assertThat(unevenness(folds, count, i -> task[i] == t && kind[i] == 0))
                    .isLessThanOrEqualTo(1);
        }
        assertThat(StratifiedDeal.folds(data, classes, count, seed)).isEqualTo(folds);
    }

    private static int unevenness(int[] folds, int count, IntPredicate row) {
        int[] sizes = new int[count];
        IntStream.range(0, folds.length).filter(row).forEach(i -> sizes[folds[i]]++);
        IntSummaryStatistics range = Arrays.stream(sizes).summaryStatistics();
        return range.getMax() - range.getMin();
    }
}
