package grouplasso.diagnostics;

import grouplasso.diagnostics.Diagnosis.Basis;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;

/**
 * Maximises c·z over a bounded A·z ≤ b with b ≥ 0. ojAlgo solves both the program and its dual, and an answer counts
 * only if the two are feasible and agree, which proves it whatever tolerances the solver used.
 */
final class LinearProgram {
    private static final double TOLERANCE = 1e-9;

    private final double[][] a;
    private final double[] b;
    private final Effort effort;

    /** Each row has a largest entry of one. */
    LinearProgram(double[][] a, double[] b, Effort effort) {
        this.a = a;
        this.b = b;
        this.effort = effort;
    }

    static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    static double largest(double[] x) {
        return Arrays.stream(x).map(Math::abs).max().orElse(0);
    }

    double[] maximise(double[] objective) {
        effort.checkpoint();
        double size = largest(objective);
        if (size == 0) {
            return new double[objective.length];
        }
        double[] c = Arrays.stream(objective).map(entry -> entry / size).toArray();
        if (c.length == 1) {
            return new double[] {c[0] * longestStep(c[0])};
        }
        effort.borrow(3L * (b.length + 1) * (b.length + 4L * c.length));
        double[] best = null;
        double bound = Double.POSITIVE_INFINITY;
        for (LinearSolver.Configuration method :
                List.of(new LinearSolver.Configuration().primal(), new LinearSolver.Configuration().dual())) {
            double[] z = solvePrimal(c, method);
            best = z != null && (best == null || dot(c, z) > dot(c, best)) ? z : best;
            bound = Math.min(bound, solveDual(c, method));
            if (best != null && bound - dot(c, best) <= TOLERANCE * (1 + Math.abs(dot(c, best)))) {
                return best;
            }
            effort.checkpoint();
        }
        throw new Inconclusive(Basis.TOO_CLOSE);
    }

    private double longestStep(double sign) {
        double step = Double.POSITIVE_INFINITY;
        for (int row = 0; row < b.length; row++) {
            step = sign * a[row][0] > 0 ? Math.min(step, b[row]) : step;
        }
        if (Double.isInfinite(step)) {
            throw new Inconclusive(Basis.TOO_CLOSE);
        }
        return step;
    }

    /** A feasible z, or null. The solver's variables are its positive and negative parts. */
    private double @Nullable [] solvePrimal(double[] c, LinearSolver.Configuration method) {
        LinearSolver.Builder builder = LinearSolver.newBuilder(beside(c, -1));
        for (int row = 0; row < b.length; row++) {
            builder.inequality(b[row], beside(a[row], 1));
        }
        Optimisation.Result result = solve(builder, method);
        if (!result.getState().isFeasible()) {
            return null;
        }
        double[] z = new double[c.length];
        Arrays.setAll(z, i -> result.doubleValue(i) - result.doubleValue(c.length + i));
        for (int row = 0; row < b.length; row++) {
            if (!(dot(a[row], z) <= b[row] + TOLERANCE / 10)) {
                return null;
            }
        }
        return z;
    }

    /** The bound b·y on c·z from a y ≥ 0 with Aᵀy = c, or infinity. */
    private double solveDual(double[] c, LinearSolver.Configuration method) {
        LinearSolver.Builder builder =
                LinearSolver.newBuilder(b).equalities(RawStore.wrap(a).transpose(), R064Store.FACTORY.column(c));
        Optimisation.Result result = solve(builder, method);
        if (!result.getState().isFeasible()) {
            return Double.POSITIVE_INFINITY;
        }
        double[] residual = c.clone();
        double bound = 0;
        for (int row = 0; row < b.length; row++) {
            double y = Math.max(0, result.doubleValue(row));
            bound += y * b[row];
            for (int i = 0; y > 0 && i < c.length; i++) {
                residual[i] -= y * a[row][i];
            }
        }
        return largest(residual) <= TOLERANCE ? bound : Double.POSITIVE_INFINITY;
    }

    private Optimisation.Result solve(LinearSolver.Builder builder, LinearSolver.Configuration method) {
        Optimisation.Options options = new Optimisation.Options().linear(method);
        options.time_abort = (long) Math.max(1, Math.min(1e9, 1e3 * effort.secondsLeft()));
        // Degenerate programs can cycle.
        options.iterations_abort = 1000 + 20 * b.length;
        return builder.build(options).solve();
    }

    private static double[] beside(double[] x, double sign) {
        double[] both = new double[2 * x.length];
        Arrays.setAll(both, i -> i < x.length ? sign * x[i] : -sign * x[i - x.length]);
        return both;
    }
}
