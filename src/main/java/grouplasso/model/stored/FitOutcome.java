package grouplasso.model.stored;

import java.util.List;

/** A fit as it comes from the solver: the header, and its points in the order of their indexes. */
public record FitOutcome(ModelHeader header, List<ModelPoint> points) {}
