package grouplasso.model.request;

import com.fasterxml.jackson.annotation.JsonCreator;

/** What is done about missing cells. */
public enum Missing implements Choice {
    ERROR,
    DROP,
    MEAN;

    @JsonCreator
    public static Missing parse(String text) {
        return Choice.parse(Missing.class, "missing", text);
    }
}
