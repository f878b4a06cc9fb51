package grouplasso.fit.store;

import grouplasso.model.request.Choice;

/** Where a fit stands. The last three are final. */
public enum FitStatus implements Choice {
    QUEUED,
    RUNNING,
    SUCCEEDED,
    FAILED,
    CANCELLED;

    public boolean finished() {
        return this != QUEUED && this != RUNNING;
    }
}
