package grouplasso.benchmark;

import grouplasso.solver.design.Design;
import grouplasso.solver.design.DesignBuilder;
import grouplasso.solver.design.Layout;
import grouplasso.solver.design.Products;
import grouplasso.solver.design.Scaling;
import grouplasso.solver.kernel.Team;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The full gradient pass beside the fastest plain read of as many bytes, on data far larger than the caches. */
final class BandwidthBenchmark {
    private static final int ROWS = 4000;
    private static final int FEATURES = 25_000;

    private BandwidthBenchmark() {}

    static void run() {
        Workload workload = Workload.regression("pass", ROWS, FEATURES, 1, 1, 1, 1);
        long[][] plain = new long[FEATURES][ROWS];
        Arrays.stream(plain).forEach(column -> Arrays.fill(column, 1));
        double[] weights = new double[ROWS];
        Arrays.fill(weights, 1.0 / ROWS);
        int[] features = IntStream.range(0, FEATURES).toArray();
        double[] gradient = new double[FEATURES];
        Measure.header("threads", "plain read, GB/s", "gradient pass, GB/s", "ratio");
        for (int threads = 1; threads <= 2; threads++) {
            try (Team team = new Team(threads)) {
                Design design = new DesignBuilder(Layout.shared(ROWS, 1), weights, weights, true, Scaling.NONE)
                        .build(workload.data().features(), features, gradient, team);
                Products products = new Products(design, team);
                double[] seconds = Measure.seconds(
                        () -> team.forRanges(
                                FEATURES / 4, Long.MAX_VALUE, (from, to) -> read(plain, 4 * from, 4 * to, gradient)),
                        () -> products.correlate(design, features, weights, gradient));
                double gigabytes = workload.bytes() / 1e9;
                Measure.row(threads, gigabytes / seconds[0], gigabytes / seconds[1], seconds[0] / seconds[1]);
            }
        }
    }

    /** One word of each 64-byte cache line, from four arrays at a time: all of the traffic and none of the arithmetic. */
    private static void read(long[][] columns, int from, int to, double[] sink) {
        for (int j = from; j < to; j += 4) {
            long sum = 0;
            for (int i = 0; i < ROWS; i += 8) {
                sum += columns[j][i] + columns[j + 1][i] + columns[j + 2][i] + columns[j + 3][i];
            }
            sink[j] = (double) sum;
        }
    }
}
