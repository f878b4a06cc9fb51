package grouplasso.solver;

/** What is predicted, one entry per row, and with which loss. The caller has checked the values. */
@SuppressWarnings("ArrayRecordComponent")
public sealed interface Response {
    /** One array per response. */
    record Gaussian(double[][] columns) implements Response {}

    /** 0 ≤ y ≤ 1. */
    record Binomial(double[] y) implements Response {}

    /** y ≥ 0. */
    record Poisson(double[] y) implements Response {}

    /** Classes count from zero. */
    record Multinomial(int[] classOfRow, int classes) implements Response {}

    /** Ties are Efron's unless {@code breslow}. */
    record Cox(double[] time, boolean[] event, boolean breslow) implements Response {}
}
