package grouplasso.benchmark;

import grouplasso.solver.norm.GroupNorm;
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

/** The prox of a group of 50, warm-started as in a sweep: τ swings by a percent between calls. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class ProxBenchmark {
    private static final int SIZE = 50;

    @Param({"1", "1.2", "1.5", "2", "2.7", "3", "Infinity"})
    public double p;

    private final Random random = new Random(1);
    private final double[] v = random.doubles(SIZE, -1, 1).toArray();
    private final double[] a = random.doubles(SIZE, 0.8, 1.2).toArray();
    private final double[] x = new double[SIZE];
    private GroupNorm norm = GroupNorm.of(2);
    private double tau;
    private double last;
    private int calls;

    @Setup
    public void chooseNorm() {
        norm = GroupNorm.of(p);
        tau = norm.dual(v, 0, SIZE) / 2;
    }

    @Benchmark
    public double prox() {
        last = norm.prox(x, last, v, a, 0, SIZE, calls++ % 2 == 0 ? tau : 1.01 * tau);
        return last;
    }
}
