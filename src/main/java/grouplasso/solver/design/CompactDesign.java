package grouplasso.solver.design;

import grouplasso.solver.kernel.Kernels;

/**
 * Dense features rounded to 16 bits, which cuts the memory traffic of a pass to a quarter. It serves where a small
 * known error does no harm: in Hessians, and in bounds that rule groups out. A feature is rounded when first used; two
 * threads must not use the same one for the first time at once.
 */
public final class CompactDesign extends Columns {
    private static final Kernels KERNELS = Kernels.BEST;
    private static final short[] SPARSE = {};

    /** The most that rounding moves an entry, in steps: a half, and slack for the arithmetic. */
    private static final double ERROR_IN_STEPS = 0.501;

    private final Design design;
    private final short[][] codes;
    private final double[] steps;
    private final double[] errors;

    public CompactDesign(Design design) {
        super(design.layout());
        this.design = design;
        codes = new short[design.features()][];
        steps = new double[design.factors.length];
        errors = new double[design.features()];
    }

    /** A bound on how far any entry of a feature that has been used is from its exact value. */
    public double error(int feature) {
        return errors[feature];
    }

    private short[] codes(int feature) {
        short[] known = codes[feature];
        return known != null ? known : round(feature);
    }

    private short[] round(int feature) {
        short[] rounded = SPARSE;
        if (design.feature(feature) instanceof Feature.Dense dense) {
            rounded = new short[layout.rows()];
            for (int s = 0; s < layout.segments(); s++) {
                int index = design.index(feature, s);
                int first = layout.firstRow(s);
                double centre = design.centres[index];
                double step = KERNELS.quantise(dense.values(), first, centre, rounded, layout.length(s));
                steps[index] = step * design.factors[index];
                errors[feature] = Math.max(errors[feature], ERROR_IN_STEPS * steps[index]);
            }
        }
        codes[feature] = rounded;
        return rounded;
    }

    private double step(int feature, int output) {
        return steps[design.index(feature, output)];
    }

    @Override
    double dot(int feature, int output, double[] v) {
        short[] x = codes(feature);
        return x == SPARSE
                ? design.dot(feature, output, v)
                : step(feature, output)
                        * KERNELS.dot(x, layout.firstRow(output), v, layout.start(output), layout.length(output));
    }

    @Override
    void axpy(int feature, int output, double coefficient, double[] target) {
        short[] x = codes(feature);
        if (x == SPARSE) {
            design.axpy(feature, output, coefficient, target);
        } else {
            double a = coefficient * step(feature, output);
            KERNELS.axpy(a, x, layout.firstRow(output), target, layout.start(output), layout.length(output));
        }
    }

    @Override
    void weightedAxpy(int feature, int output, double coefficient, double[] w, double[] target) {
        short[] x = codes(feature);
        if (x == SPARSE) {
            design.weightedAxpy(feature, output, coefficient, w, target);
        } else {
            double a = coefficient * step(feature, output);
            KERNELS.weightedAxpy(a, x, layout.firstRow(output), w, target, layout.start(output), layout.length(output));
        }
    }

    @Override
    void weightedSums(int feature, int output, double[] w, double[] sums) {
        short[] x = codes(feature);
        if (x == SPARSE) {
            design.weightedSums(feature, output, w, sums);
        } else {
            KERNELS.moments(x, layout.firstRow(output), w, layout.start(output), layout.length(output), sums);
            sums[0] *= step(feature, output);
            sums[1] *= step(feature, output) * step(feature, output);
        }
    }

    @Override
    Four four() {
        return new RoundedFour();
    }

    private final class RoundedFour implements Four {
        private final short[][] values = new short[4][];
        private final int[] chosen = new int[4];

        @Override
        public boolean gather(int[] list, int from) {
            boolean dense = true;
            for (int c = 0; c < 4; c++) {
                chosen[c] = list[from + c];
                values[c] = codes(chosen[c]);
                dense &= values[c] != SPARSE;
            }
            return dense;
        }

        @Override
        public void dot(int output, double[] v, double[] sums) {
            KERNELS.dotFour(values, layout.firstRow(output), v, layout.start(output), layout.length(output), sums);
            for (int c = 0; c < 4; c++) {
                sums[c] *= step(chosen[c], output);
            }
        }

        @Override
        public void axpy(int output, double[] a, double[] target) {
            for (int c = 0; c < 4; c++) {
                a[c] *= step(chosen[c], output);
            }
            KERNELS.axpyFour(a, values, layout.firstRow(output), target, layout.start(output), layout.length(output));
        }
    }
}
