package grouplasso.model.request;

import com.fasterxml.jackson.annotation.JsonCreator;

/** The likelihood of the response. */
public enum Loss implements Choice {
    GAUSSIAN,
    BINOMIAL,
    POISSON,
    MULTINOMIAL,
    COX;

    @JsonCreator
    public static Loss parse(String text) {
        return Choice.parse(Loss.class, "loss", text);
    }
}
