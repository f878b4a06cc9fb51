package grouplasso.solver.norm;

import java.util.Arrays;

/** The prox of μ·Ω, and the projection onto the ball Ω ≤ κ by bisection on μ: the paper's Algorithm 2, step B2. */
public final class BallProjection {
    private final GroupNorm norm;
    private final int[] starts;
    private final double[] weights;
    private final double[] ones;

    /** Group j has weight {@code weights[j]}, and covers the entries from {@code starts[j]} to the next start. */
    public BallProjection(GroupNorm norm, int[] starts, double[] weights) {
        this.norm = norm;
        this.starts = starts;
        this.weights = weights;
        ones = new double[starts[weights.length]];
        Arrays.fill(ones, 1);
    }

    /** The minimiser of ‖b − β‖²/2 + μ·Ω(β). */
    public double[] prox(double[] b, double mu) {
        double[] beta = new double[b.length];
        shrink(b, mu, beta, new double[weights.length]);
        return beta;
    }

    /** The point of the ball nearest to b; {@code checkpoint} runs at each bisection, and may throw to abandon it. */
    public double[] project(double[] b, double kappa, Runnable checkpoint) {
        double[] beta = new double[b.length];
        double[] norms = new double[weights.length];
        if (shrink(b, 0, beta, norms) <= kappa) {
            return beta;
        }
        double low = 0;
        double high = 0;
        for (int j = 0; j < weights.length; j++) {
            if (weights[j] > 0) {
                high = Math.max(high, norm.dual(b, starts[j], starts[j + 1] - starts[j]) / weights[j]);
            }
        }
        double imperceptible = 1e-20 * high;
        for (double mu = high / 2; low < mu && mu < high && mu > imperceptible; mu = (low + high) / 2) {
            checkpoint.run();
            if (shrink(b, mu, beta, norms) > kappa) {
                low = mu;
            } else {
                high = mu;
            }
        }
        // The last μ outside the ball is now as close as doubles allow; scaling closes what is left.
        double reached = shrink(b, low, beta, norms);
        for (int j = 0; j < weights.length; j++) {
            for (int i = starts[j]; weights[j] > 0 && i < starts[j + 1]; i++) {
                beta[i] *= kappa / reached;
            }
        }
        return beta;
    }

    private double shrink(double[] b, double mu, double[] beta, double[] norms) {
        double total = 0;
        for (int j = 0; j < weights.length; j++) {
            norms[j] = norm.prox(beta, norms[j], b, ones, starts[j], starts[j + 1] - starts[j], mu * weights[j]);
            total += weights[j] * norms[j];
        }
        return total;
    }
}
