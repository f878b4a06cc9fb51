package grouplasso.diagnostics;

import grouplasso.diagnostics.Diagnosis.Basis;

/** Keeps a diagnosis within its allowance. */
final class Effort {
    private final Allowance allowance;
    private final long start = System.nanoTime();
    private long kept;
    private long granted;
    private boolean exhausted;

    Effort(Allowance allowance) {
        this.allowance = allowance;
    }

    double secondsLeft() {
        return allowance.seconds() - (System.nanoTime() - start) / 1e9;
    }

    boolean timeIsUp() {
        boolean up = secondsLeft() <= 0 || allowance.monitor().shouldStop();
        exhausted |= up;
        return up;
    }

    /** Whether time or memory has ever run out. */
    boolean exhausted() {
        return exhausted;
    }

    void checkpoint() {
        if (timeIsUp()) {
            throw new Inconclusive(Basis.OUT_OF_TIME);
        }
    }

    /** Asks for the time that a step which cannot be interrupted is expected to take. */
    void require(double seconds) {
        if (seconds > secondsLeft()) {
            exhausted = true;
            throw new Inconclusive(Basis.OUT_OF_TIME);
        }
    }

    /** Asks for doubles that the next step needs, and lets go of again. */
    void borrow(long doubles) {
        long bytes = Double.BYTES * (kept + doubles);
        if (bytes > granted && !allowance.memory().test(bytes)) {
            exhausted = true;
            throw new Inconclusive(Basis.OUT_OF_MEMORY);
        }
        granted = Math.max(granted, bytes);
    }

    /** Asks for doubles that stay until {@link #release}. */
    void keep(long doubles) {
        borrow(doubles);
        kept += doubles;
    }

    void release() {
        kept = 0;
    }
}
