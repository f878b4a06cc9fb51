package grouplasso.model;

/**
 * The most that one request may ask for.
 *
 * @param pathPoints over all p together
 * @param outputs responses, classes or tasks
 */
public record ModelLimits(int pathPoints, int folds, int outputs) {
    public static final ModelLimits DEFAULT = new ModelLimits(10_000, 1_000, 100_000);
}
