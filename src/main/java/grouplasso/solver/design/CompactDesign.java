package grouplasso.solver.design;

import grouplasso.solver.kernel.Kernels;

/**
 * Dense features rounded to 16 bits, which cuts the memory traffic of a pass to a quarter. It serves where a small
 * known error does no harm: in Hessians, and in bounds that rule groups out. A feature is rounded when first used; two
 * threads must not use the same one for the first time at once.
 */
public final class CompactDesign implements Columns {
    private static final Kernels KERNELS = Kernels.BEST;
    private static final short[] SPARSE = {};

    /** The most that rounding moves an entry, in steps: a half, and slack for the arithmetic. */
    private static final double ERROR_IN_STEPS = 0.501;

    private final Design design;
    private final Layout layout;
    private final short[][] codes;
    private final double[] steps;
    private final double[] errors;

    public CompactDesign(Design design) {
        this.design = design;
        layout = design.layout();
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
                double step = KERNELS.maxDistance(dense.values(), first, centre, layout.length(s)) / Short.MAX_VALUE;
                if (step >= Double.MIN_NORMAL) {
                    KERNELS.quantise(dense.values(), first, centre, 1 / step, rounded, layout.length(s));
                }
                steps[index] = step * design.factors[index];
                errors[feature] = Math.max(errors[feature], ERROR_IN_STEPS * steps[index]);
            }
        }
        codes[feature] = rounded;
        return rounded;
    }

    @Override
    public void correlate(int feature, double[] v, double[] out, int at) {
        short[] x = codes(feature);
        if (x == SPARSE) {
            design.correlate(feature, v, out, at);
            return;
        }
        for (int k = 0; k < layout.outputs(); k++) {
            double sum = KERNELS.dot(x, layout.firstRow(k), v, layout.start(k), layout.length(k));
            out[at + k] = steps[design.index(feature, k)] * sum;
        }
    }

    @Override
    public void add(int feature, double[] coefficients, int at, double[] target) {
        short[] x = codes(feature);
        if (x == SPARSE) {
            design.add(feature, coefficients, at, target);
            return;
        }
        for (int k = 0; k < layout.outputs(); k++) {
            double a = coefficients[at + k] * steps[design.index(feature, k)];
            if (a != 0) {
                KERNELS.axpy(a, x, layout.firstRow(k), target, layout.start(k), layout.length(k));
            }
        }
    }

    @Override
    public void addWeighted(int feature, double[] coefficients, int at, double[] w, double[] target) {
        short[] x = codes(feature);
        if (x == SPARSE) {
            design.addWeighted(feature, coefficients, at, w, target);
            return;
        }
        for (int k = 0; k < layout.outputs(); k++) {
            double a = coefficients[at + k] * steps[design.index(feature, k)];
            if (a != 0) {
                KERNELS.weightedAxpy(a, x, layout.firstRow(k), w, target, layout.start(k), layout.length(k));
            }
        }
    }

    @Override
    public void moments(int feature, double[] w, double[] first, double[] second, int at) {
        short[] x = codes(feature);
        if (x == SPARSE) {
            design.moments(feature, w, first, second, at);
            return;
        }
        double[] sums = new double[2];
        for (int k = 0; k < layout.outputs(); k++) {
            double step = steps[design.index(feature, k)];
            KERNELS.moments(x, layout.firstRow(k), w, layout.start(k), layout.length(k), sums);
            first[at + k] = sums[0] * step;
            second[at + k] = sums[1] * step * step;
        }
    }
}
