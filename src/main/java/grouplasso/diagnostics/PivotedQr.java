package grouplasso.diagnostics;

import grouplasso.solver.kernel.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;

/**
 * Picks independent columns, and writes the others in terms of them: Gram–Schmidt with column pivoting, which ojAlgo's
 * QR lacks. Pivots can overstate a rank, so ojAlgo's factorisations of R have the last word on it.
 */
final class PivotedQr {
    private static final Kernels KERNELS = Kernels.BEST;

    /** The square of a singular value that a Cholesky factorisation of RᵀR can still vouch for. */
    private static final double SURE_EIGENVALUE = 1e-11;

    /** The columns that were picked, in order. */
    final List<Integer> pivots = new ArrayList<>();

    /** The columns that lie in the span of those picked in their own tier and before. */
    final List<Integer> dependents = new ArrayList<>();

    /** The rows of R, over all columns. */
    private final List<double[]> rows = new ArrayList<>();

    private final Resolution resolution;
    private final Effort effort;
    private double smallestPivot = 1;

    /**
     * Overwrites columns of about unit length with what is left of them.
     *
     * @param tierEnds pivots are taken from the columns before the first end, then from those before the next. Columns
     *     past the last end only follow
     * @param trust below one if the columns' rounding errors have been magnified
     */
    PivotedQr(double[][] columns, int[] tierEnds, double trust, Resolution resolution, Effort effort) {
        this.resolution = resolution;
        this.effort = effort;
        boolean[] done = new boolean[columns.length];
        double[] squares = Arrays.stream(columns).mapToDouble(x -> dot(x, x)).toArray();
        double[] measured = squares.clone();
        int start = 0;
        for (int end : tierEnds) {
            while (true) {
                int best = -1;
                for (int c = start; c < end; c++) {
                    best = !done[c] && (best < 0 || squares[c] > squares[best]) ? c : best;
                }
                if (best < 0
                        || pivots.size() == columns[best].length
                        || resolution.dependent(trust * Math.sqrt(squares[best]))) {
                    break;
                }
                done[best] = true;
                eliminate(columns, best, done, squares, measured);
            }
            for (; start < end; start++) {
                if (!done[start]) {
                    done[start] = true;
                    dependents.add(start);
                }
            }
        }
    }

    /** Rounding errors in {@link #express} grow as the pivots shrink; this is below one when that starts to matter. */
    double trust() {
        return Math.min(1, 1e3 * smallestPivot);
    }

    /** The multiples of the pivots that come closest to Σ amounts_e · column_e. */
    double[] express(int[] columns, double[] amounts) {
        double[] x = new double[pivots.size()];
        int[] picked = pivots.stream().mapToInt(Integer::intValue).toArray();
        for (int i = x.length - 1; i >= 0; i--) {
            double[] row = rows.get(i);
            double sum = 0;
            for (int e = 0; e < columns.length; e++) {
                sum += amounts[e] * row[columns[e]];
            }
            for (int later = i + 1; later < x.length; later++) {
                sum -= row[picked[later]] * x[later];
            }
            x[i] = sum / row[picked[i]];
        }
        return x;
    }

    /** Tells the resolution unless the smallest singular value of the picked columns is safely above zero. */
    void confirmRank() {
        int rank = pivots.size();
        if (rank < 2) {
            return;
        }
        effort.borrow(4L * rank * rank);
        double[][] r = new double[rank][rank];
        R064Store gram = R064Store.FACTORY.make(rank, rank);
        double least = resolution.leastSingularValue();
        for (int c = 0; c < rank; c++) {
            effort.checkpoint();
            for (int i = 0; i <= c; i++) {
                r[c][i] = rows.get(i)[pivots.get(c)];
            }
            for (int other = 0; other <= c; other++) {
                double product = KERNELS.dot(r[c], 0, 0, r[other], 0, other + 1);
                gram.set(c, other, other == c ? product - Math.max(SURE_EIGENVALUE, least * least) : product);
                gram.set(other, c, gram.doubleValue(c, other));
            }
        }
        Cholesky<Double> cholesky = Cholesky.R064.make(gram);
        if (cholesky.decompose(gram) && cholesky.isSPD()) {
            return;
        }
        // ojAlgo cannot be interrupted, and manages about this many a second.
        effort.require(Math.pow(rank, 3) / 2e8);
        MatrixStore<Double> triangle = RawStore.wrap(r);
        SingularValue<Double> svd = SingularValue.R064.make(triangle);
        if (!svd.computeValuesOnly(triangle) || !(svd.getSingularValues().doubleValue(rank - 1) > least)) {
            resolution.doubt();
        }
    }

    private void eliminate(double[][] columns, int pivot, boolean[] done, double[] squares, double[] measured) {
        effort.checkpoint();
        double[] q = columns[pivot];
        double length = Math.sqrt(dot(q, q));
        Arrays.setAll(q, i -> q[i] / length);
        double[] row = new double[columns.length];
        row[pivot] = length;
        for (int c = 0; c < columns.length; c++) {
            if (!done[c]) {
                row[c] = dot(q, columns[c]);
                KERNELS.axpy(-row[c], q, 0, 0, columns[c], 0, q.length);
                squares[c] -= row[c] * row[c];
                // Subtracting has cancelled half of the digits.
                if (squares[c] < 1e-6 * measured[c]) {
                    squares[c] = dot(columns[c], columns[c]);
                    measured[c] = squares[c];
                }
            }
        }
        pivots.add(pivot);
        rows.add(row);
        smallestPivot = Math.min(smallestPivot, length);
    }

    private static double dot(double[] x, double[] y) {
        return KERNELS.dot(x, 0, 0, y, 0, x.length);
    }
}
