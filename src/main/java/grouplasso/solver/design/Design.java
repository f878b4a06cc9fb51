package grouplasso.solver.design;

import grouplasso.solver.kernel.Kernels;
import java.util.Arrays;

/**
 * The matrix that the solvers see: (x − centre)·factor, applied on the fly to the caller's arrays. Sparse features
 * have no centre; the intercepts absorb their means. A feature that cannot matter in a segment, being zero or a copy of
 * the intercept there, has the factor zero, and so exactly zero gradient.
 */
public final class Design implements Columns {
    private static final Kernels KERNELS = Kernels.BEST;

    private final Layout layout;
    private final Feature[] features;
    private final int segments;

    // By feature, then segment.
    final double[] centres;
    final double[] factors;
    final double[] means;

    // By feature.
    final double[] spreads;
    final double[] magnitudes;

    Design(Layout layout, Feature[] features) {
        this.layout = layout;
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

    @Override
    public void correlate(int feature, double[] v, double[] out, int at) {
        Feature x = features[feature];
        for (int k = 0; k < layout.outputs(); k++) {
            int index = index(feature, k);
            int first = layout.firstRow(k);
            double sum = x instanceof Feature.Dense dense
                    ? KERNELS.dot(dense.values(), first, centres[index], v, layout.start(k), layout.length(k))
                    : SparseOps.dot((Feature.Sparse) x, first, first + layout.length(k), v, layout.start(k) - first);
            out[at + k] = factors[index] * sum;
        }
    }

    @Override
    public void add(int feature, double[] coefficients, int at, double[] target) {
        for (int k = 0; k < layout.outputs(); k++) {
            addRows(feature, k, coefficients[at + k], 0, layout.length(k), target, layout.start(k));
        }
    }

    /** Writes {@code count} of an output's rows, starting at its row number {@code from}. */
    public void copy(int feature, int output, int from, int count, double[] out, int at) {
        Arrays.fill(out, at, at + count, 0);
        addRows(feature, output, 1, from, count, out, at);
    }

    /** Adds a multiple of {@code count} of an output's rows, starting at its row number {@code from}. */
    public void addRows(int feature, int output, double coefficient, int from, int count, double[] target, int at) {
        int index = index(feature, output);
        double a = coefficient * factors[index];
        if (a == 0) {
            return;
        }
        int first = layout.firstRow(output) + from;
        if (features[feature] instanceof Feature.Dense dense) {
            KERNELS.axpy(a, dense.values(), first, centres[index], target, at, count);
        } else {
            SparseOps.axpy(a, (Feature.Sparse) features[feature], first, first + count, target, at - first);
        }
    }

    @Override
    public void addWeighted(int feature, double[] coefficients, int at, double[] w, double[] target) {
        Feature x = features[feature];
        for (int k = 0; k < layout.outputs(); k++) {
            int index = index(feature, k);
            double a = coefficients[at + k] * factors[index];
            if (a == 0) {
                continue;
            }
            int first = layout.firstRow(k);
            int start = layout.start(k);
            if (x instanceof Feature.Dense dense) {
                KERNELS.weightedAxpy(a, dense.values(), first, centres[index], w, target, start, layout.length(k));
            } else {
                SparseOps.weightedAxpy(a, (Feature.Sparse) x, first, first + layout.length(k), w, target, start - first);
            }
        }
    }

    @Override
    public void moments(int feature, double[] w, double[] first, double[] second, int at) {
        double[] sums = new double[3];
        for (int k = 0; k < layout.outputs(); k++) {
            int index = index(feature, k);
            int row = layout.firstRow(k);
            int start = layout.start(k);
            if (features[feature] instanceof Feature.Sparse sparse) {
                sums[0] = SparseOps.dot(sparse, row, row + layout.length(k), w, start - row);
                sums[1] = SparseOps.weightedSquares(sparse, row, row + layout.length(k), w, start - row);
            } else {
                double[] values = ((Feature.Dense) features[feature]).values();
                KERNELS.moments(values, row, centres[index], w, w, start, layout.length(k), sums);
            }
            first[at + k] = sums[0] * factors[index];
            second[at + k] = sums[1] * factors[index] * factors[index];
        }
    }
}
