package grouplasso.solver.design;

import grouplasso.solver.kernel.Kernels;
import java.util.Arrays;

/**
 * The matrix that the solvers see: (x − centre)·factor, applied on the fly to the caller's arrays. Sparse features
 * have no centre; the intercepts absorb their means. A feature that cannot matter in a segment, being zero or a copy of
 * the intercept there, has the factor zero, and so exactly zero gradient.
 */
public final class Design extends Columns {
    private static final Kernels KERNELS = Kernels.BEST;

    private final Feature[] features;
    private final boolean allDense;
    private final int segments;

    // By feature, then segment.
    final double[] centres;
    final double[] factors;
    final double[] means;

    // By feature.
    final double[] spreads;
    final double[] magnitudes;

    Design(Layout layout, Feature[] features, boolean allDense) {
        super(layout);
        this.allDense = allDense;
        this.features = features;
        segments = layout.segments();
        centres = new double[Math.multiplyExact(features.length, segments)];
        factors = new double[centres.length];
        means = new double[centres.length];
        spreads = new double[features.length];
        magnitudes = new double[features.length];
    }

    public Layout layout() {
        return layout;
    }

    public int features() {
        return features.length;
    }

    Feature feature(int feature) {
        return features[feature];
    }

    /** How many entries of a feature are stored. */
    public int stored(int feature) {
        return features[feature] instanceof Feature.Sparse sparse ? sparse.rows().length : layout.rows();
    }

    long stored(int[] list) {
        if (allDense) {
            return (long) list.length * layout.rows();
        }
        long stored = 0;
        for (int feature : list) {
            stored += stored(feature);
        }
        return stored;
    }

    public double centre(int feature, int output) {
        return centres[index(feature, output)];
    }

    public double factor(int feature, int output) {
        return factors[index(feature, output)];
    }

    /** The weighted mean that is left after centring and scaling. */
    public double mean(int feature, int output) {
        return means[index(feature, output)];
    }

    /** The weighted population standard deviation of the raw feature over all rows. */
    public double spread(int feature) {
        return spreads[feature];
    }

    /** The weighted root mean square of the centred and scaled feature, in the segment where it is largest. */
    public double magnitude(int feature) {
        return magnitudes[feature];
    }

    int index(int feature, int output) {
        return feature * segments + layout.segment(output);
    }

    /** Writes {@code count} of an output's rows, starting at its row number {@code from}. */
    public void copy(int feature, int output, int from, int count, double[] out, int at) {
        Arrays.fill(out, at, at + count, 0);
        addRows(feature, output, 1, from, count, out, at);
    }

    @Override
    double dot(int feature, int output, double[] v) {
        int index = index(feature, output);
        int first = layout.firstRow(output);
        int start = layout.start(output);
        int length = layout.length(output);
        double sum = features[feature] instanceof Feature.Dense dense
                ? KERNELS.dot(dense.values(), first, centres[index], v, start, length)
                : SparseOps.dot((Feature.Sparse) features[feature], first, first + length, v, start - first);
        return factors[index] * sum;
    }

    @Override
    void axpy(int feature, int output, double coefficient, double[] target) {
        addRows(feature, output, coefficient, 0, layout.length(output), target, layout.start(output));
    }

    /** Adds a multiple of {@code count} of an output's rows, starting at its row number {@code from}. */
    public void addRows(int feature, int output, double coefficient, int from, int count, double[] target, int at) {
        int index = index(feature, output);
        double a = coefficient * factors[index];
        int first = layout.firstRow(output) + from;
        if (features[feature] instanceof Feature.Dense dense) {
            KERNELS.axpy(a, dense.values(), first, centres[index], target, at, count);
        } else {
            SparseOps.axpy(a, (Feature.Sparse) features[feature], first, first + count, target, at - first);
        }
    }

    @Override
    void weightedAxpy(int feature, int output, double coefficient, double[] w, double[] target) {
        int index = index(feature, output);
        double a = coefficient * factors[index];
        int first = layout.firstRow(output);
        int start = layout.start(output);
        int length = layout.length(output);
        if (features[feature] instanceof Feature.Dense dense) {
            KERNELS.weightedAxpy(a, dense.values(), first, centres[index], w, target, start, length);
        } else {
            SparseOps.weightedAxpy(
                    a, (Feature.Sparse) features[feature], first, first + length, w, target, start - first);
        }
    }

    @Override
    void weightedSums(int feature, int output, double[] w, double[] sums) {
        int index = index(feature, output);
        int first = layout.firstRow(output);
        int start = layout.start(output);
        int length = layout.length(output);
        if (features[feature] instanceof Feature.Sparse sparse) {
            sums[0] = SparseOps.dot(sparse, first, first + length, w, start - first);
            sums[1] = SparseOps.weightedSquares(sparse, first, first + length, w, start - first);
        } else {
            KERNELS.moments(
                    ((Feature.Dense) features[feature]).values(), first, centres[index], w, w, start, length, sums);
        }
        sums[0] *= factors[index];
        sums[1] *= factors[index] * factors[index];
    }

    @Override
    Four four() {
        return new DenseFour();
    }

    private final class DenseFour implements Four {
        private final double[][] values = new double[4][];
        private final int[] chosen = new int[4];
        private final double[] fourCentres = new double[4];

        @Override
        public boolean gather(int[] list, int from) {
            for (int c = 0; c < 4; c++) {
                chosen[c] = list[from + c];
                if (!(features[chosen[c]] instanceof Feature.Dense dense)) {
                    return false;
                }
                values[c] = dense.values();
            }
            return true;
        }

        @Override
        public void dot(int output, double[] v, double[] sums) {
            for (int c = 0; c < 4; c++) {
                fourCentres[c] = centre(chosen[c], output);
            }
            KERNELS.dotFour(
                    values, layout.firstRow(output), fourCentres, v, layout.start(output), layout.length(output), sums);
            for (int c = 0; c < 4; c++) {
                sums[c] *= factor(chosen[c], output);
            }
        }

        @Override
        public void axpy(int output, double[] a, double[] target) {
            for (int c = 0; c < 4; c++) {
                fourCentres[c] = centre(chosen[c], output);
                a[c] *= factor(chosen[c], output);
            }
            KERNELS.axpyFour(
                    a,
                    values,
                    layout.firstRow(output),
                    fourCentres,
                    target,
                    layout.start(output),
                    layout.length(output));
        }
    }
}
