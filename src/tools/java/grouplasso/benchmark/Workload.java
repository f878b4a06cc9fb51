package grouplasso.benchmark;

import grouplasso.solver.Fits;
import grouplasso.solver.Monitor;
import grouplasso.solver.Problem;
import grouplasso.solver.ProblemData;
import grouplasso.solver.Response;
import grouplasso.solver.Schedule;
import grouplasso.solver.Solution;
import grouplasso.solver.SolverOptions;
import grouplasso.solver.SolverOptions.Method;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A seeded problem, and the path to solve on it: {@code points} values of λ down to {@code ratio}·λ_max. */
record Workload(String name, ProblemData data, int rows, int points, double ratio) {
    static final int TASKS = 50;
    static final int ROWS_PER_TASK = 200;

    /** Features with correlation 0.3, of which twenty groups explain three quarters of each response. */
    static Workload regression(
            String name, int rows, int features, int groupSize, int responses, int points, double ratio) {
        SplittableRandom random = new SplittableRandom(1);
        double[] common = normals(random, rows);
        double[][] x = new double[features][];
        Arrays.setAll(
                x,
                j -> Arrays.stream(common)
                        .map(c -> Math.sqrt(0.3) * c + Math.sqrt(0.7) * random.nextGaussian())
                        .toArray());
        int[] relevant =
                random.ints(0, features / groupSize).distinct().limit(20).toArray();
        double[][] y = new double[responses][rows];
        for (double[] response : y) {
            for (int j = 0; j < relevant.length * groupSize; j++) {
                double[] column = x[relevant[j / groupSize] * groupSize + j % groupSize];
                double effect = random.nextGaussian();
                Arrays.setAll(response, i -> response[i] + effect * column[i]);
            }
            double size =
                    Math.sqrt(Arrays.stream(response).map(v -> v * v).average().orElseThrow());
            Arrays.setAll(response, i -> response[i] / size + random.nextGaussian() / Math.sqrt(3));
        }
        return new Workload(name, Fits.data(x, groupSize, new Response.Gaussian(y), null), rows, points, ratio);
    }

    /** The paper's section 4: the sign of ten features, with other coefficients in each task. */
    static Workload tasks(String name, int features, int points, double ratio) {
        SplittableRandom random = new SplittableRandom(1);
        int rows = TASKS * ROWS_PER_TASK;
        double[][] x = new double[features][];
        Arrays.setAll(x, j -> normals(random, rows));
        double[] signal = new double[rows];
        for (int j : random.ints(0, features).distinct().limit(10).toArray()) {
            double[] effects = normals(random, TASKS);
            Arrays.setAll(signal, i -> signal[i] + effects[i / ROWS_PER_TASK] * x[j][i]);
        }
        int[] task = IntStream.range(0, rows).map(i -> i / ROWS_PER_TASK).toArray();
        return new Workload(name, Fits.data(x, 1, signs(signal), task), rows, points, ratio);
    }

    /** The same features, with the sign of the response as a class. */
    Workload logistic() {
        Response signs = signs(((Response.Gaussian) data.response()).columns()[0]);
        ProblemData classes = Fits.data(data.features(), data.groupOfFeature(), signs, null);
        return new Workload(name + "-logistic", classes, rows, points, ratio);
    }

    long bytes() {
        return (long) Double.BYTES * rows * data.features().size();
    }

    /** It starts one step below λ_max, where there is something to solve. */
    Schedule.Lambdas path(double p) {
        double top = Problem.of(data, 1).lambdaMax(Fits.unitWeights(data, p));
        return new Schedule.Lambdas(IntStream.rangeClosed(1, points)
                .mapToDouble(i -> top * Math.pow(ratio, (double) i / points))
                .toArray());
    }

    /** From the data to all solutions, set-up included. */
    List<Solution> solve(double p, Schedule schedule, SolverOptions options) {
        List<Solution> solutions = Problem.of(data, options.threads())
                .solve(Fits.unitWeights(data, p), schedule, options)
                .points();
        if (!solutions.stream().allMatch(Solution::converged)) {
            throw new IllegalStateException(name + " did not converge at p = " + p);
        }
        return solutions;
    }

    static SolverOptions options(double tolerance, int threads) {
        return new SolverOptions(Method.AUTO, tolerance, threads, Monitor.NONE);
    }

    private static Response signs(double[] values) {
        return new Response.Binomial(
                Arrays.stream(values).map(v -> v > 0 ? 1 : 0).toArray());
    }

    private static double[] normals(SplittableRandom random, int count) {
        double[] values = new double[count];
        Arrays.setAll(values, i -> random.nextGaussian());
        return values;
    }
}
