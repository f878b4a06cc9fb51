package grouplasso.model.request;

import com.fasterxml.jackson.annotation.JsonCreator;

/** The weight of a group that is given none: 1, or (coefficient count)^(1/q). */
public enum GroupWeighting implements Choice {
    UNIT,
    SIZE;

    @JsonCreator
    public static GroupWeighting parse(String text) {
        return Choice.parse(GroupWeighting.class, "groupWeighting", text);
    }
}
