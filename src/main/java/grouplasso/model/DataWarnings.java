package grouplasso.model;

import static grouplasso.model.request.Words.named;
import static grouplasso.model.request.Words.number;
import static grouplasso.model.request.Words.quote;

import grouplasso.model.data.Factor;
import grouplasso.model.data.Observations;
import grouplasso.model.request.Loss;
import grouplasso.solver.Problem;
import grouplasso.solver.Response;
import grouplasso.solver.design.Scaling;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** What a user should know about data that can be fitted, but perhaps not as they expect. */
final class DataWarnings {
    /** Standard deviations this many times apart make the penalty a matter of units. */
    private static final double UNEVEN_SCALES = 50;

    private DataWarnings() {}

    static List<String> ofTasks(Observations data) {
        Factor tasks = data.tasks();
        List<String> warnings = new ArrayList<>();
        if (tasks == null) {
            return warnings;
        }
        int[] rows = tasks.counts();
        addAboutTasks(
                warnings,
                "There is only one row in ",
                tasks.levelsWhere(task -> rows[task] == 1),
                ", too few to learn from.");
        Response response = data.response();
        if (response instanceof Response.Binomial binomial) {
            boolean[] positive = tasksWith(data, row -> binomial.y()[row] > 0);
            boolean[] negative = tasksWith(data, row -> binomial.y()[row] < 1);
            addAboutTasks(
                    warnings,
                    "There is only one class in ",
                    tasks.levelsWhere(task -> rows[task] > 1 && !(positive[task] && negative[task])),
                    ", so that class is predicted there with near certainty.");
        } else if (response instanceof Response.Poisson poisson) {
            boolean[] counted = tasksWith(data, row -> poisson.y()[row] > 0);
            addAboutTasks(
                    warnings,
                    "Every count is 0 in ",
                    tasks.levelsWhere(task -> !counted[task]),
                    ", so a mean near 0 is predicted there.");
        } else if (response instanceof Response.Cox cox) {
            boolean[] eventful = tasksWith(data, row -> cox.event()[row]);
            addAboutTasks(
                    warnings,
                    "There is no event in ",
                    tasks.levelsWhere(task -> !eventful[task]),
                    ", so nothing is learnt there.");
        }
        return warnings;
    }

    /** Uses the spreads that the solver has worked out, so it needs no pass over the data. */
    static List<String> ofFeatures(Specification spec, Problem problem) {
        FeatureLayout layout = spec.layout();
        List<String> constant = new ArrayList<>();
        int narrowest = -1;
        int widest = -1;
        for (int column = 0; column < layout.columns().size(); column++) {
            int feature = layout.firstFeature(column);
            List<String> levels = layout.levels(column);
            double spread = problem.spread(feature);
            if (levels == null ? spread == 0 : levels.size() == 1) {
                constant.add(layout.columns().get(column).name());
            } else if (levels == null && !layout.isFree(layout.groupOfColumn(column))) {
                narrowest = narrowest < 0 || spread < problem.spread(narrowest) ? feature : narrowest;
                widest = widest < 0 || spread > problem.spread(widest) ? feature : widest;
            }
        }
        List<String> warnings = new ArrayList<>();
        if (!constant.isEmpty()) {
            boolean absorbed = spec.request().fitsIntercept() || spec.request().lossOrDefault() == Loss.COX;
            String subject = "constant " + named("column", constant);
            warnings.add(
                    absorbed
                            ? "Nothing can be learnt from the " + subject + ", so the coefficient is zero."
                            : "The model has no intercept, so the " + subject
                                    + " can only stand in for a penalised one.");
        }
        if (spec.scaling() == Scaling.NONE
                && widest >= 0
                && problem.spread(widest) > UNEVEN_SCALES * problem.spread(narrowest)) {
            warnings.add("The features are on very different scales: the standard deviation of "
                    + quote(layout.feature(widest))
                    + " is " + number(problem.spread(widest)) + ", that of " + quote(layout.feature(narrowest)) + " "
                    + number(problem.spread(narrowest))
                    + ". The penalty then favours the wider ones; set standardize to true unless that is meant.");
        }
        return warnings;
    }

    private static boolean[] tasksWith(Observations data, IntPredicate row) {
        boolean[] found = new boolean[data.taskCount()];
        for (int i = 0; i < data.size(); i++) {
            found[data.task(i)] |= row.test(i);
        }
        return found;
    }

    private static void addAboutTasks(List<String> warnings, String before, List<String> tasks, String after) {
        if (!tasks.isEmpty()) {
            warnings.add(before + named("task", tasks) + after);
        }
    }
}
