package grouplasso.model;

import static grouplasso.model.Fitted.assertSameModel;
import static grouplasso.model.Fitted.fit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import grouplasso.model.request.Loss;
import grouplasso.model.request.Words;
import grouplasso.model.view.Coefficient;
import grouplasso.model.view.FitResult;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Data on which group-lasso tools are known to fail gives a finite answer, and a reason where it needs one. */
class AwkwardDataTest {
    private static final String USUAL = "'tolerance': 1e-7, ";

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aConstantColumnGetsZeroAndAWarning(boolean standardize) {
        Sample data = Sample.of(Loss.GAUSSIAN, 40, 2).numbers("same", i -> 0.1).words("only", i -> "one");
        Fitted fitted = fit(data, "'lambda': 0.01, 'groupLabels': [1, 2, 1, 2], 'standardize': " + standardize);
        assertThat(fitted.result().coefficients()).map(Coefficient::feature).containsExactly("x0", "x1");
        assertThat(fitted.warnings())
                .contains("constant columns 'same', 'only'")
                .doesNotContain("scales");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'kappa': 1",
                "'lambda': 0.1",
                "'path': {'count': 3}",
                "'path': {'count': 3}, 'crossValidation': {}"
            })
    void aConstantResponseIsItsOwnIntercept(String schedule) {
        Fitted fitted = fit(Sample.of(Loss.GAUSSIAN, 30, 3).numbers("y", i -> 0.7), schedule);
        assertFinite(fitted.result());
        assertThat(fitted.result().coefficients()).isEmpty();
        assertThat(fitted.result().intercepts().get("y")).isCloseTo(0.7, within(1e-12));
        assertThat(fitted.warnings()).contains("'y' is constant", "No lambda admits a group");
    }

    @ParameterizedTest
    @EnumSource(Loss.class)
    void aSingleFeatureIsEnough(Loss loss) {
        Fitted fitted = fit(Sample.of(loss, 60, 1), USUAL + Sample.fields(loss) + ", 'path': {'count': 5}");
        assertFinite(fitted.result());
        assertThat(fitted.result().coefficients()).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"'kappa': 2", "'path': {'count': 8, 'minRatio': 0.05}, 'crossValidation': {'folds': 3}"})
    void tasksWithOneRowOrOneClassAreNamed(String schedule) {
        Sample data = Sample.of(Loss.BINOMIAL, 80, 3).words("site", i -> i == 0 ? "lone" : i < 9 ? "healthy" : "mixed");
        data.words("y", i -> i < 9 ? "no" : data.word("y", i));
        Fitted fitted =
                fit(data, USUAL + "'loss': 'binomial', 'task': 'site', 'standardizeWithinTask': true, " + schedule);
        assertFinite(fitted.result());
        assertThat(fitted.warnings()).contains("only one row in task 'lone'", "only one class in task 'healthy'");
        assertThat(fitted.predict(data.rows(3)).values()[0][0]).isLessThan(0.01);
    }

    @Test
    void aTaskWithoutCountsIsNamed() {
        Sample data = Sample.of(Loss.POISSON, 60, 3).words("site", i -> i < 9 ? "quiet" : "busy");
        Fitted fitted = fit(
                data.numbers("y", i -> i < 9 ? 0 : data.number("y", i)),
                USUAL + "'loss': 'poisson', 'task': 'site', 'kappa': 0.5");
        assertFinite(fitted.result());
        assertThat(fitted.warnings()).contains("Every count is 0 in task 'quiet'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'kappa': 1e6", "'lambda': 1e-8", "'lambda': 0"})
    void separableClassesStayFinite(String schedule) {
        Sample data = Sample.of(Loss.BINOMIAL, 50, 3);
        data.words("y", i -> data.number("x0", i) > 0 ? "yes" : "no");
        Fitted fitted = fit(data, USUAL + "'loss': 'binomial', " + schedule);
        assertThat(fitted.result().coefficients())
                .map(Coefficient::value)
                .isNotEmpty()
                .allMatch(Double::isFinite);
        assertThat(fitted.warnings()).contains("The classes are separable");
    }

    @Test
    void poissonTakesFeaturesInTheHundreds() {
        Sample data = Sample.of(Loss.POISSON, 80, 3);
        double slope = fit(data, "'loss': 'poisson', 'kappa': 100").coefficient("x0", "y");
        data.numbers("x0", i -> 800 + 200 * data.number("x0", i));
        Fitted fitted = fit(data, USUAL + "'loss': 'poisson', 'kappa': 100");
        assertFinite(fitted.result());
        assertThat(200 * fitted.coefficient("x0", "y")).isCloseTo(slope, within(1e-3));
        assertThat(fitted.warnings()).contains("very different scales", "'x0'");
        assertThat(fit(data, "'loss': 'poisson', 'kappa': 0.1, 'standardize': true")
                        .warnings())
                .isEmpty();
    }

    @Test
    void aHugeKappaGivesLeastSquares() {
        Sample data = new Sample(4).numbers("x", i -> i).numbers("y", i -> i * i);
        Fitted fitted = fit(data, "'kappa': 1e12");
        assertThat(fitted.coefficient("x", "y")).isCloseTo(3, within(1e-6));
        assertThat(fitted.result().intercepts().get("y")).isCloseTo(-1, within(1e-6));
        assertThat(fitted.result().constraintActive()).isFalse();
        assertThat(fitted.result().lambda()).isZero();
        assertThat(fitted.warnings()).contains("does not bind", "whose norm is 3.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'lambda': 50", "'kappa': 0"})
    void anEmptyModelSaysWhichLambdaAdmitsAGroup(String schedule) {
        Sample data = Sample.of(Loss.GAUSSIAN, 40, 3);
        Fitted empty = fit(data, schedule);
        double lambdaMax = empty.result().lambdaMax();
        assertThat(empty.warnings())
                .contains("All coefficients are zero", "'x0', enters when lambda is below " + Words.number(lambdaMax));
        assertThat(empty.result().warnings()).isEqualTo(empty.header().warnings());
        assertThat(fit(data, "'lambda': " + 0.999 * lambdaMax).result().coefficients())
                .map(Coefficient::group)
                .containsExactly("x0");
    }

    @ParameterizedTest
    @EnumSource(names = {"GAUSSIAN", "BINOMIAL", "POISSON"})
    void featuresNearABillionLoseNoAccuracy(Loss loss) {
        Sample far = Sample.of(loss, 60, 3);
        far.numbers("x0", i -> 1e9 + far.number("x0", i));
        Sample near = far.where(i -> true).numbers("x0", i -> far.number("x0", i) - 1e9);
        String fields = Sample.fields(loss) + ", 'lambda': 0.02, 'standardize': true";
        Fitted shifted = fit(far, fields);
        Fitted centred = fit(near, fields);
        assertFinite(shifted.result());
        assertThat(shifted.coefficient("x0", "y")).isCloseTo(centred.coefficient("x0", "y"), within(1e-6));
        assertThat(shifted.predict(far).values()[7][0])
                .isCloseTo(centred.predict(near).values()[7][0], within(1e-5));
    }

    @Test
    void aFeatureThatWouldOverflowIsNamed() {
        Sample data = Sample.of(Loss.GAUSSIAN, 30, 2).numbers("vast", i -> 1e300 * (i % 3));
        assertThatThrownBy(() -> fit(data, "'kappa': 1")).hasMessageContaining("Column 'vast' has numbers too large");
    }

    @Test
    void whenEveryGroupIsFreeTheFitIsUnpenalised() {
        Sample data = Sample.of(Loss.GAUSSIAN, 30, 2);
        Fitted free =
                fit(data, "'path': {'count': 2}, 'groups': [{'name': 'all', 'columns': ['x0', 'x1'], 'weight': 0}]");
        assertSameModel(free.result(), fit(data, "'lambda': 0").result());
    }

    private static void assertFinite(FitResult result) {
        assertThat(result.converged()).as("converged, %s", result.warnings()).isTrue();
        assertThat(Arrays.asList(result.objective(), result.dualityGap(), result.lambda(), result.kappa()))
                .allMatch(Double::isFinite);
        assertThat(result.intercepts().values()).allMatch(Double::isFinite);
        assertThat(result.coefficients()).allMatch(entry -> Double.isFinite(entry.value()));
    }
}
