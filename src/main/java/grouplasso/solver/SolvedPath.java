package grouplasso.solver;

import java.util.List;

/**
 * The solved points, in the order of the schedule. An interrupted run ends with the point it was working on, which
 * says so; only then are there fewer points than requested.
 *
 * @param lambdaMax the smallest λ at which every penalised group is zero; zero when no feature can lower the loss
 * @param firstGroup the group that enters just below {@code lambdaMax}, or −1
 */
public record SolvedPath(double lambdaMax, int firstGroup, List<Solution> points) {}
