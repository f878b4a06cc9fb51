package grouplasso.fit;

import grouplasso.fit.store.FitRow;
import grouplasso.model.stored.ModelHeader;

/** A fit that has succeeded. */
public record SolvedFit(FitRow row, ModelHeader header) {}
