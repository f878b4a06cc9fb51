package grouplasso.solver;

/**
 * Solves the κ form over a working set by a safeguarded secant search on λ, in which Ω falls. Each λ is solved only as
 * accurately as it is known. Each prediction is scaled onto Ω = κ and tested there, so the search ends on the boundary.
 */
final class KappaSearch {
    private static final int MOST_STEPS = 200;
    private static final int IDLE_STEPS = 8;

    /** λ falls by at most this factor a step, which keeps warm starts good and overshoots small. */
    private static final double LONGEST_FALL = 0.2;

    /** With λ this far below λ_max and κ still far away, the constraint may be slack. */
    private static final double SLACK_SUSPECTED = 1e-3;

    enum Result {
        ON_BOUNDARY,
        /** λ reached its floor with Ω still below κ. */
        AT_FLOOR,
        SLACK,
        STALLED
    }

    private final Workspace space;
    private final Iterate iterate;
    private final ProximalNewton newton;
    private final Trail trail;
    private final double lambdaMax;
    private final double kappa;
    private boolean zeroRuledOut;
    private boolean slack;
    private double low;
    private double high;

    KappaSearch(Workspace space, Iterate iterate, ProximalNewton newton, Trail trail, double lambdaMax, double kappa) {
        this.space = space;
        this.iterate = iterate;
        this.newton = newton;
        this.trail = trail;
        this.lambdaMax = lambdaMax;
        this.kappa = kappa;
    }

    /** Runs until the restricted gap is within the goal or {@code relativeGoal}·κ·λ, keeping λ at or above a floor. */
    Result solve(WorkingSet set, double floor, double relativeGoal) {
        if (slack) {
            iterate.changeSet(set);
            if (isSlack()) {
                return Result.SLACK;
            }
        }
        low = 0;
        high = lambdaMax;
        double bestGap = Double.POSITIVE_INFINITY;
        for (int step = 0, idle = 0; step < MOST_STEPS && idle < IDLE_STEPS; step++) {
            double wanted = trail.lambdaFor(kappa);
            double lambda = safeguard(wanted, floor);
            double gap;
            if (lambda == wanted && land(set, lambda)) {
                gap = iterate.certificate().gapAtKappa(kappa, 0);
                double size = kappa * iterate.certificate().dual;
                if (gap <= Math.max(relativeGoal * size, Math.min(space.goal, Math.max(0.01 * size, negligible())))) {
                    return Result.ON_BOUNDARY;
                }
                double forcing = Math.max(1e-3, Math.min(0.05, gap / size));
                solveAt(lambda, Math.max(0.3 * Math.min(space.goal, gap), forcing * Math.min(gap, 0.2 * size)), 0);
            } else {
                trail.advance(set, lambda);
                solveAt(lambda, 0, 0.01);
                gap = iterate.norm < kappa ? iterate.certificate().gapAtKappa(kappa, 0) : Double.POSITIVE_INFINITY;
            }
            if (Stats.TRACE) System.out.printf(" kappa step %d wanted %.6e lambda %.6e norm/kappa %.10f gap %.2e%n", step, wanted, lambda, iterate.norm / kappa, gap);
            if (iterate.norm < kappa && lambda != wanted) {
                boolean suspected = lambda <= SLACK_SUSPECTED * lambdaMax && !(trail.lambdaFor(kappa) > LONGEST_FALL * lambda);
                if ((suspected && !zeroRuledOut && isSlack()) || (gap <= negligible() && iterate.norm > 0)) {
                    return Result.SLACK;
                }
                if (lambda <= floor) {
                    return Result.AT_FLOOR;
                }
            }
            idle = gap < 0.8 * bestGap || lambda != wanted && high > 1.01 * low ? 0 : idle + 1;
            bestGap = Math.min(bestGap, gap);
        }
        if (iterate.norm > 0.99 * kappa) {
            iterate.scaleTo(kappa);
        }
        return Result.STALLED;
    }

    private double negligible() {
        return 1e-3 * space.goal;
    }

    private double safeguard(double wanted, double floor) {
        double lambda = Double.isNaN(wanted) ? trail.lambda() * (trail.norm() > kappa ? 2 : 0.5) : wanted;
        lambda = Math.max(lambda, LONGEST_FALL * trail.lambda());
        if (!(lambda > low && lambda <= high)) {
            lambda = low > 0 ? Math.sqrt(low) * Math.sqrt(high) : (trail.lambda() + high) / 2;
        }
        return Math.max(lambda, Math.min(floor, trail.lambda()));
    }

    private boolean land(WorkingSet set, double lambda) {
        double[] beta = trail.predict(set, lambda);
        double norm = space.normOf(set, beta);
        if (norm == 0) {
            beta = set.carry(iterate.set, iterate.beta);
            norm = iterate.norm;
        }
        if (norm == 0) {
            return false;
        }
        WorkingSet previousSet = iterate.set;
        double[] previous = iterate.beta;
        iterate.moveTo(set, space.scaled(set, beta, kappa / norm));
        if (iterate.excess <= space.problem.scale * (1 + 1e-9)) {
            return true;
        }
        iterate.moveTo(previousSet, previous);
        return false;
    }

    private void solveAt(double lambda, double goal, double relativeGoal) {
        newton.solve(lambda, goal, relativeGoal);
        double error = iterate.norm > 0 ? iterate.restrictedGap(lambda) / (lambda * iterate.norm) : 0;
        trail.add(lambda, 3 * error);
        if (iterate.norm > kappa) {
            low = Math.max(low, lambda * (1 - 3 * error));
        } else {
            high = Math.min(high, lambda * (1 + 3 * error));
        }
        if (high <= low * (1 + error)) {
            // An inexact solution was on the wrong side of κ.
            low = lambda / 2;
            high = Math.min(lambdaMax, 2 * lambda);
        }
    }

    /** Solves λ = 0, and stays there if that is feasible. */
    private boolean isSlack() {
        newton.solveUnpenalised();
        slack = iterate.norm <= kappa;
        if (!slack) {
            zeroRuledOut = true;
            iterate.moveTo(trail.predict(iterate.set, trail.lambda()));
        }
        return slack;
    }
}
