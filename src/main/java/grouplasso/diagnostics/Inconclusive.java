package grouplasso.diagnostics;

import grouplasso.diagnostics.Diagnosis.Basis;

/** Ends a step that cannot reach an answer worth trusting. */
final class Inconclusive extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final Basis basis;

    Inconclusive(Basis basis) {
        super(basis.name(), null, false, false);
        this.basis = basis;
    }
}
