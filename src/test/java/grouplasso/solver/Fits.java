package grouplasso.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import grouplasso.solver.SolverOptions.Method;
import grouplasso.solver.design.Feature;
import grouplasso.solver.design.Scaling;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Short ways to state, solve and check a problem in tests and benchmarks. */
public final class Fits {
    static final double TOLERANCE = 1e-10;

    private Fits() {}

    static SolverOptions options(Method method) {
        return new SolverOptions(method, TOLERANCE, 1, Monitor.NONE);
    }

    static Schedule kappa(double... values) {
        return new Schedule.Kappas(values);
    }

    static Schedule lambda(double... values) {
        return new Schedule.Lambdas(values);
    }

    /** Dense columns in adjacent groups, with an intercept and no scaling. */
    public static ProblemData data(double[][] columns, int groupSize, Response response, int[] taskOfRow) {
        List<Feature> features = Arrays.stream(columns)
                .<Feature>map(x -> new Feature.Dense(x, false))
                .toList();
        int[] groups =
                IntStream.range(0, columns.length).map(j -> j / groupSize).toArray();
        return data(features, groups, response, taskOfRow);
    }

    public static ProblemData data(List<Feature> features, int[] groupOfFeature, Response response, int[] taskOfRow) {
        return new ProblemData(features, groupOfFeature, response, taskOfRow, null, null, true, Scaling.NONE, 0);
    }

    public static Penalty unitWeights(ProblemData data, double p) {
        double[] weights = new double[Arrays.stream(data.groupOfFeature()).max().orElseThrow() + 1];
        Arrays.fill(weights, 1);
        return new Penalty(p, weights);
    }

    static Solution solve(ProblemData data, double p, Schedule schedule) {
        return Problem.of(data, 1)
                .solve(unitWeights(data, p), schedule, options(Method.AUTO))
                .points()
                .get(0);
    }

    /** The solution is optimal by the referee's certificate, and what it says of itself is true. */
    static void assertOptimal(ProblemData data, Penalty penalty, Solution solution, String description) {
        Referee.Truth truth = new Referee(data, penalty).judge(solution.coefficients());
        double size = Math.max(1, solution.gapScale());
        assertThat(solution.stop()).as(description).isEqualTo(Solution.Stop.CONVERGED);
        assertThat(solution.dualityGap()).as(description).isBetween(0.0, TOLERANCE * solution.gapScale());
        assertThat(solution.objective()).as(description).isCloseTo(truth.objective(), within(1e-9 * size));
        assertThat(solution.norm()).as(description).isCloseTo(truth.norm(), within(1e-9 * truth.norm() + 1e-300));
        assertThat(truth.norm()).as(description).isLessThanOrEqualTo(solution.kappa() * (1 + 1e-9));
        assertThat(truth.freeGradient()).as(description).isLessThan(1e-6 * size);
        if (solution.constraintActive()) {
            double gap = truth.gap() + (solution.kappa() - truth.norm()) * truth.lambda();
            assertThat(gap).as(description).isLessThan(1e-9 * size);
        }
        if (solution.norm() > 0) {
            assertThat(solution.lambda())
                    .as(description)
                    .isCloseTo(truth.lambda(), within(1e-3 * truth.lambda() + 1e-6));
        }
    }
}
