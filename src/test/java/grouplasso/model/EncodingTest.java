package grouplasso.model;

import static grouplasso.model.Fitted.assertSameModel;
import static grouplasso.model.Fitted.fit;
import static grouplasso.model.Fitted.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import grouplasso.model.request.Loss;
import grouplasso.model.view.ActiveSet;
import grouplasso.model.view.Coefficient;
import grouplasso.model.view.ModelViews;
import grouplasso.solver.design.Feature;
import grouplasso.table.Column;
import grouplasso.table.Table;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables and requests that mean the same give the same model. */
class EncodingTest {
    @Test
    void labelsMayComeInAnyOrder() {
        Sample data = Sample.of(Loss.GAUSSIAN, 60, 10);
        Fitted interleaved = fit(data, "'lambda': 0.1, 'groupLabels': [1, 2, 3, 4, 5, 1.0, '2', 3, 4, 5]");
        Fitted sorted = fit(
                data,
                "'lambda': 0.1, 'groupLabels': [1, 1, 2, 2, 3, 3, 4, 4, 5, 5], 'features': ['x0', 'x5', 'x1', 'x6', 'x2', 'x7', 'x3', 'x8', 'x4', 'x9']");
        assertSameModel(interleaved.result(), sorted.result());
        assertThat(interleaved.result().coefficients())
                .filteredOn(entry -> entry.group().equals("1"))
                .map(Coefficient::feature)
                .containsExactly("x0", "x5");
    }

    @ParameterizedTest
    @EnumSource(Loss.class)
    void weightTwoIsADuplicatedRowAndWeightZeroNone(Loss loss) {
        Sample data = Sample.of(loss, 90, 4).words("shade", i -> i == 0 ? "unweighted" : i % 4 == 0 ? "red" : "blue");
        data.numbers("x1", i -> i % 7 == 1 ? Double.NaN : data.number("x1", i));
        String fields = Sample.fields(loss) + ", 'p': 1.5, 'lambda': 0.02, 'standardize': true, 'missing': 'mean'"
                + (loss == Loss.COX ? ", 'ties': 'breslow'" : "");
        Sample repeated = data.rows(IntStream.range(0, 90)
                .flatMap(i -> IntStream.range(0, i % 3).map(copy -> i))
                .toArray());
        assertSameModel(
                fit(data.numbers("w", i -> i % 3), fields + ", 'weights': 'w'").result(),
                fit(repeated, fields).result());
    }

    @Test
    void aFactorIsOneGroupOfAllItsLevels() {
        Sample data =
                Sample.of(Loss.GAUSSIAN, 60, 2).words("shade", i -> i % 3 == 0 ? "red" : i % 3 == 1 ? "green" : "blue");
        data.numbers("y", i -> data.number("y", i) + i % 3 * 2);
        Sample byHand = data.where(i -> true).without("shade");
        for (String shade : new String[] {"red", "green", "blue"}) {
            byHand.numbers("shade=" + shade, i -> shade.equals(data.word("shade", i)) ? 1 : 0);
        }
        String group = "'groups': [{'name': 'shade', 'columns': ['shade=red', 'shade=green', 'shade=blue']}]";
        assertSameModel(
                fit(data, "'kappa': 3").result(),
                fit(byHand, "'kappa': 3, " + group).result());
    }

    @ParameterizedTest
    @ValueSource(strings = {"drop", "mean"})
    void sparseColumnsFitLikeDenseOnes(String missing) {
        Sample data = Sample.of(Loss.BINOMIAL, 80, 3);
        data.numbers("x0", i -> i == 5 ? Double.NaN : Math.max(0, data.number("x0", i)))
                .numbers("x1", i -> Math.min(0, data.number("x1", i)));
        String fields = "'loss': 'binomial', 'lambda': 0.02, 'standardize': true, 'missing': '" + missing + "'";
        Fitted dense = fit(data, fields);
        assertSameModel(fit(data.sparse("x0").sparse("x1"), fields).result(), dense.result());
    }

    @Test
    void dropLeavesRowsOutAndCountsThem() {
        Sample data = Sample.of(Loss.GAUSSIAN, 40, 2);
        Fitted clean = fit(data.where(i -> i > 2), "'lambda': 0.1");
        data.numbers("x1", i -> i < 2 ? Double.NaN : data.number("x1", i))
                .numbers("y", i -> i == 2 ? Double.NaN : data.number("y", i));
        Fitted dropped = fit(data, "'lambda': 0.1, 'missing': 'drop'");
        assertSameModel(dropped.result(), clean.result());
        assertThat(dropped.warnings()).contains("Dropped 3 of 40 rows for missing cells in columns 'y', 'x1'.");
    }

