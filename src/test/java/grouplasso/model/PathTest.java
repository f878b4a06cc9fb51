package grouplasso.model;

import static grouplasso.model.Fitted.assertSameModel;
import static grouplasso.model.Fitted.fit;
import static grouplasso.model.Fitted.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import grouplasso.model.request.Loss;
import grouplasso.model.view.ActiveSet;
import grouplasso.model.view.FitPath;
import grouplasso.model.view.FitResult;
import grouplasso.model.view.ModelViews;
import grouplasso.model.view.ResultCsv;
import grouplasso.solver.Monitor;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PathTest {
    private static final Sample DATA = Sample.of(Loss.GAUSSIAN, 50, 8);
    private static final String PAIRS = "'groupLabels': ['a', 'b', 'a', 'b', 'c', 'c', 'd', 'd']";

    @ParameterizedTest
    @EnumSource(Loss.class)
    void aPointOfAPathEqualsTheSameFitAlone(Loss loss) {
        Sample data = Sample.of(loss, 70, 8);
        String fields = Sample.fields(loss) + ", " + PAIRS;
        // At p = ∞ a multinomial optimum is not unique: a feature may shift in all classes alike.
        String norms = loss == Loss.MULTINOMIAL ? "[1.5, 3]" : "[1.5, 'inf']";
        Fitted path = fit(data, fields + ", 'p': " + norms + ", 'path': {'count': 6, 'minRatio': 0.05}");
        assertThat(path.points()).hasSize(12);
        for (int index : new int[] {4, 9}) {
            FitResult point = path.result(index);
            String alone = fields + ", 'p': '" + point.p() + "'";
            assertSameModel(fit(data, alone + ", 'lambda': " + point.lambda()).result(), point);
            assertSameModel(fit(data, alone + ", 'kappa': " + point.kappa()).result(), point);
        }
    }

    @Test
    void theAutomaticPathStopsEarlierOnWideData() {
        for (int features : new int[] {5, 30}) {
            List<FitPath.Point> points = ModelViews.path(
                            fit(Sample.of(Loss.GAUSSIAN, 20, features), "'tolerance': 1e-5")
                                    .header())
                    .points();
            assertThat(points).hasSize(100);
            assertThat(points.get(0).activeGroupCount()).isZero();
            assertThat(points.get(99).lambda() / points.get(0).lambda())
                    .isCloseTo(features > 20 ? 1e-2 : 1e-4, within(1e-10));
        }
    }

    @Test
    void listedPointsKeepTheirOrderAndTheLastIsTheDefault() {
        Fitted fitted = fit(DATA, "'kappa': [1, 0, 2, 1]");
        assertThat(ModelViews.path(fitted.header()).points())
                .map(FitPath.Point::kappa)
                .containsExactly(1.0, 0.0, 2.0, 1.0);
        assertThat(fitted.header().pointOrDefault(null)).isEqualTo(3);
        assertThatThrownBy(() -> fitted.header().pointOrDefault(4)).hasMessageContaining("from 0 to 3");
        assertThatThrownBy(fitted::validation).hasMessageContaining("no cross-validation");
    }

    @Test
    void theActiveSetShowsTheOptimalityConditionsAndHowItCameAbout() {
        Fitted fitted = fit(DATA, PAIRS + ", 'p': [1, 3], 'path': {'count': 10, 'minRatio': 0.3}");
        ActiveSet set = ModelViews.activeSet(fitted.header(), fitted.point());
        assertThat(set.groups()).isSortedAccordingTo(Comparator.comparingDouble(group -> -group.norm()));
        assertThat(set.groups().get(0).features()).containsExactly("x0", "x2");
        assertThat(set.groups())
                .allSatisfy(group -> assertThat(group.gradientNorm()).isCloseTo(set.lambda(), within(1e-5)));
        assertThat(set.runnersUp())
                .isNotEmpty()
                .allMatch(group -> group.norm() == 0 && group.gradientNorm() < set.lambda());
        Set<String> replayed = new HashSet<>();
        for (ActiveSet.Change change : set.history()) {
            assertThat(
                            change.event().equals("entered")
                                    ? replayed.add(change.group())
                                    : replayed.remove(change.group()))
                    .isTrue();
            assertThat(change.point()).isBetween(11, 19);
        }
        assertThat(set.groups()).map(ActiveSet.Group::name).containsExactlyInAnyOrderElementsOf(replayed);
        assertThat(ModelViews.pathWithNorms(fitted.header(), fitted.points()::get)
                        .points()
                        .get(19)
                        .groupNorms())
                .containsOnlyKeys(replayed)
                .containsEntry("a", set.groups().get(0).norm());
    }

    @Test
    void aFitThatRunsOutOfTimeSaysSo() {
        Fitted fitted = Fitted.of(plan(DATA, "'p': [2, 3], 'lambda': [0.01, 0.001], 'maxSeconds': 1e-9")
                .fitAllRows(Budget.unlimited(1)));
        assertThat(fitted.result().converged()).isFalse();
        assertThat(fitted.result().warnings().get(0)).contains("time ran out", "duality gap");
        assertThat(fitted.warnings()).contains("Time ran out after 1 of 4 requested points", "maxSeconds");
        assertThat(fitted.predict(DATA).warnings().get(0)).contains("not converged");
    }

    @Test
    void theMonitorAndTheBudgetStopAFit() {
        FitPlan plan = plan(DATA, "'lambda': [0.01, 0.001], 'maxSeconds': 1000");
        assertThat(plan.fitAllRows(new Budget(1, 1000, () -> true)).header().converged())
                .isFalse();
        assertThat(plan.fitAllRows(new Budget(1, 0, Monitor.NONE)).header().converged())
                .isFalse();
        assertThat(plan.fitAllRows(new Budget(1, 1000, Monitor.NONE)).header().converged())
                .isTrue();
    }

    @Test
    void theHeaderHoldsOnlyWhatThePointsMention() {
        assertThat(fit(Sample.of(Loss.GAUSSIAN, 60, 2000), "'kappa': 0.5")
                        .header()
                        .toBytes())
                .hasSizeLessThan(5000);
    }

    @Test
    void aResultAsCsvKeepsNamesAsText() throws IOException {
        Sample data = new Sample(4).numbers("=1+1", i -> i).numbers("y", i -> -i);
        StringWriter csv = new StringWriter();
        FitResult result = fit(data, "'kappa': 0.5").result();
        ResultCsv.write(result, csv);
        assertThat(csv.toString().lines())
                .containsExactly(
                        "group,feature,output,value",
                        ",(intercept),y," + result.intercepts().get("y"),
                        "'=1+1,'=1+1,y," + result.coefficients().get(0).value());
    }
}
