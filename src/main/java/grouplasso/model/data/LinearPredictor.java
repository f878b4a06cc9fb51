package grouplasso.model.data;

import grouplasso.solver.Coefficients;
import grouplasso.solver.design.Feature;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * η = Xβ + b + offset on a set of rows.
 *
 * @param features asked only for those with a non-zero coefficient
 * @param taskOfRow the output that each row belongs to; null if every row has all outputs
 */
@SuppressWarnings("ArrayRecordComponent")
public record LinearPredictor(
        int rows, IntFunction<Feature> features, int @Nullable [] taskOfRow, double @Nullable [] offset) {

    /** Indexed by output and then row. With tasks there is one array, which holds each row's own task. */
    public double[][] eta(Coefficients beta) {
        double[][] eta = taskOfRow == null ? byOutput(beta) : new double[][] {byTask(beta, taskOfRow)};
        if (offset != null) {
            for (double[] column : eta) {
                add(new Feature.Dense(offset, false), 1, column);
            }
        }
        return eta;
    }

    private double[][] byOutput(Coefficients beta) {
        double[][] eta = new double[beta.intercepts().length][rows];
        for (int output = 0; output < eta.length; output++) {
            Arrays.fill(eta[output], beta.intercepts()[output]);
        }
        for (int i = 0; i < beta.values().length; i++) {
            add(features.apply(beta.features()[i]), beta.values()[i], eta[beta.outputs()[i]]);
        }
        return eta;
    }

    private double[] byTask(Coefficients beta, int[] task) {
        double[] eta = Observations.pick(beta.intercepts(), task);
        double[] slopeOfTask = new double[beta.intercepts().length];
        for (int start = 0, end; start < beta.values().length; start = end) {
            int feature = beta.features()[start];
            for (end = start; end < beta.values().length && beta.features()[end] == feature; end++) {
                slopeOfTask[beta.outputs()[end]] = beta.values()[end];
            }
            addByTask(features.apply(feature), slopeOfTask, task, eta);
            for (int i = start; i < end; i++) {
                slopeOfTask[beta.outputs()[i]] = 0;
            }
        }
        return eta;
    }

    private static void add(Feature feature, double slope, double[] eta) {
        if (feature instanceof Feature.Dense dense) {
            double[] x = dense.values();
            for (int row = 0; row < eta.length; row++) {
                eta[row] += slope * x[row];
            }
        } else if (feature instanceof Feature.Sparse sparse) {
            for (int i = 0; i < sparse.rows().length; i++) {
                eta[sparse.rows()[i]] += slope * sparse.values()[i];
            }
        }
    }

    private static void addByTask(Feature feature, double[] slopeOfTask, int[] task, double[] eta) {
        if (feature instanceof Feature.Dense dense) {
            double[] x = dense.values();
            for (int row = 0; row < eta.length; row++) {
                eta[row] += slopeOfTask[task[row]] * x[row];
            }
        } else if (feature instanceof Feature.Sparse sparse) {
            for (int i = 0; i < sparse.rows().length; i++) {
                int row = sparse.rows()[i];
                eta[row] += slopeOfTask[task[row]] * sparse.values()[i];
            }
        }
    }
}
