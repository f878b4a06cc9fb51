package grouplasso.benchmark;

import grouplasso.solver.Schedule;
import grouplasso.solver.SolverOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** What p, the tolerance, threads and the κ form cost, each beside the same fit without it. */
final class SolverBenchmark {
    private static final double[] NORMS = {2, 1.5, 3, Double.POSITIVE_INFINITY, 1.2, 2.7};

    /** It puts every objective within about 1e-6 of the null loss, the accuracy at which peers are compared. */
    private static final double COMPARISON_TOLERANCE = 1e-4;

    static final double DEFAULT_TOLERANCE = 1e-7;

    private static final List<Supplier<Workload>> WORKLOADS = List.of(
            () -> Workload.regression("wide", 1000, 20_000, 5, 1, 100, 0.02),
            () -> Workload.regression("wide", 1000, 20_000, 5, 1, 100, 0.02).logistic(),
            () -> Workload.regression("tall", 50_000, 500, 5, 1, 100, 0.001),
            () -> Workload.regression("lasso", 1000, 20_000, 1, 1, 100, 0.02),
            () -> Workload.regression("responses", 500, 5000, 1, 20, 50, 0.05),
            () -> Workload.tasks("tasks", 500, 20, 0.05),
            () -> Workload.tasks("many-groups", 20_000, 1, 0.3));

    private SolverBenchmark() {}

    static void paths() {
        Measure.header(
                "workload",
                "p = 2, seconds",
                "p = 1.5",
                "p = 3",
                "p = inf",
                "p = 1.2",
                "p = 2.7",
                "default tolerance",
                "speed-up on two threads");
        for (Supplier<Workload> supplier : WORKLOADS) {
            Workload workload = supplier.get();
            List<Runnable> runs = new ArrayList<>();
            Arrays.stream(NORMS).forEach(p -> runs.add(path(workload, p, Workload.options(COMPARISON_TOLERANCE, 1))));
            runs.add(path(workload, 2, Workload.options(DEFAULT_TOLERANCE, 1)));
            runs.add(path(workload, 2, Workload.options(COMPARISON_TOLERANCE, 2)));
            double[] seconds = Measure.seconds(runs.toArray(Runnable[]::new));
            List<Object> cells = new ArrayList<>(List.of(workload.name(), seconds[0]));
            Arrays.stream(seconds, 1, seconds.length - 1).forEach(time -> cells.add(time / seconds[0]));
            cells.add(seconds[0] / seconds[seconds.length - 1]);
            Measure.row(cells.toArray());
        }
    }

    static void kappa() {
        Measure.header(
                "workload",
                "middle of the path: seconds by lambda",
                "kappa / lambda",
                "end of the path: seconds by lambda",
                "kappa / lambda");
        SolverOptions options = Workload.options(DEFAULT_TOLERANCE, 1);
        for (Supplier<Workload> supplier : WORKLOADS) {
            Workload workload = supplier.get();
            double[] path = workload.path(2).values();
            List<Object> cells = new ArrayList<>(List.of(workload.name()));
            for (double lambda : new double[] {path[path.length / 2], path[path.length - 1]}) {
                Schedule byLambda = new Schedule.Lambdas(new double[] {lambda});
                Schedule byKappa = new Schedule.Kappas(new double[] {
                    workload.solve(2, byLambda, options).get(0).norm()
                });
                double[] seconds = Measure.seconds(
                        () -> workload.solve(2, byLambda, options), () -> workload.solve(2, byKappa, options));
                cells.addAll(List.of(seconds[0], seconds[1] / seconds[0]));
            }
            Measure.row(cells.toArray());
        }
    }

    private static Runnable path(Workload workload, double p, SolverOptions options) {
        Schedule path = workload.path(p);
        return () -> workload.solve(p, path, options);
    }
}
