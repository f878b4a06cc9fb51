package grouplasso.solver;

/**
 * Ω(β) = Σ_j ω_j ‖β_j‖_p.
 *
 * @param p from 1 to {@link Double#POSITIVE_INFINITY}
 * @param weights ω_j ≥ 0 for each group; zero leaves the group free
 */
@SuppressWarnings("ArrayRecordComponent")
public record Penalty(double p, double[] weights) {}
