package grouplasso.model.stored;

import grouplasso.solver.Solution;

/**
 * The scalars of one {@link Solution}.
 *
 * @param path the index of its {@link PathSummary}
 * @param gapTarget the duality gap at or below which it has converged
 * @param changes since the previous point, in order: j for a group that entered, ~j for one that left
 */
@SuppressWarnings("ArrayRecordComponent")
public record PointSummary(
        int path,
        double kappa,
        double lambda,
        double objective,
        double norm,
        boolean constraintActive,
        double dualityGap,
        double gapTarget,
        Solution.Stop stop,
        int activeGroupCount,
        int[] changes) {

    public boolean converged() {
        return stop == Solution.Stop.CONVERGED;
    }
}
