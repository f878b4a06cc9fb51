package grouplasso.model.request;

import com.fasterxml.jackson.annotation.JsonCreator;

/** How the Cox loss treats events at the same time. */
public enum Ties implements Choice {
    EFRON,
    BRESLOW;

    @JsonCreator
    public static Ties parse(String text) {
        return Choice.parse(Ties.class, "ties", text);
    }
}
