package grouplasso.diagnostics;

import grouplasso.solver.Coordinates;
import grouplasso.solver.ProblemData;
import grouplasso.solver.Response;
import grouplasso.solver.design.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The part of a change in η that the loss sees. It does not see a shift of an output that has an intercept or is a Cox
 * stratum, a shift of all classes in a row, a row that is censored before the first event, or a task whose intercept
 * has run off to infinity.
 */
final class SeenRows {
    /** The outputs that have one class, or no counts, and an intercept. */
    final List<Integer> unboundedOutputs = new ArrayList<>();

    /** How many adjacent outputs must be looked at together. */
    final int outputsPerBlock;

    private final Layout layout;
    private final boolean shiftable;
    private final double[] weights;
    private final double[] roots;
    private final double[] weightSums;

    SeenRows(ProblemData data, Coordinates coordinates) {
        layout = coordinates.layout();
        shiftable = coordinates.shiftable();
        weights = coordinates.weights().clone();
        Response response = data.response();
        outputsPerBlock = response instanceof Response.Multinomial ? layout.outputs() : 1;
        for (int k = 0; k < layout.outputs(); k++) {
            if (response instanceof Response.Cox cox) {
                hideEarlyCensored(cox, k);
            } else if (shiftable && isOneSided(response, k)) {
                unboundedOutputs.add(k);
                Arrays.fill(weights, layout.start(k), layout.end(k), 0);
            }
        }
        roots = Arrays.stream(weights).map(Math::sqrt).toArray();
        weightSums = layout.sums(weights);
    }

    /** Turns a change of the block of η that starts with an output into its seen part, times the weights' roots. */
    void project(int firstOutput, double[] change) {
        int rows = layout.length(firstOutput);
        for (int i = 0; outputsPerBlock > 1 && i < rows; i++) {
            double sum = 0;
            for (int at = i; at < change.length; at += rows) {
                sum += change[at];
            }
            for (int at = i; at < change.length; at += rows) {
                change[at] -= sum / outputsPerBlock;
            }
        }
        int start = layout.start(firstOutput);
        for (int from = 0; from < change.length; from += rows) {
            double sum = 0;
            for (int i = from; shiftable && i < from + rows; i++) {
                sum += weights[start + i] * change[i];
            }
            double mean = sum == 0 ? 0 : sum / weightSums[firstOutput];
            for (int i = from; i < from + rows; i++) {
                change[i] = roots[start + i] * (change[i] - mean);
            }
        }
    }

    private boolean isOneSided(Response response, int output) {
        if (response instanceof Response.Binomial binomial) {
            return rows(output).allMatch(row -> binomial.y()[row] == 0)
                    || rows(output).allMatch(row -> binomial.y()[row] == 1);
        }
        return response instanceof Response.Poisson poisson && rows(output).allMatch(row -> poisson.y()[row] == 0);
    }

    private void hideEarlyCensored(Response.Cox cox, int output) {
        double firstEvent = rows(output)
                .filter(row -> cox.event()[row])
                .mapToDouble(row -> cox.time()[row])
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        for (int i = layout.start(output); i < layout.end(output); i++) {
            weights[i] = cox.time()[layout.sourceRow(i)] < firstEvent ? 0 : weights[i];
        }
    }

    private IntStream rows(int output) {
        return IntStream.range(layout.start(output), layout.end(output)).map(layout::sourceRow);
    }
}
