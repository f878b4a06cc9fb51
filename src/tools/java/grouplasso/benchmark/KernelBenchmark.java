package grouplasso.benchmark;

import grouplasso.solver.kernel.Kernels;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The kernels on 1,000 rows in the cache, vector beside scalar. Each trial is its own JVM, which chooses afresh. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class KernelBenchmark {
    private static final int ROWS = 1000;

    @Param({"vector", "scalar"})
    public String kernels = "vector";

    private final Random random = new Random(1);
    private final double[] x = random.doubles(ROWS).toArray();
    private final double[] y = random.doubles(ROWS).toArray();
    private final short[][] codes = new short[4][ROWS];
    private final double[] out = new double[ROWS];

    @Setup
    public void chooseKernels() {
        System.setProperty("grouplasso.kernels", kernels);
    }

    @Benchmark
    public double dot() {
        return Kernels.BEST.dot(x, 0, 0.5, y, 0, ROWS);
    }

    @Benchmark
    public double[] axpy() {
        Kernels.BEST.axpy(1e-9, x, 0, 0.5, out, 0, ROWS);
        return out;
    }

    @Benchmark
    public double[] dotFourRounded() {
        Kernels.BEST.dotFour(codes, 0, y, 0, ROWS, out);
        return out;
    }

    @Benchmark
    public double[] exp() {
        System.arraycopy(x, 0, out, 0, ROWS);
        Kernels.BEST.exp(out, ROWS);
        return out;
    }
}
