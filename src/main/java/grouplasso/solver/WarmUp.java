package grouplasso.solver;

import grouplasso.solver.design.Feature;
import grouplasso.solver.design.Scaling;
import grouplasso.solver.kernel.KernelWarmUp;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Solves small made-up problems, so that the JIT has compiled the hot loops before the first real fit. */
public final class WarmUp {
    private static final double[] NORMS = {2, Double.POSITIVE_INFINITY, 1.5, 3, 1, 2.7};
    private static final int ROWS = 210;
    private static final int FEATURES = 1200;

    private static final int SHAPES = 5;

    /** These come first, since a loss that is first met later would undo compiled code. */
    private static final int RARE_SHAPES = 3;

    private WarmUp() {}

    public static void run(Monitor monitor) {
        KernelWarmUp.run(monitor::shouldStop);
        SplittableRandom random = new SplittableRandom(1);
        double[] common = normals(random);
        List<Feature> features = IntStream.range(0, FEATURES)
                .<Feature>mapToObj(j -> new Feature.Dense(plus(normals(random), 0.5, common), false))
                .toList();
        for (int round = -RARE_SHAPES; round < SHAPES * NORMS.length && !monitor.shouldStop(); round++) {
            ProblemData data = problem(features, round < 0 ? round : round % SHAPES, random);
            double[] weights = new double[data.groupOfFeature()[FEATURES - 1] + 1];
            Arrays.fill(weights, 1);
            Penalty penalty = new Penalty(NORMS[Math.floorMod(round, NORMS.length)], weights);
            int threads = 1 + Math.floorMod(round, 2);
            SolverOptions options = new SolverOptions(SolverOptions.Method.AUTO, 1e-6, threads, monitor);
            Problem problem = Problem.of(data, threads);
            problem.solve(penalty, new Schedule.Automatic(25, 0.08), options);
            problem.solve(penalty, new Schedule.Kappas(new double[] {0.5}), options);
        }
    }

    /** From zero: single features, groups, binomial groups, binomial tasks, and many responses. Below: other losses. */
    private static ProblemData problem(List<Feature> features, int shape, SplittableRandom random) {
        double[][] y = new double[shape == 4 ? 7 : 1][];
        for (int k = 0; k < y.length; k++) {
            y[k] = normals(random);
            for (int j = 0; j < 8; j++) {
                y[k] = plus(y[k], j % 2 == 0 ? 1 : -0.8, ((Feature.Dense) features.get(17 * j)).values());
            }
        }
        int groupSize = shape == 1 || shape == 2 ? 5 : 1;
        return new ProblemData(
                features,
                IntStream.range(0, FEATURES).map(j -> j / groupSize).toArray(),
                response(shape, y),
                shape == 3 ? IntStream.range(0, ROWS).map(i -> i / 60).toArray() : null,
                null,
                null,
                true,
                shape % 2 == 0 ? Scaling.NONE : Scaling.ALL_ROWS,
                0);
    }

    private static Response response(int shape, double[][] y) {
        double[] signs = Arrays.stream(y[0]).map(v -> v > 0 ? 1 : 0).toArray();
        return switch (shape) {
            case -3 -> {
                boolean[] event = new boolean[ROWS];
                Arrays.fill(event, 0, ROWS * 3 / 4, true);
                yield new Response.Cox(
                        Arrays.stream(y[0])
                                .map(v -> Math.ceil(9 * Math.exp(v / 4)))
                                .toArray(),
                        event,
                        false);
            }
            case -2 ->
                new Response.Multinomial(
                        Arrays.stream(y[0])
                                .mapToInt(v -> v < -1 ? 0 : v < 1 ? 1 : 2)
                                .toArray(),
                        3);
            case -1 -> new Response.Poisson(signs);
            case 2, 3 -> new Response.Binomial(signs);
            default -> new Response.Gaussian(y);
        };
    }

    private static double[] normals(SplittableRandom random) {
        double[] values = new double[ROWS];
        Arrays.setAll(values, i -> random.nextGaussian());
        return values;
    }

    private static double[] plus(double[] x, double a, double[] y) {
        Arrays.setAll(x, i -> x[i] + a * y[i]);
        return x;
    }
}
