package grouplasso.solver;

/**
 * Solves the κ form over a working set by a safeguarded secant search on λ, in which Ω falls. Each λ is solved only as
 * accurately as it is known. Each prediction is scaled onto Ω = κ and tested there, so the search ends on the boundary.
 */
final class KappaSearch {
    private static final int MOST_STEPS = 200;
    private static final int IDLE_STEPS = 12;

    /** λ falls by at most this factor a step, which keeps warm starts good and overshoots small. */
    private static final double LONGEST_FALL = 0.2;

    /** The largest relative gap to which a λ is solved. */
    private static final double COARSEST = 0.01;

    /** With λ this far below λ_max and κ still far away, the constraint may be slack. */
    private static final double SLACK_SUSPECTED = 1e-3;

    /** A rough search ends with Ω this close to κ: the groups that are still to come will move it as far. */
    private static final double NEAR = 0.1;

    enum Result {
        ON_BOUNDARY,
        /** A rough search came close enough to show which groups are missing. */
        NEAR_BOUNDARY,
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
    private boolean wasAbove;
    private int sameSide;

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
        sameSide = 0;
        high = lambdaMax;
        double bestGap = Double.POSITIVE_INFINITY;
        double bestWidth = Double.POSITIVE_INFINITY;
        for (int step = 0, idle = 0; step < MOST_STEPS && idle < IDLE_STEPS; step++) {
            double wanted = trail.lambdaFor(kappa);
            double lambda = safeguard(wanted, floor, idle % 3 == 2);
            double gap;
            if (lambda == wanted && land(set, lambda)) {
                gap = iterate.certificate().gapAtKappa(kappa, 0);
                double size = kappa * iterate.certificate().dual;
                if (gap <= Math.max(relativeGoal * size, Math.min(space.goal, Math.max(0.01 * size, negligible())))) {
                    return Result.ON_BOUNDARY;
                }
                double aim = relativeGoal > 0 && step == 0 ? relativeGoal * lambda * kappa : nextGap(lambda, gap, size);
                solveAt(lambda, Math.max(0.1 * Math.min(space.goal, gap) * (idle < 2 ? 1 : 1e-2), aim), 0);
            } else {
                trail.advance(set, lambda);
                solveAt(lambda, 0, accuracyFor(lambda));
                gap = iterate.norm < kappa ? iterate.certificate().gapAtKappa(kappa, 0) : Double.POSITIVE_INFINITY;
            }
            if (relativeGoal > 0 && Math.abs(iterate.norm / kappa - 1) <= NEAR) {
                return Result.NEAR_BOUNDARY;
            }
            if (iterate.norm < kappa && lambda != wanted) {
                boolean suspected =
                        lambda <= SLACK_SUSPECTED * lambdaMax && !(trail.lambdaFor(kappa) > LONGEST_FALL * lambda);
                if ((suspected && !zeroRuledOut && isSlack()) || isSaturated(gap)) {
                    return Result.SLACK;
                }
                if (lambda <= floor) {
                    return Result.AT_FLOOR;
                }
            }
            double width = low > 0 ? Math.log(high / low) : Double.POSITIVE_INFINITY;
            boolean progress = gap < 0.7 * bestGap || width < 0.6 * bestWidth || (low == 0 && lambda != wanted);
            idle = progress ? 0 : idle + 1;
            bestWidth = progress ? Math.min(bestWidth, width) : bestWidth;
            bestGap = Math.min(bestGap, gap);
        }
        if (iterate.norm > 0.99 * kappa) {
            iterate.scaleTo(kappa);
        }
        return Result.STALLED;
    }

    /** The gap to which to solve at λ, after a landing with this gap; {@code size} is κ times the landing's own λ. */
    private double nextGap(double lambda, double gap, double size) {
        double forcing = Math.max(1e-3, Math.min(0.05, gap / size));
        // The first λ after groups were admitted is a guess, however close to the last it is.
        double accuracy = trail.isBroken() ? COARSEST : accuracyFor(lambda);
        return Math.min(forcing * gap, accuracy * lambda * kappa);
    }

    /** The relative gap at which a solution at λ is clearly apart from the last, so that they give a secant. */
    private double accuracyFor(double lambda) {
        return Math.max(1e-12, Math.min(COARSEST, 0.03 * Math.abs(lambda - trail.lambda()) / lambda));
    }

    /** Whether nothing is left to gain, as when classes are separated, although Ω could still grow. */
    private boolean isSaturated(double gap) {
        return iterate.norm > 0 && (gap <= negligible() || iterate.excess <= space.goal / 2);
    }

    private double negligible() {
        return 1e-3 * space.goal;
    }

    private double safeguard(double wanted, double floor, boolean bisect) {
        double lambda = Double.isNaN(wanted) ? trail.lambda() * (trail.norm() > kappa ? 2 : 0.5) : wanted;
        lambda = Math.max(lambda, LONGEST_FALL * trail.lambda());
        // A secant from a smaller working set is far too flat, and would undo much for a small overshoot.
        lambda = Math.min(lambda, trail.lambda() * Math.max(2, Math.pow(trail.norm() / kappa, 4)));
        if (!(lambda > low && lambda <= high) || (bisect && low > 0)) {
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
        Iterate.Mark previous = iterate.mark();
        iterate.moveTo(set, space.scaled(set, beta, kappa / norm));
        if (iterate.excess <= space.problem.scale * (1 + 1e-9)) {
            return true;
        }
        iterate.restore(previous);
        return false;
    }

    private void solveAt(double lambda, double goal, double relativeGoal) {
        newton.solve(lambda, goal, relativeGoal);
        // An inexact solution fits a slightly different λ best: the mean of its groups' ratios, weighted by their
        // norms.
        double fitted = iterate.certificate().meanRatio();
        boolean usable = Math.abs(fitted / lambda - 1) < 0.1;
        double label = usable ? fitted : lambda;
        double error = usable ? Math.max(0, iterate.certificate().dual / label - 1) : iterate.norm > 0 ? 0.1 : 0;
        trail.add(label, 2 * error);
        boolean above = iterate.norm > kappa;
        sameSide = above == wasAbove ? sameSide + 1 : 0;
        wasAbove = above;
        if (above) {
            low = Math.max(low, label * (1 - 2 * error));
        } else {
            high = Math.min(high, label * (1 + 2 * error));
        }
        if (high <= low || (sameSide >= 4 && low > 0)) {
            // The far end of the bracket may rest on an inexact solution from the wrong side of κ.
            double width = 4 * Math.abs(high - low) + Math.abs(trail.lambdaFor(kappa) - label);
            width = width < label / 2 ? width : label / 2;
            low = above ? label * (1 - 2 * error) : Math.min(low, label - width);
            high = above ? Math.min(lambdaMax, Math.max(high, label + width)) : label * (1 + 2 * error);
            sameSide = 0;
        }
    }

    /** Solves λ = 0, and stays there if that is feasible. */
    private boolean isSlack() {
        Iterate.Mark penalised = iterate.mark();
        newton.solveUnpenalised();
        slack = iterate.norm <= kappa;
        if (!slack) {
            zeroRuledOut = true;
            iterate.retry(penalised, iterate.set, trail.predict(iterate.set, trail.lambda()));
        }
        return slack;
    }
}
