package grouplasso.solver;

import grouplasso.solver.PointSolver.Outcome;
import grouplasso.solver.Solution.Stop;
import java.util.ArrayList;
import java.util.List;

/** Takes a solver along a schedule: finds λ_max, handles the points that need no solver, and ends an interrupted run. */
final class PathRunner {
    private final Workspace space;
    private final Iterate iterate;
    private final Screen screen;
    private final SolutionWriter writer;
    private final List<Solution> solutions = new ArrayList<>();
    private double progress;

    PathRunner(Workspace space) {
        this.space = space;
        iterate = new Iterate(space, space.options.method() == SolverOptions.Method.AUTO);
        screen = new Screen(space);
        writer = new SolutionWriter(space, iterate, screen);
    }

    SolvedPath run(Schedule schedule) {
        boolean interrupted = !fitFreeGroups();
        Iterate.Mark empty = iterate.mark();
        int[] first = screen.strongest(empty.set(), 0, 1);
        double lambdaMax = first.length == 0 ? 0 : screen.ratios[first[0]];
        PointSolver solver = newSolver(lambdaMax);
        for (int point = 0; point < schedule.count(); point++) {
            Target target = target(schedule, point, lambdaMax);
            Outcome outcome;
            try {
                if (interrupted) {
                    throw new Workspace.Interruption();
                }
                if (target.constrained() ? target.value() == 0 || lambdaMax == 0 : target.value() >= lambdaMax) {
                    if (iterate.beta != empty.beta()) {
                        iterate.retry(empty, empty.set(), empty.beta());
                        screen.check(iterate, 0);
                        solver = newSolver(lambdaMax);
                    }
                    outcome = new Outcome(target.gap(iterate, lambdaMax), Stop.STALLED);
                } else {
                    outcome = solver.solve(target, this::noteRound);
                }
            } catch (Workspace.Interruption interruption) {
                solutions.add(writer.write(target, gapWhenInterrupted(target), Stop.INTERRUPTED, lambdaMax));
                break;
            }
            Stop stop = outcome.gap() <= space.goal ? Stop.CONVERGED : outcome.otherwise();
            solutions.add(writer.write(target, outcome.gap(), stop, lambdaMax));
            report(0);
        }
        return new SolvedPath(lambdaMax, first.length == 0 ? -1 : first[0], List.copyOf(solutions));
    }

    private PointSolver newSolver(double lambdaMax) {
        return switch (space.options.method()) {
            case AUTO -> new FastSolver(space, iterate, screen, lambdaMax);
            case PAPER -> new PaperSolver(space, iterate, screen);
        };
    }

    /** Leaves the iterate at the model with every penalised group zero, unless interrupted, and its exact ratios. */
    private boolean fitFreeGroups() {
        WorkingSet everything = space.problem.everything;
        int[] free = everything.blocksWhere(group -> space.weights[group] == 0);
        if (free.length == 0) {
            return true;
        }
        try {
            iterate.changeSet(everything.select(free));
            new ProximalNewton(space, iterate).solve(1, Math.min(space.goal, 1e-13 * space.problem.scale), 0);
            return true;
        } catch (Workspace.Interruption interruption) {
            iterate.useRows();
            return false;
        } finally {
            screen.check(iterate, 0);
        }
    }

    private double gapWhenInterrupted(Target target) {
        iterate.useRows();
        if (target.constrained() && iterate.norm > target.value()) {
            iterate.scaleTo(target.value());
        }
        double gap = target.gap(iterate, screen.check(iterate, target.level(iterate)));
        return Math.min(gap, iterate.excess + (target.constrained() ? 0 : target.value() * iterate.norm));
    }

    private static Target target(Schedule schedule, int point, double lambdaMax) {
        if (schedule instanceof Schedule.Kappas kappas) {
            return new Target(true, kappas.values()[point]);
        }
        if (schedule instanceof Schedule.Lambdas lambdas) {
            return new Target(false, lambdas.values()[point]);
        }
        double exponent = point == 0 ? 0 : point / (schedule.count() - 1.0);
        return new Target(false, lambdaMax * Math.pow(((Schedule.Automatic) schedule).minRatio(), exponent));
    }

    /** Within a point, progress is the share of the gap's digits that have been won. */
    private void noteRound(double gap) {
        writer.noteChanges();
        double digits = Math.log(gap / space.problem.scale) / Math.log(space.options.tolerance());
        report(digits > 0 ? Math.min(digits, 0.95) : 0);
    }

    private void report(double withinPoint) {
        progress = Math.max(progress, (solutions.size() + withinPoint) / space.points);
        space.options.monitor().progress(progress);
    }
}