    @Test
    void meanFillsFeaturesAndDropsRowsWithoutAResponse() {
        Sample data = Sample.of(Loss.GAUSSIAN, 40, 2).words("shade", i -> i == 9 ? null : i % 4 == 0 ? "blue" : "red");
        double mean = IntStream.range(3, 40)
                .mapToDouble(i -> data.number("x1", i))
                .average()
                .orElseThrow();
        Sample byHand = data.where(i -> true)
                .numbers("x1", i -> i < 2 ? mean : data.number("x1", i))
                .words("shade", i -> i % 4 == 0 ? "blue" : "red");
        data.numbers("x1", i -> i < 2 ? Double.NaN : data.number("x1", i))
                .numbers("y", i -> i == 2 ? Double.NaN : data.number("y", i));
        Fitted filled = fit(data, "'lambda': 0.001, 'missing': 'mean'");
        assertSameModel(
                filled.result(),
                fit(byHand.where(i -> i != 2), "'lambda': 0.001").result());
        assertThat(filled.warnings())
                .contains("Dropped 1 of 40 rows", "Filled in 3 missing cells of columns 'x1', 'shade'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "0.0", "'0'", "false", "'FALSE'"})
    void thePositiveClassMayBeSpeltInAnyWay(String zero) {
        Sample data = Sample.of(Loss.BINOMIAL, 60, 2);
        double slope = fit(data, "'loss': 'binomial', 'lambda': 0.05").coefficient("x0", "y");
        data.numbers("y", i -> "yes".equals(data.word("y", i)) ? 1 : 0);
        assertThat(slope).isPositive();
        assertThat(fit(data, "'loss': 'binomial', 'lambda': 0.05, 'positiveClass': " + zero)
                        .coefficient("x0", "y"))
                .isCloseTo(-slope, within(1e-5));
    }

    @Test
    void proportionsWithWeightsAreTheirTrials() {
        Sample trials = Sample.of(Loss.GAUSSIAN, 20, 2).numbers("w", i -> 4).numbers("y", i -> i % 5 / 4.0);
        Sample single = trials.rows(IntStream.range(0, 80).map(i -> i / 4).toArray())
                .without("w")
                .numbers("y", i -> i % 4 < i / 4 % 5 ? 1 : 0);
        String fields = "'loss': 'binomial', 'lambda': 0.001";
        assertSameModel(
                fit(trials, fields + ", 'weights': 'w'").result(),
                fit(single, fields).result());
    }

    @Test
    void numericTasksAndClassesAreNamedWithoutADecimalPoint() {
        Sample data = Sample.of(Loss.GAUSSIAN, 30, 2).numbers("site", i -> i % 3 == 0 ? 10 : i % 3 == 1 ? 2 : 2.5);
        assertThat(fit(data, "'task': 'site', 'kappa': 1").result().intercepts().keySet())
                .containsExactly("2", "2.5", "10");
        assertThat(fit(data, "'response': 'site', 'loss': 'multinomial', 'kappa': 1")
                        .result()
                        .intercepts()
                        .keySet())
                .containsExactly("2", "2.5", "10");
    }

    @Test
    void sizeWeightsCountLevelsAndOutputsButYieldToAGivenWeight() {
        Sample data =
                Sample.of(Loss.GAUSSIAN, 60, 2).words("shade", i -> "s" + i % 4).numbers("site", i -> i < 30 ? 0 : 1);
        Fitted fitted = fit(
                data,
                "'task': 'site', 'p': 1.5, 'lambda': 1e-4, 'groupWeighting': 'size', 'groups': [{'name': 'kept', 'columns': 'x1', 'weight': 0}]");
        Map<String, Double> weights = ModelViews.activeSet(fitted.header(), fitted.point()).groups().stream()
                .collect(Collectors.toMap(ActiveSet.Group::name, ActiveSet.Group::weight));
        assertThat(weights.get("kept")).isZero();
        assertThat(weights.get("shade")).isCloseTo(2, within(1e-12));
        assertThat(weights.get("x0")).isCloseTo(Math.cbrt(2), within(1e-12));
    }

    @Test
    void rowNamesAreNoDefaultFeatureAndIdentifiersAndDatesGetAWarning() {
        Sample data = Sample.of(Loss.GAUSSIAN, 20, 1)
                .numbers("row", i -> i)
                .words("id", i -> "p" + i)
                .words("day", i -> "2020-01-" + (10 + i));
        data.hint("row", Table.Hint.ROW_NAMES).hint("id", Table.Hint.IDENTIFIER).hint("day", Table.Hint.DATE);
        assertThat(String.join(" ", plan(data, "'groupLabels': [1, 2, 3]").warnings()))
                .contains("identifier: column 'id'", "date: column 'day'");
        assertThat(plan(data, "'features': ['x0', 'row', 'id']").warnings()).isEmpty();
    }

    @Test
    void theSolverGetsDenseColumnsUncopiedAndFactorsSparse() {
        Sample data = Sample.of(Loss.GAUSSIAN, 50, 2).words("id", i -> "p" + (10 + i / 2));
        FitPlan plan = plan(data, "'kappa': 1");
        Fitted fitted = Fitted.of(Fitted.run(plan, 1));
        RebuiltPoint rebuilt = plan.rebuild(fitted.header(), fitted.point(), 1);
        assertThat(((Feature.Dense) rebuilt.data().features().get(0)).values())
                .isSameAs(((Column.Numeric) data.table().columns().get(0)).values());
        assertThat(((Feature.Sparse) rebuilt.data().features().get(3)).rows()).containsExactly(2, 3);
        assertThat(rebuilt.names().feature(3)).isEqualTo("id=p11");
        assertThat(Coefficient.listOf(rebuilt.coefficients(), rebuilt.names()))
                .isEqualTo(fitted.result().coefficients());
        assertThat(rebuilt.problem().lambdaMax(rebuilt.penalty()))
                .isCloseTo(fitted.result().lambdaMax(), within(1e-12));
    }

    @Test
    void theMemoryEstimateCountsACopyOfTheDataForAFold() {
        Sample data = Sample.of(Loss.GAUSSIAN, 2000, 100);
        long cellBytes = 8L * 2000 * 100;
        FitPlan validated = plan(data, "'crossValidation': {}");
        assertThat(validated.estimatedBytes()).isGreaterThan(plan(data, "").estimatedBytes() + cellBytes);
    }
}
