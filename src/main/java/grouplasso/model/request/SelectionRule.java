package grouplasso.model.request;

import com.fasterxml.jackson.annotation.JsonCreator;

/** Which point cross-validation makes the default. */
public enum SelectionRule implements Choice {
    MIN,
    ONE_STANDARD_ERROR;

    @JsonCreator
    public static SelectionRule parse(String text) {
        return Choice.parse(SelectionRule.class, "crossValidation.rule", text);
    }
}
