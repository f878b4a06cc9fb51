package grouplasso.solver;

import grouplasso.solver.Solution.Stop;
import java.util.function.DoubleConsumer;

/**
 * The active-set idea made fast. Each round solves the problem over a working set, checks all other groups, and admits
 * many violators at once. While the set is plainly too small, rounds are solved roughly and λ falls in stages.
 */
final class FastSolver implements PointSolver {
    /** A round admits as many groups as are active, and at least this many. */
    private static final int LEAST_ADMITTED = 20;

    /** A stage's λ stays above this share of the largest ratio that was left outside. */
    private static final double STAGE = 0.15;

    /** The gap, relative to λ·Ω, to which a rough round is solved. */
    private static final double ROUGH = 0.01;

    /** Groups this close to violating are admitted along with the violators, and are not dismissed. */
    private static final double NEAR = 0.92;

    /** A Gram matrix of this many features costs about one pass over them. */
    private static final int GRAM_FEATURES_PER_PASS = 40;

    private final Workspace space;
    private final Iterate iterate;
    private final Screen screen;
    private final ProximalNewton newton;
    private final Trail trail;
    private final double lambdaMax;

    /** Whether one Gram matrix of all groups is cheaper than the checks that it saves. */
    private final boolean holdsEverything;

    FastSolver(Workspace space, Iterate iterate, Screen screen, double lambdaMax) {
        this.space = space;
        this.iterate = iterate;
        this.screen = screen;
        this.lambdaMax = lambdaMax;
        newton = new ProximalNewton(space, iterate);
        trail = new Trail(space, iterate, iterate.norm > 0 ? iterate.certificate().dual : lambdaMax);
        int[] features = space.problem.everything.features;
        holdsEverything =
                space.gramPays(features) && features.length <= GRAM_FEATURES_PER_PASS * (3 + (long) space.points);
    }

    @Override
    public Outcome solve(Target target, DoubleConsumer round) {
        KappaSearch search = new KappaSearch(space, iterate, newton, trail, lambdaMax, target.value());
        double level = target.constrained() ? trail.lambdaFor(target.value()) : target.value();
        level = level > 0 ? level : 0;
        // The strong rule: ratios seldom grow faster than λ falls.
        double admission = Math.max(0.6 * level, level - Math.max(0, trail.lambda() - level));
        WorkingSet set = holdsEverything ? space.problem.everything : admit(admission, NEAR * admission);
        while (true) {
            int[] next = screen.strongest(set, level, 1);
            double floor = next.length == 0 ? 0 : STAGE * screen.ratios[next[0]];
            double roughness = next.length == 0 ? 0 : ROUGH;
            Stop stop = Stop.CONVERGED;
            boolean unpenalised;
            boolean staged;
            boolean offTarget = false;
            if (target.constrained()) {
                KappaSearch.Result result = search.solve(set, floor, roughness);
                stop = result == KappaSearch.Result.STALLED ? Stop.STALLED : stop;
                unpenalised = result == KappaSearch.Result.SLACK;
                staged = result == KappaSearch.Result.AT_FLOOR;
                offTarget = result == KappaSearch.Result.NEAR_BOUNDARY;
                level = staged || offTarget ? trail.lambda() : target.level(iterate);
            } else {
                level = target.value() == 0 ? 0 : Math.max(target.value(), Math.min(floor, trail.lambda() / 2));
                stop = solveAt(set, level, roughness);
                unpenalised = level == 0;
                staged = level > target.value();
            }
            double outside = screen.check(iterate, level);
            double gap = staged || offTarget ? Double.POSITIVE_INFINITY : target.gap(iterate, outside);
            round.accept(gap);
            boolean violated = outside > level;
            if (!staged && (unpenalised || stop != Stop.CONVERGED)) {
                gap = Math.min(gap, target.unconstrainedGap(space, iterate));
            }
            boolean certified = unpenalised
                    ? gap <= 1e-3 * space.goal || (iterate.excess <= space.goal && gap <= space.goal)
                    : gap <= space.goal && !(violated && roughness > 0);
            if (!staged && (certified || (!violated && roughness == 0))) {
                return new Outcome(gap, stop == Stop.ITERATION_LIMIT ? stop : Stop.STALLED);
            }
            if (violated || staged) {
                set = admit(NEAR * (staged ? level / 2 : level), 0);
            }
            if (violated && target.constrained()) {
                trail.breakCurve();
            }
            level = target.constrained() ? staged ? 0 : level : target.value();
        }
    }

    private Stop solveAt(WorkingSet set, double lambda, double roughness) {
        if (lambda == 0) {
            iterate.changeSet(set);
            return newton.solveUnpenalised();
        }
        trail.advance(set, lambda);
        Stop stop = newton.solve(lambda, space.goal, roughness);
        trail.add(lambda, 0);
        return stop;
    }

    /** The iterate's set, with the strongest groups above one ratio, and without the zero groups below another. */
    private WorkingSet admit(double above, double dismissedBelow) {
        WorkingSet set = iterate.set;
        int active = set.blocksWhere(block -> iterate.norms[block] > 0).length;
        int[] kept = set.blocksWhere(block -> iterate.norms[block] > 0
                || iterate.weight(block) == 0
                || screen.ratios[set.groups[block]] >= dismissedBelow);
        return space.union(set, kept, screen.strongest(set, above, Math.max(LEAST_ADMITTED, active)));
    }
}
