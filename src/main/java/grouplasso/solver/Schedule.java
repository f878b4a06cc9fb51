package grouplasso.solver;

/** The points to solve, in order. */
@SuppressWarnings("ArrayRecordComponent")
public sealed interface Schedule {
    /** Minimise F subject to Ω ≤ κ, for each κ ≥ 0. */
    record Kappas(double[] values) implements Schedule {}

    /** Minimise F + λ·Ω, for each λ ≥ 0. */
    record Lambdas(double[] values) implements Schedule {}

    /** {@code count} values of λ, geometric from λ_max down to {@code minRatio}·λ_max. */
    record Automatic(int count, double minRatio) implements Schedule {}
}
