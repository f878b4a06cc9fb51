package grouplasso.model.stored;

/**
 * What one piece of a cross-validation found: one p, fitted without one fold and scored on it.
 *
 * @param scores one for each point that was reached in time; NaN where the metric has no value on these rows
 * @param converged for the same points
 */
@SuppressWarnings("ArrayRecordComponent")
public record FoldOutcome(int version, int path, int fold, int heldOutRows, double[] scores, boolean[] converged) {
    public static final int VERSION = 1;

    public byte[] toBytes() {
        return StoredJson.write(this);
    }

    public static FoldOutcome fromBytes(byte[] bytes) {
        FoldOutcome outcome = StoredJson.read(bytes, FoldOutcome.class);
        StoredJson.requireVersion(outcome.version, VERSION);
        return outcome;
    }
}
