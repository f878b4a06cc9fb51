package grouplasso.solver.norm;

/**
 * Solves linear_i·t + curved_i·t^exponent = b_i for all coordinates of a group in step, so that the powers are taken in
 * vectors. Each equation is convex in t, and Newton's method solves it.
 */
final class PowerEquations {
    /** Newton's method squares the error, so one more step from here reaches the last digit. */
    private static final double LAST_STEP = 1e-8;

    private static final int MOST_STEPS = 200;

    final double[] linear;
    final double[] curved;

    private final double exponent;
    private final double[] ceilings;
    private final double[] raised;
    private final boolean[] capped;
    private final int[] open;

    PowerEquations(double exponent, int capacity) {
        this.exponent = exponent;
        linear = new double[capacity];
        curved = new double[capacity];
        ceilings = new double[capacity];
        raised = new double[Powers.room(capacity)];
        capped = new boolean[capacity];
        open = new int[capacity];
    }

    /** Starts from the guesses in {@code base}, and leaves t there and t^exponent in {@code power}. */
    void solve(double[] b, int n, double[] base, double[] power) {
        int count = 0;
        for (int i = 0; i < n; i++) {
            double ceiling = b[i] / linear[i];
            if (ceiling > 0) {
                ceilings[i] = ceiling;
                capped[i] = false;
                base[i] = base[i] > 0 && base[i] < ceiling ? base[i] : ceiling;
                raised[count] = Math.min(base[i], Double.MAX_VALUE);
                open[count++] = i;
            } else {
                base[i] = 0;
                power[i] = 0;
            }
        }
        double enough = Math.max(LAST_STEP / exponent, 4e-16);
        for (int step = 0; count > 0; step++) {
            Powers.raise(raised, exponent, count);
            int left = 0;
            for (int e = 0; e < count; e++) {
                int i = open[e];
                double t = base[i];
                double curvedPart = curved[i] * raised[e];
                if (!capped[i] && curvedPart > 2 * b[i]) {
                    // Far above the root Newton's method only creeps; start from where the power alone would reach b.
                    raised[e] = b[i] / curved[i];
                    t = Math.pow(raised[e], 1 / exponent);
                    curvedPart = b[i];
                    ceilings[i] = t;
                    capped[i] = true;
                }
                double relative = (b[i] - linear[i] * t - curvedPart) / (linear[i] * t + exponent * curvedPart);
                double next = t * (1 + relative);
                power[i] = raised[e] * (1 + exponent * relative);
                base[i] = next < ceilings[i] ? next : ceilings[i];
                raised[left] = base[i];
                open[left] = i;
                left += Math.abs(relative) <= enough || step == MOST_STEPS ? 0 : 1;
            }
            count = left;
        }
    }
}
