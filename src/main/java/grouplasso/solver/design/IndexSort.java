package grouplasso.solver.design;

import java.util.Arrays;

/** Sorts indices without boxing them. */
public final class IndexSort {
    private IndexSort() {}

    /** The indices of {@code keys} by ascending key; equal keys keep their order. */
    public static int[] byKey(int[] keys) {
        long[] pairs = new long[keys.length];
        for (int i = 0; i < keys.length; i++) {
            pairs[i] = (long) keys[i] << 32 | i;
        }
        Arrays.sort(pairs);
        int[] order = new int[keys.length];
        for (int i = 0; i < keys.length; i++) {
            order[i] = (int) pairs[i];
        }
        return order;
    }
}
