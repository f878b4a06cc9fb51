package grouplasso.solver.kernel;

/**
 * The hot loops. Each runs over {@code n} entries of its arrays from the given offsets, and adds up in a fixed order,
 * so its result never depends on what the JIT has compiled. Doubles are centred on the fly: subtracting before
 * multiplying keeps the digits of a column with a large mean.
 */
public interface Kernels {
    /** The best this JVM can run. A default method here would make this initialise in a cycle with its choice. */
    Kernels BEST = KernelChoice.kernels();

    /** How many columns {@link #addTile} takes. */
    int TILE_COLUMNS = 8;

    /** Σ (x − centre)·y. */
    double dot(double[] x, int xAt, double centre, double[] y, int yAt, int n);

    /** Σ x·y. */
    double dot(short[] x, int xAt, double[] y, int yAt, int n);

    /** y += a·(x − centre). */
    void axpy(double a, double[] x, int xAt, double centre, double[] y, int yAt, int n);

    /** y += a·x. */
    void axpy(double a, short[] x, int xAt, double[] y, int yAt, int n);

    /** Four dot products at once: they share the loads of y, and four streams draw more from memory than one. */
    void dotFour(double[][] x, int xAt, double[] centres, double[] y, int yAt, int n, double[] sums);

    void dotFour(short[][] x, int xAt, double[] y, int yAt, int n, double[] sums);

    void axpyFour(double[] a, double[][] x, int xAt, double[] centres, double[] y, int yAt, int n);

    void axpyFour(double[] a, short[][] x, int xAt, double[] y, int yAt, int n);

    /** y += a·w·(x − centre), with w aligned to y. */
    void weightedAxpy(double a, double[] x, int xAt, double centre, double[] w, double[] y, int yAt, int n);

    /** y += a·w·x, with w aligned to y. */
    void weightedAxpy(double a, short[] x, int xAt, double[] w, double[] y, int yAt, int n);

    /** With z = x − centre: sums = {Σ w·z, Σ w·z², Σ y·z}, with w aligned to y. */
    void moments(double[] x, int xAt, double centre, double[] w, double[] y, int yAt, int n, double[] sums);

    /** sums = {Σ w·x, Σ w·x²}. */
    void moments(short[] x, int xAt, double[] w, int wAt, int n, double[] sums);

    /** Rounds x − centre to 16-bit multiples of a step, which it returns; out is aligned to x. */
    double quantise(double[] x, int xAt, double centre, short[] out, int n);

    /** x = exp(x). Results below 1e-307 may be flushed to zero. */
    void exp(double[] x, int n);

    /** out = log(1 + x), for 0 ≤ x ≤ 1. */
    void log1p(double[] x, double[] out, int n);

    /** x = x^exponent, for finite x ≥ 0 and exponent > 0. Arguments and results below 1e-307 may be flushed to zero. */
    void power(double[] x, double exponent, int n);

    /** The width of the panels of {@link #addTile}. */
    int panelWidth();

    /**
     * tile[c·width + j] += Σ_i columns[c·stride + i] · panel[i·width + j], for c below {@link #TILE_COLUMNS} and
     * width = {@link #panelWidth}; each array is read from its offset.
     */
    void addTile(
            double[] columns, int columnsAt, int stride, double[] panel, int panelAt, int n, double[] tile, int tileAt);
}
