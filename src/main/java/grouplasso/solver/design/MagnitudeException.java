package grouplasso.solver.design;

/** Values so large that their squares or exponentials overflow double precision. */
public final class MagnitudeException extends RuntimeException {
    /** Stands for the response or the offset where a feature's number would be. */
    public static final int RESPONSE = -1;

    private static final long serialVersionUID = 1L;

    private final int feature;

    public MagnitudeException(int feature) {
        super((feature == RESPONSE ? "The response or the offset" : "Feature number " + (feature + 1))
                + " has values too large for double precision; rescale it.");
        this.feature = feature;
    }

    public int feature() {
        return feature;
    }
}
