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
        if (Powers.areCheap(p)) {
            double sum = 0;
            for (int i = at; i < at + n; i++) {
                sum += Powers.of(Math.abs(x[i]), p);
            }
            if (sum > SAFE_LOW && sum < SAFE_HIGH) {
                return root(sum);
            }
        }
        double largest = 0;
        for (int i = at; i < at + n; i++) {
            largest = Math.max(largest, Math.abs(x[i]));
        }
        return largest == 0 || !Double.isFinite(largest) || Double.isInfinite(p)
                ? largest
                : largest * root(sumOfPowers(x, at, n, largest));
    }

    private double sumOfPowers(double[] x, int at, int n, double scale) {
        double[] powers = new double[Powers.room(n)];
        for (int i = 0; i < n; i++) {
            powers[i] = Math.abs(x[at + i]) / scale;
        }
        Powers.raise(powers, p, n);
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += powers[i];
        }
        return sum;
    }

    private double root(double sum) {
        return Powers.of(sum, 1 / p);
    }
}
