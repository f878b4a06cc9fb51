package grouplasso.solver.loss;

/** (y − η)²/2. */
public final class GaussianLoss extends Loss {
    private final double[] y;
    private double value;

    public GaussianLoss(double[] y, double[] weights) {
        super(weights);
        this.y = y;
        System.arraycopy(weights, 0, curvature, 0, weights.length);
    }

    @Override
    public double expandAt(double[] eta) {
        double squares = 0;
        for (int i = 0; i < y.length; i++) {
            double residual = eta[i] - y[i];
            slope[i] = weights[i] * residual;
            squares += slope[i] * residual;
        }
        value = squares / 2;
        return value;
    }

    @Override
    public double saturated() {
        return 0;
    }

    @Override
    public double rescalingCost() {
        return value;
    }

    @Override
    public boolean quadratic() {
        return true;
    }

    @Override
    public double safeShift(double newtonStep) {
        return newtonStep;
    }

    @Override
    public double unit() {
        return 0;
    }
}
