package grouplasso.solver.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The vector kernels against the scalar ones, at every length and offset around a vector's. */
class KernelsTest {
    private static final int SIZE = 100;

    @Property(seed = "1", tries = 200)
    void sumsAgree(@ForAll long seed, @ForAll @IntRange(max = 70) int n, @ForAll @IntRange(max = 9) int at) {
        Random random = new Random(seed);
        double[][] x = {doubles(random), doubles(random), doubles(random), doubles(random)};
        short[][] codes = {shorts(random), shorts(random), shorts(random), shorts(random)};
        double[] y = doubles(random);
        double[] w = doubles(random);
        agree(y, (kernels, out) -> out[0] = kernels.dot(x[0], at, 0.3, y, 2, n));
        agree(y, (kernels, out) -> out[0] = kernels.dot(codes[0], at, y, 2, n));
        agree(y, (kernels, out) -> kernels.dotFour(x, at, w, y, 2, n, out));
        agree(y, (kernels, out) -> kernels.dotFour(codes, at, y, 2, n, out));
        agree(y, (kernels, out) -> kernels.moments(x[0], at, 0.3, w, y, 2, n, out));
        agree(y, (kernels, out) -> kernels.moments(codes[0], at, w, 2, n, out));
    }

    @Property(seed = "2", tries = 200)
    void updatesAgree(@ForAll long seed, @ForAll @IntRange(max = 70) int n, @ForAll @IntRange(max = 9) int at) {
        Random random = new Random(seed);
        double[][] x = {doubles(random), doubles(random), doubles(random), doubles(random)};
        short[][] codes = {shorts(random), shorts(random), shorts(random), shorts(random)};
        double[] y = doubles(random);
        double[] w = doubles(random);
        agree(y, (kernels, out) -> kernels.axpy(1.5, x[0], at, 0.3, out, 2, n));
        agree(y, (kernels, out) -> kernels.axpy(1.5, codes[0], at, out, 2, n));
        agree(y, (kernels, out) -> kernels.axpyFour(y, x, at, w, out, 2, n));
        agree(y, (kernels, out) -> kernels.axpyFour(y, codes, at, out, 2, n));
        agree(y, (kernels, out) -> kernels.weightedAxpy(1.5, x[0], at, 0.3, w, out, 2, n));
        agree(y, (kernels, out) -> kernels.weightedAxpy(1.5, codes[0], at, w, out, 2, n));
        agree(y, (kernels, out) -> {
            short[] rounded = new short[SIZE];
            double step = kernels.quantise(x[0], at, 0.3, rounded, n);
            Arrays.setAll(out, i -> step * rounded[i]);
            for (int i = at; i < at + n; i++) {
                assertThat(out[i]).isCloseTo(x[0][i] - 0.3, within(0.5001 * step));
            }
        });
    }

    @Property(seed = "3", tries = 100)
    void functionsAreRightToTheLastDigits(@ForAll long seed) {
        Random random = new Random(seed);
        double[] x = random.doubles(SIZE).map(u -> 700 * Math.pow(2 * u - 1, 3)).toArray();
        double[] exp = x.clone();
        Kernels.BEST.exp(exp, SIZE);
        double[] small = Arrays.stream(x).map(v -> Math.exp(-Math.abs(v))).toArray();
        double[] log = new double[SIZE];
        Kernels.BEST.log1p(small, log, SIZE);
        for (int i = 0; i < SIZE; i++) {
            assertThat(exp[i] / Math.exp(x[i])).isCloseTo(1, within(1e-15));
            assertThat(log[i] / Math.log1p(small[i])).isCloseTo(1, within(1e-15));
        }
        double[] extremes = {-1e9, 1e9, 710, -800, 0, Double.NEGATIVE_INFINITY, 0, 0};
        Kernels.BEST.exp(extremes, extremes.length);
        assertThat(extremes).containsExactly(0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0, 1, 0, 1, 1);
    }

    /** exp(e·log x) carries the rounding error of its argument. */
    @Property(seed = "5", tries = 100)
    void powersAreRightToTheDigitsOfTheirLogarithm(@ForAll long seed) {
        Random random = new Random(seed);
        double exponent = Math.pow(10, random.nextDouble(-3, 3));
        double reach = 700 / Math.max(1, exponent);
        double[] x = random.doubles(SIZE, -1, 1)
                .map(u -> Math.exp(reach * u * u * u))
                .toArray();
        double[] powers = x.clone();
        Kernels.BEST.power(powers, exponent, SIZE);
        for (int i = 0; i < SIZE; i++) {
            double error = 1e-15 * (1 + exponent * Math.abs(Math.log(x[i])));
            assertThat(powers[i] / Math.pow(x[i], exponent)).isCloseTo(1, within(error));
        }
        double[] extremes = {0, 1, 1e-200, 1e200, Double.MAX_VALUE, 0, 1, 0};
        Kernels.BEST.power(extremes, 2.5, extremes.length);
        assertThat(extremes).containsExactly(0, 1, 0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0, 1, 0);
    }

    @Property(seed = "4", tries = 30)
    void aTileIsAMatrixProduct(@ForAll long seed, @ForAll @IntRange(max = 12) int n, @ForAll boolean scalar) {
        Kernels kernels = scalar ? new ScalarKernels() : Kernels.BEST;
        Random random = new Random(seed);
        int width = kernels.panelWidth();
        double[] columns = random.doubles(1 + 13L * Kernels.TILE_COLUMNS).toArray();
        double[] panel = random.doubles(2 + (long) n * width).toArray();
        double[] tile = random.doubles(3 + (long) Kernels.TILE_COLUMNS * width).toArray();
        double[] expected = tile.clone();
        for (int at = 0; at < Kernels.TILE_COLUMNS * width; at++) {
            for (int i = 0; i < n; i++) {
                expected[3 + at] += columns[1 + at / width * 13 + i] * panel[2 + i * width + at % width];
            }
        }
        kernels.addTile(columns, 1, 13, panel, 2, n, tile, 3);
        assertThat(tile).containsExactly(expected, within(1e-12));
    }

    private static void agree(double[] start, BiConsumer<Kernels, double[]> call) {
        Assume.that(KernelChoice.vectorized());
        double[] scalar = start.clone();
        double[] vector = start.clone();
        call.accept(new ScalarKernels(), scalar);
        call.accept(Kernels.BEST, vector);
        assertThat(vector).containsExactly(scalar, within(1e-9));
    }

    private static double[] doubles(Random random) {
        return random.doubles(SIZE, -1, 1).toArray();
    }

    private static short[] shorts(Random random) {
        short[] codes = new short[SIZE];
        for (int i = 0; i < SIZE; i++) {
            codes[i] = (short) random.nextInt(-100, 100);
        }
        return codes;
    }
}
