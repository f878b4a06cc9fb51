package grouplasso.solver.norm;

import grouplasso.solver.kernel.Kernels;
import java.util.Arrays;

/** x^e for x ≥ 0, without {@code pow} for the exponents that p = 1.5, 2 and 3 need, and in vectors for the others. */
final class Powers {
    /** The most lanes in a vector. */
    private static final int PADDING = 8;

    /** Fewer powers than this are quicker one by one. */
    private static final int LEAST_FOR_VECTORS = 3;

    private Powers() {}

    static double of(double x, double e) {
        if (e == 2) {
            return x * x;
        }
        if (e == 3) {
            return x * x * x;
        }
        if (e == 1.5) {
            return x * Math.sqrt(x);
        }
        if (e == 0.5) {
            return Math.sqrt(x);
        }
        return e == 1 || x == 0 ? x : Math.pow(x, e);
    }

    static boolean areCheap(double e) {
        return e == 2 || e == 3 || e == 1.5 || e == 0.5 || e == 1;
    }

    /** The length of an array in which to {@link #raise} n entries. */
    static int room(int n) {
        return (n + PADDING - 1) / PADDING * PADDING;
    }

    /** Raises the first n entries, and spoils the rest of their room. */
    static void raise(double[] x, double e, int n) {
        if (n < LEAST_FOR_VECTORS || areCheap(e)) {
            for (int i = 0; i < n; i++) {
                x[i] = of(x[i], e);
            }
        } else {
            Arrays.fill(x, n, room(n), 1);
            Kernels.BEST.power(x, e, room(n));
        }
    }
}
