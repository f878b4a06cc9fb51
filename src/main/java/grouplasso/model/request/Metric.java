package grouplasso.model.request;

import com.fasterxml.jackson.annotation.JsonCreator;

/** How held-out rows are scored. */
public enum Metric implements Choice {
    MSE,
    MAE,
    DEVIANCE,
    MISCLASSIFICATION,
    AUC,
    CONCORDANCE;

    @JsonCreator
    public static Metric parse(String text) {
        return Choice.parse(Metric.class, "crossValidation.metric", text);
    }

    public boolean higherIsBetter() {
        return this == AUC || this == CONCORDANCE;
    }

    public boolean suits(Loss loss) {
        return switch (this) {
            case MSE, MAE -> loss != Loss.COX;
            case DEVIANCE -> true;
            case MISCLASSIFICATION -> loss == Loss.BINOMIAL || loss == Loss.MULTINOMIAL;
            case AUC -> loss == Loss.BINOMIAL;
            case CONCORDANCE -> loss == Loss.COX;
        };
    }
}
