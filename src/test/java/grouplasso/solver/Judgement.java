package grouplasso.solver;

/** What the {@link Referee} makes of some coefficients, for the tests of other packages. */
public record Judgement(double objective, double norm, double freeGradient) {
    public static Judgement of(ProblemData data, Penalty penalty, Coefficients coefficients) {
        Referee.Truth truth = new Referee(data, penalty).judge(coefficients);
        return new Judgement(truth.objective(), truth.norm(), truth.freeGradient());
    }
}
