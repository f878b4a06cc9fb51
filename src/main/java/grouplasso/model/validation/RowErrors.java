package grouplasso.model.validation;

import grouplasso.model.data.Link;
import grouplasso.model.data.Observations;
import grouplasso.model.request.Loss;
import grouplasso.model.request.Metric;
import grouplasso.solver.Response;

/** The metrics that are a weighted mean over rows. Each sums over a row's responses or classes. */
final class RowErrors {
    private RowErrors() {}

    static double mean(Metric metric, Loss loss, Observations data, double[][] etaByOutput) {
        double sum = 0;
        double total = 0;
        for (int row = 0; row < data.size(); row++) {
            double[] eta = Link.row(etaByOutput, row);
            sum += data.weight(row) * error(metric, loss, observed(data.response(), row), eta);
            total += data.weight(row);
        }
        return sum / total;
    }

    private static double error(Metric metric, Loss loss, double[] y, double[] eta) {
        return switch (metric) {
            case MSE -> squared(y, Link.mean(loss, eta));
            case MAE -> absolute(y, Link.mean(loss, eta));
            case DEVIANCE -> deviance(loss, y, eta);
            case MISCLASSIFICATION ->
                loss == Loss.BINOMIAL ? Math.abs(y[0] - Link.mostProbable(eta)) : 1 - y[Link.mostProbable(eta)];
            case AUC, CONCORDANCE -> throw new IllegalArgumentException(metric + " is no mean over rows");
        };
    }

    /** Twice the loss, less that of a perfect prediction. */
    private static double deviance(Loss loss, double[] y, double[] eta) {
        return switch (loss) {
            case GAUSSIAN -> squared(y, eta);
            case BINOMIAL -> 2 * (Link.logSumExp(0, eta[0]) - y[0] * eta[0] + xLogX(y[0]) + xLogX(1 - y[0]));
            case POISSON -> 2 * (Math.exp(eta[0]) - y[0] * eta[0] + xLogX(y[0]) - y[0]);
            case MULTINOMIAL -> 2 * (Link.logSumExp(eta) - eta[Link.mostProbable(y)]);
            case COX -> throw new IllegalArgumentException("The Cox loss is no mean over rows");
        };
    }

    private static double[] observed(Response response, int row) {
        if (response instanceof Response.Gaussian gaussian) {
            return Link.row(gaussian.columns(), row);
        }
        if (response instanceof Response.Multinomial multinomial) {
            double[] indicators = new double[multinomial.classes()];
            indicators[multinomial.classOfRow()[row]] = 1;
            return indicators;
        }
        double[] y = response instanceof Response.Binomial binomial ? binomial.y() : ((Response.Poisson) response).y();
        return new double[] {y[row]};
    }

    private static double squared(double[] y, double[] mean) {
        double sum = 0;
        for (int k = 0; k < y.length; k++) {
            sum += (y[k] - mean[k]) * (y[k] - mean[k]);
        }
        return sum;
    }

    private static double absolute(double[] y, double[] mean) {
        double sum = 0;
        for (int k = 0; k < y.length; k++) {
            sum += Math.abs(y[k] - mean[k]);
        }
        return sum;
    }

    private static double xLogX(double x) {
        return x > 0 ? x * Math.log(x) : 0;
    }
}
