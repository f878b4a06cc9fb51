package grouplasso.model.validation;

import grouplasso.model.data.Observations;
import grouplasso.model.request.Loss;
import grouplasso.model.request.Metric;
import grouplasso.solver.Response;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Scores a fold's models.
 *
 * @param data the rows on which η is needed
 * @param score from η by output and row; NaN if the metric has no value on these rows
 */
public record Scorer(Observations data, ToDoubleFunction<double[][]> score) {

    /** {@code training} and {@code heldOut} are ascending positions in {@code all}. */
    public static Scorer of(Metric metric, Loss loss, Observations all, int[] training, int[] heldOut) {
        if (loss == Loss.COX && metric == Metric.DEVIANCE) {
            return coxDeviance(all, training, heldOut);
        }
        Observations data = all.subset(heldOut);
        if (metric == Metric.CONCORDANCE) {
            Survival survival = new Survival(data);
            return new Scorer(data, eta -> survival.concordance(eta[0]));
        }
        if (metric == Metric.AUC) {
            return new Scorer(data, eta -> areaUnderCurve(data, eta[0]));
        }
        return new Scorer(data, eta -> RowErrors.mean(metric, loss, data, eta));
    }

    /**
     * What the held-out rows add to the partial likelihood of the training rows (Verweij and van Houwelingen). A small
     * fold's own risk sets would say little.
     */
    private static Scorer coxDeviance(Observations all, int[] training, int[] heldOut) {
        int[] both = IntStream.concat(Arrays.stream(training), Arrays.stream(heldOut))
                .sorted()
                .toArray();
        int[] trainingInBoth = Arrays.stream(training)
                .map(position -> Arrays.binarySearch(both, position))
                .toArray();
        Observations data = all.subset(both);
        Survival with = new Survival(data);
        Survival without = new Survival(all.subset(training));
        double weight = Arrays.stream(heldOut).mapToDouble(all::weight).sum();
        return new Scorer(data, eta -> {
            double[] trainingEta =
                    Arrays.stream(trainingInBoth).mapToDouble(i -> eta[0][i]).toArray();
            return 2 * (with.negativeLogLikelihood(eta[0]) - without.negativeLogLikelihood(trainingEta)) / weight;
        });
    }

    /** The chance that a positive row has a higher η than a negative one, ties counting half. */
    private static double areaUnderCurve(Observations data, double[] eta) {
        double[] y = ((Response.Binomial) data.response()).y();
        RankSums negatives = new RankSums(eta);
        for (int i = 0; i < y.length; i++) {
            negatives.add(i, data.weight(i) * (1 - y[i]));
        }
        double ordered = 0;
        double pairs = 0;
        for (int i = 0; i < y.length; i++) {
            ordered += data.weight(i) * y[i] * negatives.below(i);
            pairs += data.weight(i) * y[i] * negatives.total();
        }
        return ordered / pairs;
    }
}
