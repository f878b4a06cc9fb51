package grouplasso.solver.norm;

/** ‖x‖_p. Entries are scaled by the largest, so no p overflows or underflows. */
final class PNorm {
    private static final double SAFE_LOW = 1e-250;
    private static final double SAFE_HIGH = 1e250;

    private final double p;

    PNorm(double p) {
        this.p = p;
    }

    double of(double[] x, int at, int n) {
        if (n == 1) {
            return Math.abs(x[at]);
        }
        if (p == 1) {
            double sum = 0;
            for (int i = at; i < at + n; i++) {
                sum += Math.abs(x[i]);
            }
            return sum;
        }
        if (p <= 3) {
            double sum = sumOfPowers(x, at, n, 1);
            if (sum > SAFE_LOW && sum < SAFE_HIGH) {
                return root(sum);
            }
        }
        double largest = 0;
        for (int i = at; i < at + n; i++) {
            largest = Math.max(largest, Math.abs(x[i]));
        }
        return largest == 0 || Double.isInfinite(p) ? largest : largest * root(sumOfPowers(x, at, n, largest));
    }

    private double sumOfPowers(double[] x, int at, int n, double scale) {
        double sum = 0;
        for (int i = at; i < at + n; i++) {
            sum += power(scale == 1 ? Math.abs(x[i]) : Math.abs(x[i]) / scale, p);
        }
        return sum;
    }

    private double root(double sum) {
        return power(sum, 1 / p);
    }

    /** x^e for x ≥ 0, without {@code pow} for the exponents that p = 1.5, 2 and 3 need. */
    static double power(double x, double e) {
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
}
