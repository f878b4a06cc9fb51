package grouplasso.solver;

/** F(β, b), prepared once and then solved for any number of penalties and schedules, from any thread. */
public final class Problem {
    private Problem() {}

    public static Problem of(ProblemData data, int threads) {
        throw new UnsupportedOperationException();
    }

    /** The memory that preparing and solving may need beside the data itself. */
    public static long workingBytes(int rows, int features, long storedCells, int outputs, boolean byTask) {
        throw new UnsupportedOperationException();
    }

    /** The feature's weighted population standard deviation over all rows: exactly zero for a constant one. */
    public double spread(int feature) {
        throw new UnsupportedOperationException();
    }

    /** The smallest λ at which every penalised group is zero. */
    public double lambdaMax(Penalty penalty) {
        throw new UnsupportedOperationException();
    }

    public SolvedPath solve(Penalty penalty, Schedule schedule, SolverOptions options) {
        throw new UnsupportedOperationException();
    }
}
