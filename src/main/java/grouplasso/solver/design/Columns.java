package grouplasso.solver.design;

/**
 * What solvers may ask of the centred and scaled matrix. A feature has one coefficient per output, side by side; in a
 * list of features, the one at position i has them from i·outputs. The other arrays are laid out like η.
 */
public abstract class Columns {
    final Layout layout;
    final int outputs;

    /** Four dense features, for the kernels that take four at once. */
    interface Four {
        /** Takes the four features from a position, unless one of them is sparse. */
        boolean gather(int[] features, int from);

        void dot(int output, double[] v, double[] sums);

        /** Overwrites the coefficients. */
        void axpy(int output, double[] coefficients, double[] target);
    }

    Columns(Layout layout) {
        this.layout = layout;
        outputs = layout.outputs();
    }

    abstract double dot(int feature, int output, double[] v);

    abstract void axpy(int feature, int output, double coefficient, double[] target);

    abstract void weightedAxpy(int feature, int output, double coefficient, double[] w, double[] target);

    /** sums = {Σ w·x, Σ w·x², anything}. */
    abstract void weightedSums(int feature, int output, double[] w, double[] sums);

    abstract Four four();

    /** out[at + k] = Σ_i x_i·v_ik. */
    public final void correlate(int feature, double[] v, double[] out, int at) {
        for (int k = 0; k < outputs; k++) {
            out[at + k] = dot(feature, k, v);
        }
    }

    /** target_ik += x_i·coefficients[at + k]. */
    public final void add(int feature, double[] coefficients, int at, double[] target) {
        for (int k = 0; k < outputs; k++) {
            if (coefficients[at + k] != 0) {
                axpy(feature, k, coefficients[at + k], target);
            }
        }
    }

    /** target_ik += w_ik·x_i·coefficients[at + k]. */
    public final void addWeighted(int feature, double[] coefficients, int at, double[] w, double[] target) {
        for (int k = 0; k < outputs; k++) {
            if (coefficients[at + k] != 0) {
                weightedAxpy(feature, k, coefficients[at + k], w, target);
            }
        }
    }

    /** out = Xᵀv, over a range of positions. */
    public final void correlate(int[] features, int from, int to, double[] v, double[] out) {
        int i = from;
        if (i + 4 <= to) {
            Four four = four();
            double[] sums = new double[4];
            while (i + 4 <= to) {
                if (four.gather(features, i)) {
                    correlateFour(four, v, sums, out, i * outputs);
                    i += 4;
                } else {
                    for (int end = i + 4; i < end; i++) {
                        correlate(features[i], v, out, i * outputs);
                    }
                }
            }
        }
        for (; i < to; i++) {
            correlate(features[i], v, out, i * outputs);
        }
    }

    private void correlateFour(Four four, double[] v, double[] sums, double[] out, int at) {
        for (int k = 0; k < outputs; k++) {
            four.dot(k, v, sums);
            for (int c = 0; c < 4; c++) {
                out[at + c * outputs + k] = sums[c];
            }
        }
    }

    /** target += X·coefficients, over a range of positions. */
    public final void add(int[] features, int from, int to, double[] coefficients, double[] target) {
        Four four = four();
        double[] a = new double[4];
        for (int i = from; i < to; ) {
            if (i + 4 <= to && four.gather(features, i)) {
                for (int k = 0; k < outputs; k++) {
                    for (int c = 0; c < 4; c++) {
                        a[c] = coefficients[(i + c) * outputs + k];
                    }
                    four.axpy(k, a, target);
                }
                i += 4;
            } else {
                add(features[i], coefficients, i * outputs, target);
                i++;
            }
        }
    }

    /** first = Xᵀw and second = (X∘X)ᵀw, over a range of positions. */
    final void moments(int[] features, int from, int to, double[] w, double[] first, double[] second) {
        double[] sums = new double[3];
        for (int i = from; i < to; i++) {
            for (int k = 0; k < outputs; k++) {
                weightedSums(features[i], k, w, sums);
                first[i * outputs + k] = sums[0];
                second[i * outputs + k] = sums[1];
            }
        }
    }
}
