package grouplasso.support;

import java.util.Locale;
import java.util.Random;

/** Seeded tables and requests for tests of the service. */
public final class Samples {
    /** 60 rows of x0 to x5 and y. */
    public static final String SMALL = regression(1, 60, 6);

    public static final String QUICK_FIT = """
            {"response": "y", "p": 1.5, "kappa": 1}""";

    public static final String CROSS_VALIDATED_FIT = """
            {"response": "y", "p": [1.5, 2], "path": {"count": 8, "minRatio": 0.01}, "crossValidation": {"folds": 3}}""";

    /** On {@link #large}, this runs for minutes: it is there to be interrupted. */
    public static final String ENDLESS_FIT = """
            {"response": "y", "p": 2.7, "solver": "paper", "tolerance": 1e-12, "threads": 1,
             "path": {"count": 1000, "minRatio": 1e-5}}""";

    private Samples() {}

    public static String large() {
        return regression(2, 300, 400);
    }

    /** CSV with correlated features x0, x1, … and the response y = 2·x0 − x1 + noise. */
    public static String regression(long seed, int rows, int features) {
        Random random = new Random(seed);
        StringBuilder csv = new StringBuilder();
        for (int j = 0; j < features; j++) {
            csv.append('x').append(j).append(',');
        }
        csv.append("y\n");
        for (int i = 0; i < rows; i++) {
            double common = random.nextGaussian();
            double y = random.nextGaussian() / 2;
            for (int j = 0; j < features; j++) {
                double x = Math.rint(1e4 * (random.nextGaussian() + common)) / 1e4;
                y += j == 0 ? 2 * x : j == 1 ? -x : 0;
                csv.append(x).append(',');
            }
            csv.append(String.format(Locale.ROOT, "%.4f\n", y));
        }
        return csv.toString();
    }
}
