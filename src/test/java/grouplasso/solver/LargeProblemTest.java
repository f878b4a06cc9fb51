package grouplasso.solver;

import static grouplasso.solver.Fits.assertOptimal;
import static org.assertj.core.api.Assertions.assertThat;

import grouplasso.solver.SolverOptions.Method;
import grouplasso.solver.design.Feature;
import grouplasso.solver.kernel.KernelWarmUp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Problems big enough for screening, rounded features, tiles, Gram matrices and threads to come into play. */
class LargeProblemTest {
    private final Random random = new Random(7);

    @BeforeAll
    static void compileKernels() {
        KernelWarmUp.run(() -> false);
    }

    @ParameterizedTest
    @CsvSource({
        "gaussian, 300, 2500, 5, 2",
        "gaussian, 300, 2500, 1, 1",
        "gaussian, 3001, 130, 5, 3",
        "binomial, 403, 1500, 5, Infinity",
        "responses, 203, 900, 1, 1.5",
        "tasks, 1500, 400, 1, 2.7"
    })
    void pathsAreOptimalAndIndependentOfThreads(String kind, int rows, int features, int groupSize, double p) {
        ProblemData data = problem(kind, rows, features, groupSize);
        Penalty penalty = Fits.unitWeights(data, p);
        Schedule schedule = new Schedule.Automatic(14, 0.03);

        SolvedPath alone = Problem.of(data, 1).solve(penalty, schedule, Fits.options(Method.AUTO));
        SolvedPath together = Problem.of(data, 3)
                .solve(penalty, schedule, new SolverOptions(Method.AUTO, Fits.TOLERANCE, 3, Monitor.NONE));

        for (int point : new int[] {4, 9, 13}) {
            assertOptimal(data, penalty, alone.points().get(point), kind + " at point " + point);
            assertThat(together.points().get(point).coefficients().values())
                    .containsExactly(alone.points().get(point).coefficients().values());
        }
    }

    @Test
    void moreCellsThanAnIntCounts() {
        int rows = 33_000;
        double[] signal = normals(rows);
        List<Feature> features = new ArrayList<>();
        Feature noise = new Feature.Dense(normals(rows), false);
        IntStream.range(0, 65_999).forEach(j -> features.add(noise));
        features.add(new Feature.Dense(signal, false));
        ProblemData data = Fits.data(
                features,
                IntStream.range(0, features.size()).toArray(),
                new Response.Gaussian(new double[][] {signal}),
                null);

        Solution solution = Fits.solve(data, 2, Fits.kappa(0.25));

        assertThat((long) rows * features.size()).isGreaterThan(Integer.MAX_VALUE);
        assertThat(solution.converged()).isTrue();
        assertThat(solution.coefficients().features()).containsExactly(65_999);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void anInterruptedFitIsFeasibleAndSaysHowFarItGot(Method method) {
        ProblemData data = problem("gaussian", 120, 300, 3);
        Penalty penalty = Fits.unitWeights(data, 1.5);
        Problem problem = Problem.of(data, 1);
        double best = problem.solve(penalty, Fits.kappa(2), Fits.options(Method.AUTO))
                .points()
                .get(0)
                .objective();
        for (int allowed : new int[] {0, 1, 3, 25, 40}) {
            AtomicInteger checks = new AtomicInteger();
            SolverOptions options = new SolverOptions(method, 1e-10, 1, () -> checks.getAndIncrement() >= allowed);

            List<Solution> points =
                    problem.solve(penalty, Fits.kappa(2, 3), options).points();

            assertThat(points).hasSize(1);
            assertThat(points.get(0).stop()).isEqualTo(Solution.Stop.INTERRUPTED);
            assertThat(points.get(0).norm()).isLessThanOrEqualTo(2 + 1e-12);
            assertThat(points.get(0).objective() - best)
                    .isBetween(0.0, points.get(0).dualityGap());
        }
    }

    private ProblemData problem(String kind, int rows, int features, int groupSize) {
        double[] common = normals(rows);
        double[][] x = new double[features][];
        Arrays.setAll(
                x,
                j -> Arrays.stream(common)
                        .map(c -> 10 + 0.6 * c + random.nextGaussian())
                        .toArray());
        double[][] y = new double[kind.equals("responses") ? 9 : 1][];
        Arrays.setAll(
                y,
                k -> IntStream.range(0, rows)
                        .mapToDouble(i -> x[3][i] - x[40 + k][i] + 0.5 * (x[77][i] - x[101][i]) + random.nextGaussian())
                        .toArray());
        Response response = kind.equals("binomial") || kind.equals("tasks")
                ? new Response.Binomial(
                        Arrays.stream(y[0]).map(v -> v > 0 ? 1 : 0).toArray())
                : new Response.Gaussian(y);
        return Fits.data(
                x,
                groupSize,
                response,
                kind.equals("tasks") ? random.ints(rows, 0, 6).toArray() : null);
    }

    private double[] normals(int count) {
        return IntStream.range(0, count).mapToDouble(i -> random.nextGaussian()).toArray();
    }
}
