package grouplasso.solver.norm;

/** p = ∞: coefficients are clipped to a common level. */
final class MaxNorm extends GroupNorm {
    /** Scaling and extrapolation leave ties this far apart. */
    private static final double TIE = 1 - 1e-13;

    MaxNorm(double p) {
        super(p);
    }

    /** The level t solves Σ a_i·(|v_i| − t)₊ = τ. That is convex and piecewise linear, so Newton's method is exact. */
    @Override
    double shrink(double[] x, double norm, double[] v, double[] a, int at, int n, double tau) {
        // From any guess the first step lands at or below the root; from there the steps rise to it.
        double level = Math.max(0, levelFrom(norm, v, a, at, n, tau));
        for (double next; (next = levelFrom(level, v, a, at, n, tau)) > level; ) {
            level = next;
        }
        for (int i = at; i < at + n; i++) {
            x[i] = level == 0 ? 0 : Math.abs(v[i]) < level ? v[i] : Math.copySign(level, v[i]);
        }
        return level;
    }

    private static double levelFrom(double level, double[] v, double[] a, int at, int n, double tau) {
        double force = -tau;
        double stiffness = 0;
        for (int i = at; i < at + n; i++) {
            double clipped = Math.abs(v[i]) > level ? a[i] : 0;
            force += clipped * Math.abs(v[i]);
            stiffness += clipped;
        }
        return force / stiffness;
    }

    /** The coefficients at the level move as one; those below it move freely. */
    @Override
    void describeFace(double[] x, double norm, double[] a, int at, int n, double tau, Face face) {
        double stiffness = 0;
        for (int i = at; i < at + n; i++) {
            stiffness += Math.abs(x[i]) >= TIE * norm ? a[i] : 0;
        }
        double slide = 1 / Math.sqrt(stiffness);
        for (int i = at; i < at + n; i++) {
            if (Math.abs(x[i]) >= TIE * norm) {
                face.pull[i] = Math.copySign(tau * a[i] / stiffness, x[i]);
                face.slide[i] = Math.copySign(slide, x[i]);
            } else {
                face.compliance[i] = 1 / a[i];
            }
        }
    }
}
