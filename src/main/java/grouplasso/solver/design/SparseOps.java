package grouplasso.solver.design;

import java.util.Arrays;

/** The loops over a sparse feature, which touch its non-zeros alone. Factors are applied by the caller. */
final class SparseOps {
    private SparseOps() {}

    /** The position of the first non-zero at or after a row. */
    static int seek(Feature.Sparse x, int row) {
        int[] rows = x.rows();
        if (rows.length == 0 || row <= rows[0]) {
            return 0;
        }
        if (row > rows[rows.length - 1]) {
            return rows.length;
        }
        int found = Arrays.binarySearch(rows, row);
        return found >= 0 ? found : -found - 1;
    }

    /** Σ x_i·v[i + shift] over rows from {@code first} to before {@code end}. */
    static double dot(Feature.Sparse x, int first, int end, double[] v, int shift) {
        int[] rows = x.rows();
        double[] values = x.values();
        double sum = 0;
        for (int e = seek(x, first), stop = seek(x, end); e < stop; e++) {
            sum += values[e] * v[rows[e] + shift];
        }
        return sum;
    }

    static double weightedSquares(Feature.Sparse x, int first, int end, double[] w, int shift) {
        int[] rows = x.rows();
        double[] values = x.values();
        double sum = 0;
        for (int e = seek(x, first), stop = seek(x, end); e < stop; e++) {
            sum += values[e] * values[e] * w[rows[e] + shift];
        }
        return sum;
    }

    static void axpy(double a, Feature.Sparse x, int first, int end, double[] target, int shift) {
        int[] rows = x.rows();
        double[] values = x.values();
        for (int e = seek(x, first), stop = seek(x, end); e < stop; e++) {
            target[rows[e] + shift] += a * values[e];
        }
    }

    static void weightedAxpy(double a, Feature.Sparse x, int first, int end, double[] w, double[] target, int shift) {
        int[] rows = x.rows();
        double[] values = x.values();
        for (int e = seek(x, first), stop = seek(x, end); e < stop; e++) {
            target[rows[e] + shift] += a * values[e] * w[rows[e] + shift];
        }
    }
}
