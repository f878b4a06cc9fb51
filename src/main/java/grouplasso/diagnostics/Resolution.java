package grouplasso.diagnostics;

/**
 * Decides whether a relative size is zero. Between what is surely rounding and what is surely not lies a zone of
 * doubt. A strict resolution counts that zone as non-zero, and remembers having done so; a generous one counts it as
 * zero. A solution is unique only if both find it so.
 */
final class Resolution {
    private static final double ROUNDING = 1e-11;
    private static final double CLEAR = 1e-8;

    private final double zero;
    private final double clear;
    private final double clearPivot;
    private final boolean generous;
    private boolean doubted;

    /**
     * Widens the zones for columns that are known less well than to the last digit.
     *
     * @param noise the columns' relative error from rounding, which makes exact copies differ
     * @param drift their relative error from the solver, which copies share
     */
    Resolution(double noise, double drift, boolean generous) {
        zero = Math.min(CLEAR, Math.max(ROUNDING, 2 * noise));
        clear = Math.max(CLEAR, 10 * noise);
        clearPivot = Math.max(clear, 10 * drift);
        this.generous = generous;
    }

    boolean negligible(double size) {
        return decide(size, clear);
    }

    /** Whether a unit column at this distance from a span lies in it. */
    boolean dependent(double distance) {
        return decide(distance, clearPivot);
    }

    /** Unit columns with no singular value below this are independent beyond doubt. */
    double leastSingularValue() {
        return clear / 100;
    }

    void doubt() {
        doubted = true;
    }

    /** For a strict resolution: whether a generous one would differ. For a generous one: whether even it may be wrong. */
    boolean doubted() {
        return doubted;
    }

    private boolean decide(double size, double limit) {
        if (size <= zero || size > limit) {
            return size <= zero;
        }
        doubted |= !generous;
        return generous;
    }
}
