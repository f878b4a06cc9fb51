package grouplasso.model.validation;

import grouplasso.model.stored.FoldOutcome;
import grouplasso.model.stored.ModelHeader;
import java.util.List;

/** The last step of a cross-validation. It is pure, and needs neither the dataset nor the points. */
public final class Selection {
    private Selection() {}

    /** The header with its scores, their warnings and the chosen default point. Outcomes may come in any order. */
    public static ModelHeader combine(ModelHeader header, List<FoldOutcome> outcomes) {
        throw new UnsupportedOperationException();
    }
}
