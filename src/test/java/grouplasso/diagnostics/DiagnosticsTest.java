package grouplasso.diagnostics;

import static grouplasso.diagnostics.PlantedTest.find;
import static grouplasso.diagnostics.Witnesses.assertSecondOptimum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import grouplasso.diagnostics.Diagnosis.Basis;
import grouplasso.diagnostics.Diagnosis.Freedom;
import grouplasso.diagnostics.Diagnosis.Group;
import grouplasso.diagnostics.Diagnosis.Role;
import grouplasso.diagnostics.Diagnosis.Verdict;
import grouplasso.diagnostics.Draft.Fit;
import grouplasso.diagnostics.Draft.Loss;
import grouplasso.solver.Response;
import grouplasso.solver.design.Scaling;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases with a penalty that binds, which {@link PlantedTest} reaches seldom or never. */
class DiagnosticsTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    @ParameterizedTest
    @ValueSource(doubles = {1, 1.5, 2, INF})
    void aGroupThatIsAboutToEnterIsOnTheBoundaryButNoCandidate(double p) {
        Draft draft = new Draft(1, Loss.GAUSSIAN, 4, 0, 1);
        draft.p = p;
        draft.add(1, new double[] {1, 1, -1, -1});
        draft.add(1, new double[] {1, -1, 1, -1});
        draft.copy(1, x -> x);
        draft.response = new Response.Gaussian(new double[][] {{5, 1, -1, -5}});
        Diagnosis diagnosis = draft.atKappa(1).diagnose();
        assertThat(diagnosis.verdict()).isEqualTo(Verdict.UNIQUE);
        assertThat(diagnosis.groups()).allMatch(Group::onBoundary);
        assertThat(diagnosis.groups()).map(Group::role).containsExactly(Role.ESSENTIAL, Role.INACTIVE, Role.INACTIVE);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e-3, 1e3, 1e9})
    void theUnitsOfTheDataDoNotMatter(double unit) {
        for (double p : new double[] {1, 1.5, 2, INF}) {
            Draft draft = new Draft(2, Loss.GAUSSIAN, 60, 8, 3);
            draft.p = p;
            draft.columns.forEach(x -> Arrays.setAll(x, i -> unit * x[i]));
            draft.copy(1, x -> 0.999999 * x);
            assertThat(draft.atKappa(2 / unit).diagnose().verdict()).isEqualTo(Verdict.UNIQUE);
            draft.copy(0, x -> -x);
            assertThat(draft.atKappa(2 / unit).diagnose().verdict()).isEqualTo(Verdict.NOT_UNIQUE);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1.5, 2, 3, INF})
    void oneGroupMayMixUnits(double p) {
        Draft draft = new Draft(3, Loss.GAUSSIAN, 60, 8, 3);
        draft.p = p;
        Arrays.setAll(draft.columns.get(0), i -> 1e5 * draft.columns.get(0)[i]);
        Arrays.setAll(draft.columns.get(1), i -> 1e-3 * draft.columns.get(1)[i]);
        assertThat(draft.fit(false, 0.05, 1e-10).diagnose().verdict()).isEqualTo(Verdict.UNIQUE);
        int twin = draft.copy(0, x -> 7 - x);
        Fit fit = draft.fit(false, 0.05, 1e-10);
        assertSecondOptimum(fit, fit.diagnose());
        assertThat(find(fit.diagnose(), twin).minNorm()).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-8, 1e-9, 1e-10})
    void aCopyWithinRoundingOfATieIsNeverCalledATie(double shortfall) {
        Draft draft = new Draft(4, Loss.GAUSSIAN, 60, 8, 3);
        draft.copy(0, x -> (1 - shortfall) * x);
        assertThat(draft.atKappa(2).diagnose().verdict()).isNotEqualTo(Verdict.NOT_UNIQUE);
    }

    @Test
    void aCopyThatLostItsDigitsToAShiftIsNeverCalledUnique() {
        Draft draft = new Draft(4, Loss.GAUSSIAN, 60, 8, 3);
        draft.copy(0, x -> x + 1e9);
        assertThat(draft.atKappa(2).diagnose().verdict()).isNotEqualTo(Verdict.UNIQUE);
    }

    @Test
    void columnsFarFromZeroAreNoObstacle() {
        Draft draft = new Draft(4, Loss.GAUSSIAN, 60, 8, 3);
        draft.columns.forEach(x -> Arrays.setAll(x, i -> x[i] + 1e9));
        assertThat(draft.atKappa(2).diagnose().verdict()).isEqualTo(Verdict.UNIQUE);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFeatureThatIsConstantInATaskIsFreeOnlyAtInfinity(boolean sparse) {
        Draft draft = new Draft(5, Loss.GAUSSIAN, 90, 4, 2);
        draft.splitIntoTasks(3);
        draft.sparse = sparse;
        draft.scaling = Scaling.ALL_ROWS;
        double[] x = draft.columns.get(0);
        Arrays.setAll(x, i -> draft.tasks[i] == 1 ? 40 : i % 4 == 0 ? 30 * x[i] : 0);
        assertThat(draft.atKappa(2).diagnose().verdict()).isEqualTo(Verdict.UNIQUE);
        draft.p = INF;
        Fit fit = draft.atKappa(2);
        Diagnosis diagnosis = fit.diagnose();
        assertSecondOptimum(fit, diagnosis);
        assertThat(diagnosis.freedoms()).map(Freedom::kind).containsExactly(Freedom.Kind.CONSTANT_FEATURE);
        assertThat(diagnosis.groups()).allMatch(group -> group.role() == Role.ESSENTIAL);
    }

    @Test
    void twoClassesCanTradeACoefficientAtOneButNotAtTwo() {
        Draft draft = new Draft(6, Loss.BINOMIAL, 80, 5, 1);
        double[] y = ((Response.Binomial) draft.response).y();
        draft.response =
                new Response.Multinomial(Arrays.stream(y).mapToInt(v -> (int) v).toArray(), 2);
        assertThat(draft.atKappa(1).diagnose().verdict()).isEqualTo(Verdict.UNIQUE);
        draft.p = 1;
        Fit fit = draft.atKappa(1);
        assertSecondOptimum(fit, fit.diagnose());
        assertThat(fit.diagnose().freedoms()).allMatch(freedom -> freedom.kind() == Freedom.Kind.ACROSS_CLASSES);
    }

    @Test
    void coxCannotTellColumnsApartByRowsThatAreNeverAtRisk() {
        Draft draft = new Draft(7, Loss.COX, 60, 5, 1);
        Response.Cox cox = (Response.Cox) draft.response;
        cox.time()[20] = 0.5;
        cox.event()[20] = false;
        int twin = draft.copy(0, x -> x + 2);
        draft.columns.get(twin)[20] = -9;
        Fit fit = draft.atKappa(1.5);
        assertSecondOptimum(fit, fit.diagnose());
    }

    @Test
    void aTaskWithOneClassHasNoBestIntercept() {
        Draft draft = new Draft(8, Loss.BINOMIAL, 90, 5, 2);
        draft.splitIntoTasks(3);
        double[] y = ((Response.Binomial) draft.response).y();
        IntStream.range(0, y.length).filter(i -> draft.tasks[i] == 2).forEach(i -> y[i] = 1);
        Diagnosis diagnosis = draft.atKappa(1).diagnose();
        assertThat(diagnosis.basis()).isEqualTo(Basis.UNBOUNDED_INTERCEPT);
        assertThat(diagnosis.unboundedOutputs()).containsExactly(2);
        assertThat(diagnosis.groups()).isNotEmpty().allMatch(group -> group.role() == Role.ESSENTIAL);
    }

    @Test
    void theEmptyModelIsUniqueEvenWithCopies() {
        Draft draft = new Draft(9, Loss.POISSON, 50, 3, 2);
        IntStream.range(0, 3).forEach(group -> draft.copy(group, x -> x));
        Diagnosis atZero = draft.atKappa(0).diagnose();
        assertThat(atZero.basis()).isEqualTo(Basis.EMPTY);
        assertThat(atZero.groups()).hasSize(2).allMatch(group -> group.role() == Role.INACTIVE);
        assertThat(draft.fit(false, 2 * draft.lambdaMax(), 1e-7).diagnose().groups())
                .isEmpty();
    }

    @Test
    void aFreeGroupFollowsTheGroupsThatTradeAroundIt() {
        Draft draft = new Draft(10, Loss.GAUSSIAN, 60, 4, 1);
        double[] z = draft.noise();
        int free = draft.add(0, z);
        Fit alone = draft.atKappa(1.5);
        double[] x = draft.columns.get(0);
        draft.add(1, IntStream.range(0, 60).mapToDouble(i -> x[i] + 5 * z[i]).toArray());
        Fit fit = draft.atKappa(1.5);
        assertSecondOptimum(fit, fit.diagnose());
        double[] beta = alone.solution().coefficients().values();
        Group range = find(fit.diagnose(), free);
        assertThat(range.exact()).isTrue();
        assertThat(range.maxNorm()).isCloseTo(Math.abs(beta[beta.length - 1] - 5 * beta[0]), within(1e-3));
    }

    @Test
    void manyRowsAreFoldedWithoutLosingRareColumns() {
        Draft draft = new Draft(11, Loss.GAUSSIAN, 4000, 3, 1);
        draft.sparse = true;
        for (int row = 0; row < 150; row++) {
            double[] x = new double[draft.rows];
            x[7 * row] = 1;
            draft.add(1, x);
        }
        assertThat(draft.fit(false, 0, 1e-7).diagnose().basis()).isEqualTo(Basis.FULL_RANK);
        draft.copy(40, x -> 3 * x);
        Fit fit = draft.fit(false, 0, 1e-7);
        assertSecondOptimum(fit, fit.diagnose());
    }

    @Test
    void withoutTimeOrMemoryNothingIsClaimed() {
        Draft draft = new Draft(12, Loss.BINOMIAL, 60, 6, 2);
        Fit fit = draft.atKappa(1);
        Diagnosis late = Diagnostics.of(fit.point(), Allowance.ofSeconds(0));
        Diagnosis cramped = Diagnostics.of(fit.point(), new Allowance(1, 60, () -> false, bytes -> bytes < 1000));
        assertThat(late.basis()).isEqualTo(Basis.OUT_OF_TIME);
        assertThat(cramped.basis()).isEqualTo(Basis.OUT_OF_MEMORY);
        for (Diagnosis diagnosis : new Diagnosis[] {late, cramped}) {
            assertThat(diagnosis.cutShort()).isTrue();
            assertThat(diagnosis.groups()).isNotEmpty().noneMatch(group -> group.exact() || group.minNorm() > 0);
        }
    }
}
