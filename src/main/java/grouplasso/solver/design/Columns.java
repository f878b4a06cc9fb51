package grouplasso.solver.design;

/**
 * What solvers may ask of one feature of the centred and scaled matrix. A feature has one coefficient per output, at
 * {@code at}, {@code at + 1}, …; the other arrays are laid out like η.
 */
public interface Columns {
    /** out_k = Σ_i x_i·v_ik. */
    void correlate(int feature, double[] v, double[] out, int at);

    /** target_ik += x_i·coefficient_k. */
    void add(int feature, double[] coefficients, int at, double[] target);

    /** target_ik += w_ik·x_i·coefficient_k. */
    void addWeighted(int feature, double[] coefficients, int at, double[] w, double[] target);

    /** first_k = Σ_i w_ik·x_i and second_k = Σ_i w_ik·x_i². */
    void moments(int feature, double[] w, double[] first, double[] second, int at);
}
