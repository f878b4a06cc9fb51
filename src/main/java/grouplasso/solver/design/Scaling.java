package grouplasso.solver.design;

/** The rows over which a feature's weighted population standard deviation is taken, to divide it by. */
public enum Scaling {
    NONE,
    ALL_ROWS,
    WITHIN_TASK
}
