package grouplasso.solver;

/** The objective computed from the rows: any loss, at two passes over the working set for a value and a gradient. */
final class RowObjective implements Objective {
    private final Workspace space;
    private final Problem problem;
    private final ProfiledLoss profiled;
    private final double[] linear;
    private final RowHessian hessian;
    private WorkingSet set;

    RowObjective(Workspace space) {
        this.space = space;
        problem = space.problem;
        profiled = new ProfiledLoss(problem.likelihood, problem.nullIntercepts);
        linear = new double[problem.likelihood.layout.size()];
        hessian = new RowHessian(space, profiled);
        set = problem.everything;
    }

    @Override
    public double moveTo(WorkingSet next, double[] beta) {
        set = next;
        System.arraycopy(problem.likelihood.offset, 0, linear, 0, linear.length);
        space.products.multiply(problem.design, set.features, beta, linear);
        return profiled.expandAt(linear);
    }

    void seedIntercepts(double[] intercepts) {
        profiled.seed(intercepts);
    }

    @Override
    public double[] gradient() {
        double[] gradient = new double[set.size()];
        space.products.correlate(problem.design, set.features, slope(), gradient);
        return gradient;
    }

    @Override
    public double[] slope() {
        return problem.scale > 0 ? profiled.loss.slope() : problem.nullSlope;
    }

    @Override
    public double[] intercepts() {
        return profiled.intercepts().clone();
    }

    @Override
    public double rescalingCost() {
        return profiled.loss.rescalingCost();
    }

    @Override
    public Hessian hessian(boolean exact) {
        hessian.reset(set, !exact && space.compactPays(set.features) ? space.compact() : problem.design);
        return hessian;
    }
}
