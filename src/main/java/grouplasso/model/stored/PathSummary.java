package grouplasso.model.stored;

import grouplasso.model.request.Exponent;
import org.jspecify.annotations.Nullable;

/**
 * The points of one p.
 *
 * @param constrained whether the points were asked for by κ, not by λ
 * @param firstGroup the name of the group that enters just below {@code lambdaMax}
 * @param pointCount fewer than requested only if time ran out
 */
public record PathSummary(
        Exponent p,
        boolean constrained,
        double lambdaMax,
        @Nullable String firstGroup,
        int firstPoint,
        int pointCount) {}
