package grouplasso.solver;

/**
 * The subproblem of a proximal Newton step, and a point x that improves on it: with d = x − β,
 * minimise ⟨h, d⟩ + dᵀ(H + ridge)·d/2 + λ·(Ω(x) − Ω(β)).
 */
final class LocalModel {
    final Iterate centre;
    final WorkingSet set;
    final Hessian hessian;
    final double lambda;
    final double[] gradient;

    /** The Hessian's diagonal with the ridge, made positive. */
    final double[] diagonal;

    final double[] x;
    final double[] d;
    final double[] norms;

    /** Values closer than this cannot be told apart. */
    final double noise;

    /** The model's value at x. */
    double value;

    LocalModel(Iterate centre, double lambda, boolean exact) {
        this.centre = centre;
        this.lambda = lambda;
        set = centre.set;
        gradient = centre.gradient();
        hessian = centre.hessian(exact);
        x = centre.beta.clone();
        d = new double[x.length];
        norms = centre.norms.clone();
        noise = 1e-14 * lambda * centre.norm;
        diagonal = hessian.diagonal().clone();
        for (int block = 0; block < set.blocks(); block++) {
            double ridge = centre.ridge(block);
            double largest = 0;
            for (int i = set.at(block), end = set.at(block + 1); i < end; i++) {
                diagonal[i] += ridge;
                largest = diagonal[i] > largest ? diagonal[i] : largest;
            }
            for (int i = set.at(block), end = set.at(block + 1); i < end; i++) {
                // An idle coefficient has no gradient either, so any positive curvature keeps it at zero.
                diagonal[i] = diagonal[i] > 0 ? diagonal[i] : largest > 0 ? largest : 1;
            }
        }
    }

    /** λ·ω_j. */
    double tau(int block) {
        return lambda * centre.weight(block);
    }

    /** Turns one block of H·d into the gradient of the model's smooth part. */
    void completeGradient(int block, double[] product) {
        double ridge = centre.ridge(block);
        for (int i = set.at(block), end = set.at(block + 1); i < end; i++) {
            product[i] += gradient[i] + ridge * d[i];
        }
    }

    /** Updates {@link #value}, given dᵀH·d. */
    void evaluate(double curvature) {
        double sum = curvature / 2;
        for (int block = 0; block < norms.length; block++) {
            if (norms[block] > 0 || centre.norms[block] > 0) {
                sum += centre.dot(gradient, d, block) + tau(block) * (norms[block] - centre.norms[block]);
                sum += centre.ridge(block) == 0 ? 0 : centre.ridge(block) / 2 * centre.dot(d, d, block);
            }
        }
        value = sum;
    }

    /** Moves x to {@code from + length·step}, whose norms the caller has put in {@link #norms}. */
    void moveTo(double[] from, double length, double[] step) {
        for (int i = 0; i < x.length; i++) {
            x[i] = from[i] + length * step[i];
            d[i] = x[i] - centre.beta[i];
        }
        evaluate(hessian.moveTo(d));
    }
}
