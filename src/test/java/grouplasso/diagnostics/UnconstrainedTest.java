package grouplasso.diagnostics;

import static grouplasso.diagnostics.PlantedTest.find;
import static grouplasso.diagnostics.Witnesses.assertSecondOptimum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import grouplasso.diagnostics.Diagnosis.Basis;
import grouplasso.diagnostics.Diagnosis.Group;
import grouplasso.diagnostics.Diagnosis.Role;
import grouplasso.diagnostics.Diagnosis.Verdict;
import grouplasso.diagnostics.Draft.Fit;
import grouplasso.diagnostics.Draft.Loss;
import grouplasso.solver.Response;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Coefficients that the gradient does not hold: those of free groups, and all when the constraint is slack. */
class UnconstrainedTest {
    @ParameterizedTest
    @EnumSource(Loss.class)
    void withASlackConstraintUniquenessIsTheRankOfTheDesign(Loss loss) {
        Draft draft = new Draft(1, loss, 200, 4, 2);
        Fit plain = draft.atKappa(500);
        if (loss == Loss.MULTINOMIAL) {
            assertSecondOptimum(plain, plain.diagnose());
            return;
        }
        assertThat(plain.diagnose().basis()).isEqualTo(Basis.FULL_RANK);
        int twin = draft.copy(1, x -> 0.5 * x);
        Fit fit = draft.atKappa(500);
        Diagnosis diagnosis = fit.diagnose();
        assertSecondOptimum(fit, diagnosis);
        assertThat(diagnosis.groups())
                .allMatch(group -> (group.role() == Role.ESSENTIAL) == (group.group() != 1 && group.group() != twin));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1.5, 2, Double.POSITIVE_INFINITY})
    void theBallLimitsHowFarCopiesCanCancel(double p) {
        Draft draft = new Draft(2, Loss.GAUSSIAN, 80, 4, 1);
        draft.p = p;
        Fit alone = draft.atKappa(100);
        int twin = draft.copy(0, x -> x);
        Fit fit = draft.atKappa(alone.solution().norm() + 1);
        Group range = find(fit.diagnose(), twin);
        assertSecondOptimum(fit, fit.diagnose());
        assertThat(range.exact()).isTrue();
        assertThat(range.minNorm()).isZero();
        assertThat(range.maxNorm()).isCloseTo(alone.norm(0) + 0.5, within(1e-6));
    }

    @Test
    void theBallCanMakeAGroupEssential() {
        Draft draft = new Draft(2, Loss.GAUSSIAN, 80, 4, 1);
        Fit alone = draft.atKappa(100);
        draft.copy(0, x -> x / 2);
        double room = alone.norm(0) / 4;
        Group range = find(draft.atKappa(alone.solution().norm() + room).diagnose(), 0);
        assertThat(range.minNorm()).isCloseTo(alone.norm(0) - room, within(1e-6));
    }

    @Test
    void exactlyAtTheUnpenalisedNormOnlyCopiesCanMove() {
        Draft draft = new Draft(3, Loss.GAUSSIAN, 80, 4, 3);
        double kappa = draft.atKappa(100).solution().norm();
        assertThat(draft.atKappa(kappa).diagnose().verdict()).isEqualTo(Verdict.UNIQUE);
        draft.copy(0, x -> x);
        Fit fit = draft.atKappa(kappa);
        assertSecondOptimum(fit, fit.diagnose());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1})
    void aFreeFactorShiftsAgainstTheIntercept(double ridge) {
        Draft draft = new Draft(4, Loss.POISSON, 90, 4, 2);
        draft.ridge = ridge;
        int factor = draft.add(0, draft.factor(3));
        Fit fit = draft.atKappa(0.3);
        assertSecondOptimum(fit, fit.diagnose());
        Group range = find(fit.diagnose(), factor);
        assertThat(range.role()).isEqualTo(Role.ESSENTIAL);
        assertThat(range.maxNorm()).isInfinite();
        draft.intercept = false;
        assertThat(draft.atKappa(0.3).diagnose().verdict()).isEqualTo(Verdict.UNIQUE);
    }

    @Test
    void aConstantColumnIsACandidateWhenNothingHoldsIt() {
        Draft draft = new Draft(5, Loss.GAUSSIAN, 40, 3, 1);
        int constant = draft.copy(0, x -> 6);
        Fit fit = draft.fit(false, 0, 1e-7);
        assertSecondOptimum(fit, fit.diagnose());
        assertThat(find(fit.diagnose(), constant).role()).isEqualTo(Role.CANDIDATE);
    }

    @Test
    void aConstantResponseLeavesOnlyDependentColumnsToMove() {
        Draft draft = new Draft(6, Loss.GAUSSIAN, 30, 3, 1);
        Arrays.fill(((Response.Gaussian) draft.response).columns()[0], 2);
        assertThat(draft.atKappa(1).diagnose().verdict()).isEqualTo(Verdict.UNIQUE);
        draft.copy(0, x -> x);
        Fit fit = draft.atKappa(1);
        assertSecondOptimum(fit, fit.diagnose());
        assertThat(draft.fit(false, 0.1, 1e-7).diagnose().verdict()).isEqualTo(Verdict.UNIQUE);
    }

    @ParameterizedTest
    @EnumSource(names = {"BINOMIAL", "POISSON", "COX", "MULTINOMIAL"})
    void aColumnThatSeparatesSomeRowsHasNoOptimumUnlessPenalised(Loss loss) {
        Draft draft = new Draft(7, loss, 150, 3, 1);
        double[] x = IntStream.range(0, 150).mapToDouble(i -> i >= 140 ? 1 : 0).toArray();
        for (int i = 140; i < 150; i++) {
            if (draft.response instanceof Response.Binomial binomial) {
                binomial.y()[i] = 1;
            } else if (draft.response instanceof Response.Poisson poisson) {
                poisson.y()[i] = 0;
            } else if (draft.response instanceof Response.Cox cox) {
                cox.event()[i] = false;
            } else {
                ((Response.Multinomial) draft.response).classOfRow()[i] = 2;
            }
        }
        int separator = draft.add(1, x);
        assertThat(draft.atKappa(5).diagnose().verdict()).isEqualTo(Verdict.UNIQUE);
        assertThat(draft.fit(false, 0, 1e-7).diagnose().basis()).isEqualTo(Basis.SEPARABLE);
        draft.weights.set(separator, 0.0);
        assertThat(draft.atKappa(0.5).diagnose().basis()).isEqualTo(Basis.SEPARABLE);
    }
}
