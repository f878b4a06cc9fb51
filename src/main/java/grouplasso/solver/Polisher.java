package grouplasso.solver;

import java.util.Arrays;

/** Takes a solution on to about its last digits, by a warm start of the fast solver. */
final class Polisher {
    private final Workspace space;
    private final Target target;
    private final double lambdaMax;

    Polisher(Workspace space, Target target, double lambdaMax) {
        this.space = space;
        this.target = target;
        this.lambdaMax = lambdaMax;
    }

    /** β over all groups, in and out. An interruption leaves it where it was. */
    double[] polish(double[] beta) {
        boolean empty = target.constrained() ? target.value() == 0 || lambdaMax == 0 : target.value() >= lambdaMax;
        if ((empty && lambdaMax > 0) || space.problem.scale == 0) {
            return beta;
        }
        WorkingSet everything = space.problem.everything;
        try {
            if (target.constrained() && space.normOf(everything, beta) < (1 - 1e-6) * target.value()) {
                double[] unpenalised = solve(beta, new Target(false, 0));
                if (space.normOf(everything, unpenalised) <= target.value()) {
                    return unpenalised;
                }
            }
            return empty ? beta : solve(beta, target);
        } catch (Workspace.Interruption interruption) {
            return beta;
        }
    }

    private double[] solve(double[] beta, Target goal) {
        WorkingSet everything = space.problem.everything;
        WorkingSet set = everything.select(everything.blocksWhere(group -> space.weights[group] == 0
                || Arrays.stream(beta, everything.at(group), everything.at(group + 1))
                        .anyMatch(value -> value != 0)));
        Iterate iterate = new Iterate(space, true);
        Screen screen = new Screen(space);
        iterate.moveTo(set, set.carry(everything, beta));
        screen.check(iterate, goal.level(iterate));
        new FastSolver(space, iterate, screen, lambdaMax).solve(goal, gap -> {});
        double[] solved = everything.carry(iterate.set, iterate.beta);
        boolean outside = goal.constrained() && iterate.norm > goal.value();
        return outside ? space.scaled(everything, solved, goal.value() / iterate.norm) : solved;
    }
}
