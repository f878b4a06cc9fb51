package grouplasso.solver;

import grouplasso.solver.design.Design;
import grouplasso.solver.design.DesignBuilder;
import grouplasso.solver.design.Layout;
import grouplasso.solver.design.MagnitudeException;
import grouplasso.solver.kernel.Team;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** F(β, b), prepared once and then solved for any number of penalties and schedules, from any thread. */
public final class Problem {
    /** A null model this close to the saturated one, relative to the response's size, is off by rounding alone. */
    private static final double NOTHING_TO_EXPLAIN = 1e-12;

    static {
        // Otherwise ojAlgo prints a notice on hardware that it has no profile for.
        System.setProperty("shut.up.ojAlgo", "true");
    }

    final Likelihood likelihood;
    final Design design;
    final WorkingSet everything;
    final double ridge;
    final boolean quadratic;
    final double saturated;

    // The null model: β = 0, with the intercepts fitted.
    final double scale;
    final double nullCurvature;
    final double[] nullIntercepts;
    final double[] nullSlope;
    final double[] nullGradient;

    private Problem(ProblemData data, Team team) {
        likelihood = new Likelihood(data);
        int outputs = likelihood.layout.outputs();
        everything = WorkingSet.ofAllGroups(data.groupOfFeature(), outputs);
        ridge = data.ridge();

        ProfiledLoss profiled = new ProfiledLoss(likelihood, new double[outputs]);
        double excess = profiled.expandAt(likelihood.offset);
        if (!(excess < 1e200)) {
            throw new MagnitudeException(MagnitudeException.RESPONSE);
        }
        quadratic = profiled.loss.quadratic();
        saturated = profiled.loss.saturated();
        scale = excess > NOTHING_TO_EXPLAIN * profiled.loss.unit() ? excess : 0;
        nullCurvature = Arrays.stream(profiled.curvatureSums()).sum() * likelihood.layout.segments() / outputs;
        nullIntercepts = profiled.intercepts();
        nullSlope = scale > 0 ? profiled.loss.slope() : new double[likelihood.layout.size()];
        nullGradient = new double[everything.size()];
        design = new DesignBuilder(
                        likelihood.layout, likelihood.weights, nullSlope, likelihood.shiftable, data.scaling())
                .build(data.features(), everything.features, nullGradient, team);
    }

    /**
     * Prepares the problem, in one pass over the data.
     *
     * @throws MagnitudeException if values overflow
     */
    public static Problem of(ProblemData data, int threads) {
        try (Team team = new Team(threads)) {
            return new Problem(data, team);
        }
    }

    /**
     * The memory that preparing and solving may need beside the data itself.
     *
     * @param taskOfRow as in {@link ProblemData}
     */
    public static long workingBytes(int rows, int features, long storedCells, int outputs, int @Nullable [] taskOfRow) {
        long eta = taskOfRow != null ? rows : (long) rows * outputs;
        long coefficients = (long) features * outputs;
        // A 16-bit copy of the data, or a Gram matrix within its limit.
        long accelerators =
                2 * storedCells + 8 * Math.min(Workspace.gramLimit(storedCells), 3 * coefficients * features);
        // Vectors over the working set, which seldom has more groups than a few times the rows.
        long vectors = 8 * 32 * Math.min(coefficients, 16 * eta);
        long reordered = taskOfRow != null && Layout.mixesTasks(taskOfRow) ? 8 * storedCells : 0;
        return reordered + accelerators + vectors + 8 * 40 * eta + 56 * coefficients + 120L * features;
    }

    /** The feature's weighted population standard deviation over all rows: exactly zero for a constant one. */
    public double spread(int feature) {
        return design.spread(feature);
    }

    /** The smallest λ at which every penalised group is zero. */
    public double lambdaMax(Penalty penalty) {
        SolverOptions options = new SolverOptions(SolverOptions.Method.AUTO, 1, 1, Monitor.NONE);
        return solve(penalty, new Schedule.Lambdas(new double[0]), options).lambdaMax();
    }

    public SolvedPath solve(Penalty penalty, Schedule schedule, SolverOptions options) {
        try (Team team = new Team(options.threads())) {
            return new PathRunner(new Workspace(this, penalty, options, schedule.count(), team)).run(schedule);
        }
    }
}
