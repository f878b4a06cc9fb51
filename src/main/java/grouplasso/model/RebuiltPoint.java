package grouplasso.model;

import grouplasso.model.stored.Names;
import grouplasso.model.stored.PathSummary;
import grouplasso.model.stored.PointSummary;
import grouplasso.solver.Coefficients;
import grouplasso.solver.Penalty;
import grouplasso.solver.Problem;
import grouplasso.solver.ProblemData;

/**
 * A stored point beside the problem that it solves.
 *
 * @param names of every feature and group, also those that no point uses
 */
public record RebuiltPoint(
        ProblemData data,
        Problem problem,
        Penalty penalty,
        PathSummary path,
        PointSummary summary,
        Coefficients coefficients,
        Names names) {}
