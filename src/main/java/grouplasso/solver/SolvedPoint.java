package grouplasso.solver;

/**
 * A solution beside all that defines it.
 *
 * @param constrained whether {@code target} is a κ, and not a λ
 */
public record SolvedPoint(
        ProblemData data,
        Problem problem,
        Penalty penalty,
        boolean constrained,
        double target,
        double lambdaMax,
        Coefficients coefficients) {}
