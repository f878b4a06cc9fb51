package grouplasso.solver.norm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class GroupNormTest {
    private static final int[] STARTS = {0, 1, 4, 11, 13};
    private static final double[] WEIGHTS = {1, 0.5, 2, 0};

    @Provide
    Arbitrary<Double> exponents() {
        return Arbitraries.oneOf(
                Arbitraries.of(1.0, 1.001, 1.5, 2.0, 3.0, 1000.0, Double.POSITIVE_INFINITY),
                Arbitraries.integers().between(-300, 299).map(e -> 1 + Math.pow(10, e / 100.0)));
    }

    @Example
    void normsNeitherOverflowNorUnderflow() {
        for (double unit : new double[] {1e-300, 1, 1e300}) {
            double[] x = {3 * unit, -4 * unit};
            assertThat(GroupNorm.of(2).value(x, 0, 2) / unit).isCloseTo(5, within(1e-14));
            assertThat(GroupNorm.of(3).value(x, 0, 2) / unit).isCloseTo(Math.cbrt(91), within(1e-14));
            assertThat(GroupNorm.of(1000).value(x, 0, 2) / unit).isCloseTo(4, within(1e-14));
            assertThat(GroupNorm.of(1).dual(x, 0, 2) / unit).isCloseTo(4, within(1e-14));
        }
    }

    /** v = prox_{τ‖·‖_p}(v) + the projection of v onto the q-ball of radius τ. */
    @Property(seed = "1", tries = 300)
    void moreauIdentity(@ForAll("exponents") double p, @ForAll long seed) {
        Random random = new Random(seed);
        double[] v = vector(random, 1 + random.nextInt(12));
        int[] whole = {0, v.length};
        double tau = GroupNorm.of(p).dual(v, 0, v.length) * random.nextDouble(0.001, 1.2);
        double[] prox = new BallProjection(GroupNorm.of(p), whole, new double[] {1}).prox(v, tau);
        double[] projection = new BallProjection(GroupNorm.of(GroupNorm.conjugate(p)), whole, new double[] {1})
                .project(v, tau, () -> {});
        double size = GroupNorm.of(2).value(v, 0, v.length);
        for (int i = 0; i < v.length; i++) {
            assertThat((prox[i] + projection[i] - v[i]) / size).isCloseTo(0, within(1e-10));
        }
    }

    /** a·(v − x) must be a subgradient of τ‖·‖_p at x, whatever the metric and however poor the guess. */
    @Property(seed = "2", tries = 2000)
    void proxIsOptimal(@ForAll("exponents") double p, @ForAll long seed) {
        Random random = new Random(seed);
        int n = 1 + random.nextInt(12);
        GroupNorm norm = GroupNorm.of(p);
        double[] v = vector(random, n);
        double[] a = random.doubles(n, -3, 3).map(e -> Math.pow(10, e)).toArray();
        double[] force = IntStream.range(0, n).mapToDouble(i -> a[i] * v[i]).toArray();
        double zeroAt = norm.dual(force, 0, n);
        double tau = zeroAt * Math.pow(10, random.nextDouble(-4, 0.3));
        double[] x = random.nextBoolean()
                ? new double[n]
                : Arrays.stream(v).map(e -> e * random.nextDouble()).toArray();

        double reported = norm.prox(x, norm.value(x, 0, n), v, a, 0, n, tau);

        if (tau >= zeroAt) {
            assertThat(x).containsOnly(0);
            assertThat(reported).isZero();
            return;
        }
        double[] pull = IntStream.range(0, n)
                .mapToDouble(i -> a[i] * (v[i] - x[i]) / tau)
                .toArray();
        double alignment =
                IntStream.range(0, n).mapToDouble(i -> pull[i] * x[i]).sum();
        assertThat(norm.value(x, 0, n) / reported).isCloseTo(1, within(1e-12));
        assertThat(norm.dual(pull, 0, n)).isCloseTo(1, within(1e-9));
        assertThat(alignment / reported).isCloseTo(1, within(1e-9));
    }

    @Property(seed = "3", tries = 150)
    void projectionIsFeasibleIdempotentAndNearest(@ForAll("exponents") double p, @ForAll long seed) {
        Random random = new Random(seed);
        GroupNorm norm = GroupNorm.of(p);
        BallProjection ball = new BallProjection(norm, STARTS, WEIGHTS);
        double[] b = vector(random, 13);
        double size = GroupNorm.of(2).value(b, 0, 13);
        double kappa = omega(norm, b) * random.nextDouble(0.01, 1.2);

        double[] beta = ball.project(b, kappa, () -> {});

        assertThat(omega(norm, beta) / Math.min(kappa, omega(norm, b))).isCloseTo(1, within(1e-12));
        assertThat(ball.project(beta, kappa, () -> {})).containsExactly(beta, within(1e-12 * size));
        assertThat(beta).endsWith(b[11], b[12]);
        double[] other = ball.project(random.doubles(13, -size, size).toArray(), kappa, () -> {});
        double angle = IntStream.range(0, 13)
                .mapToDouble(i -> (b[i] - beta[i]) / size * (other[i] - beta[i]) / size)
                .sum();
        assertThat(angle).isLessThan(1e-12);
    }

    private static double omega(GroupNorm norm, double[] x) {
        return IntStream.range(0, WEIGHTS.length)
                .mapToDouble(j -> WEIGHTS[j] * norm.value(x, STARTS[j], STARTS[j + 1] - STARTS[j]))
                .sum();
    }

    /** Of any size, with zeros and ties among its entries. */
    private static double[] vector(Random random, int n) {
        double unit = Math.pow(10, random.nextInt(-20, 20));
        return IntStream.range(0, n)
                .mapToDouble(i -> i == 0 ? 1 : random.nextInt(4) == 0 ? random.nextInt(-1, 2) : random.nextGaussian())
                .map(e -> e * unit)
                .toArray();
    }
}
