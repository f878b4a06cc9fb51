package grouplasso.solver.design;

/** One column of X, finite everywhere. The arrays are shared with the caller and never written. */
@SuppressWarnings("ArrayRecordComponent")
public sealed interface Feature {
    /** Standardising leaves the indicator of a factor's level alone. */
    boolean indicator();

    record Dense(double[] values, boolean indicator) implements Feature {}

    /** Zero outside {@code rows}, which ascend. */
    record Sparse(int[] rows, double[] values, boolean indicator) implements Feature {}
}
