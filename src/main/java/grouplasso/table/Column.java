package grouplasso.table;

import java.util.List;

/** One named column. Its arrays are shared with the solver and never written. */
@SuppressWarnings("ArrayRecordComponent")
public sealed interface Column {
    String name();

    /** How many cells are missing. */
    int missing();

    /** A missing cell is NaN; no cell is infinite. */
    record Numeric(String name, double[] values, int missing) implements Column {}

    /** Numeric, and zero outside {@code rows}, which ascend. A missing cell is NaN. */
    record Sparse(String name, int[] rows, double[] values, int missing) implements Column {}

    /** Each code indexes the sorted {@code levels}; a missing cell is −1. */
    record Categorical(String name, int[] codes, List<String> levels, int missing) implements Column {}
}
