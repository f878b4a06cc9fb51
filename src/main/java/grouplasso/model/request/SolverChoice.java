package grouplasso.model.request;

import com.fasterxml.jackson.annotation.JsonCreator;

/** The fast solver, or the algorithms of the paper as published. */
public enum SolverChoice implements Choice {
    AUTO,
    PAPER;

    @JsonCreator
    public static SolverChoice parse(String text) {
        return Choice.parse(SolverChoice.class, "solver", text);
    }
}
