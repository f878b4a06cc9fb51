package grouplasso.solver;

import grouplasso.solver.design.Layout;
import grouplasso.solver.loss.BinomialLoss;
import grouplasso.solver.loss.CoxLoss;
import grouplasso.solver.loss.GaussianLoss;
import grouplasso.solver.loss.Loss;
import grouplasso.solver.loss.MultinomialLoss;
import grouplasso.solver.loss.PoissonLoss;
import grouplasso.solver.loss.RiskSets;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** All of a problem but its features, laid out like η: responses, weights, offsets, and the loss that joins them. */
final class Likelihood {
    final Layout layout;
    final boolean intercept;

    /** Whether adding a constant to an output's η can be undone for free. */
    final boolean shiftable;

    /** Whether only the differences between the intercepts matter. */
    final boolean relativeIntercepts;

    /** They sum to one over the rows. */
    final double[] weights;

    final double[] offset;

    /** What was taken out of a Gaussian response, and belongs to its intercept. */
    final double[] responseMeans;

    private final Supplier<Loss> losses;

    Likelihood(ProblemData data) {
        Response response = data.response();
        int rows = rows(response);
        layout = data.taskOfRow() == null ? Layout.shared(rows, outputs(response)) : Layout.byTask(data.taskOfRow());
        intercept = data.intercept() && !(response instanceof Response.Cox);
        shiftable = intercept || response instanceof Response.Cox;
        relativeIntercepts = response instanceof Response.Multinomial;
        double[] raw = data.weights() == null ? filled(rows, 1) : data.weights();
        double weightSum = Arrays.stream(raw).sum();
        weights = layout.spread(Arrays.stream(raw).map(w -> w / weightSum).toArray());
        offset = data.offset() == null ? new double[layout.size()] : layout.spread(data.offset());
        responseMeans = new double[layout.outputs()];
        losses = losses(response, weightSum);
    }

    Loss newLoss() {
        return losses.get();
    }

    private Supplier<Loss> losses(Response response, double weightSum) {
        if (response instanceof Response.Gaussian gaussian) {
            double[] y = centredResponses(gaussian.columns());
            return () -> new GaussianLoss(y, weights);
        }
        if (response instanceof Response.Binomial binomial) {
            double[] y = layout.arrange(binomial.y());
            return () -> new BinomialLoss(y, weights);
        }
        if (response instanceof Response.Poisson poisson) {
            double[] y = layout.arrange(poisson.y());
            return () -> new PoissonLoss(y, weights);
        }
        if (response instanceof Response.Multinomial multinomial) {
            return () -> new MultinomialLoss(multinomial.classOfRow(), weights);
        }
        Response.Cox cox = (Response.Cox) response;
        boolean[] event = new boolean[layout.rows()];
        IntStream.range(0, event.length).forEach(row -> event[row] = cox.event()[layout.sourceRow(row)]);
        RiskSets sets = new RiskSets(layout, layout.arrange(cox.time()), event, weights, weightSum, cox.breslow());
        return () -> new CoxLoss(sets, weights);
    }

    /** Takes the offset and the mean out of y, so that a large one costs no digits later. Clears the offset. */
    private double[] centredResponses(double[][] columns) {
        double[] y = new double[layout.size()];
        double[] weightSums = layout.sums(weights);
        for (int k = 0; k < layout.outputs(); k++) {
            if (k < columns.length) {
                System.arraycopy(layout.arrange(columns[k]), 0, y, k * layout.rows(), layout.rows());
            }
            int start = layout.start(k);
            double pivot = intercept ? y[start] - offset[start] : 0;
            double mean = 0;
            for (int i = start; i < layout.end(k); i++) {
                y[i] = y[i] - offset[i] - pivot;
                mean += intercept ? weights[i] * y[i] / weightSums[k] : 0;
            }
            for (int i = start; i < layout.end(k); i++) {
                y[i] -= mean;
            }
            responseMeans[k] = pivot + mean;
        }
        Arrays.fill(offset, 0);
        return y;
    }

    private static double[] filled(int length, double value) {
        double[] array = new double[length];
        Arrays.fill(array, value);
        return array;
    }

    private static int outputs(Response response) {
        if (response instanceof Response.Gaussian gaussian) {
            return gaussian.columns().length;
        }
        return response instanceof Response.Multinomial multinomial ? multinomial.classes() : 1;
    }

    private static int rows(Response response) {
        if (response instanceof Response.Gaussian gaussian) {
            return gaussian.columns()[0].length;
        }
        if (response instanceof Response.Binomial binomial) {
            return binomial.y().length;
        }
        if (response instanceof Response.Poisson poisson) {
            return poisson.y().length;
        }
        if (response instanceof Response.Multinomial multinomial) {
            return multinomial.classOfRow().length;
        }
        return ((Response.Cox) response).time().length;
    }
}
