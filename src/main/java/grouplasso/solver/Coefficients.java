package grouplasso.solver;

/**
 * The non-zero entries of β in the data's own units, ordered by feature and then output, and the intercepts.
 *
 * @param intercepts one per output (response, class or task); zeros in a model without them
 */
@SuppressWarnings("ArrayRecordComponent")
public record Coefficients(int[] features, int[] outputs, double[] values, double[] intercepts) {}
