package grouplasso.solver.kernel;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API, for 4 or 8 lanes. */
final class VectorKernels implements Kernels {
    static final VectorSpecies<Double> DOUBLES =
            bits() >= 512 ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_256;
    static final int LANES = DOUBLES.length();
    private static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, VectorShape.forBitSize(32 * LANES));
    private static final VectorSpecies<Short> SHORTS = VectorSpecies.of(short.class, VectorShape.forBitSize(16 * LANES));
    private static final VectorShuffle<Double> SWAP_1 = VectorShuffle.fromOp(DOUBLES, i -> i ^ 1);
    private static final VectorShuffle<Double> SWAP_2 = VectorShuffle.fromOp(DOUBLES, i -> i ^ 2);
    private static final VectorShuffle<Double> SWAP_4 = VectorShuffle.fromOp(DOUBLES, i -> (i ^ 4) % LANES);
    private static final double[] ZEROS_THEN_ONES = IntStream.range(0, 2 * LANES).mapToDouble(i -> i < LANES ? 0 : 1).toArray();
    private static final ScalarKernels TAIL = new ScalarKernels();

    static int bits() {
        return DoubleVector.SPECIES_PREFERRED.vectorBitSize();
    }

    @Override
    public double dot(double[] x, int xAt, double centre, double[] y, int yAt, int n) {
        DoubleVector c = DoubleVector.broadcast(DOUBLES, centre);
        DoubleVector even = DoubleVector.zero(DOUBLES);
        DoubleVector odd = even;
        int i = 0;
        for (; i <= n - 2 * LANES; i += 2 * LANES) {
            even = load(x, xAt + i).sub(c).fma(load(y, yAt + i), even);
            odd = load(x, xAt + i + LANES).sub(c).fma(load(y, yAt + i + LANES), odd);
        }
        double sum = sum(even.add(odd));
        for (; i < n; i++) {
            sum += (x[xAt + i] - centre) * y[yAt + i];
        }
        return sum;
    }

    @Override
    public double dot(short[] x, int xAt, double[] y, int yAt, int n) {
        DoubleVector even = DoubleVector.zero(DOUBLES);
        DoubleVector odd = even;
        int i = 0;
        for (; i <= n - 2 * LANES; i += 2 * LANES) {
            even = load(x, xAt + i).fma(load(y, yAt + i), even);
            odd = load(x, xAt + i + LANES).fma(load(y, yAt + i + LANES), odd);
        }
        return sum(even.add(odd)) + TAIL.dot(x, xAt + i, y, yAt + i, n - i);
    }

    @Override
    public void axpy(double a, double[] x, int xAt, double centre, double[] y, int yAt, int n) {
        DoubleVector factor = DoubleVector.broadcast(DOUBLES, a);
        int i = 0;
        for (; i <= n - LANES; i += LANES) {
            load(x, xAt + i).sub(centre).fma(factor, load(y, yAt + i)).intoArray(y, yAt + i);
        }
        TAIL.axpy(a, x, xAt + i, centre, y, yAt + i, n - i);
    }

    @Override
    public void axpy(double a, short[] x, int xAt, double[] y, int yAt, int n) {
        DoubleVector factor = DoubleVector.broadcast(DOUBLES, a);
        int i = 0;
        for (; i <= n - LANES; i += LANES) {
            load(x, xAt + i).fma(factor, load(y, yAt + i)).intoArray(y, yAt + i);
        }
        TAIL.axpy(a, x, xAt + i, y, yAt + i, n - i);
    }

    @Override
    public void dotFour(double[][] x, int xAt, double[] centres, double[] y, int yAt, int n, double[] sums) {
        if (n < LANES) {
            TAIL.dotFour(x, xAt, centres, y, yAt, n, sums);
        } else {
            VectorQuads.dot(x, xAt, centres, y, yAt, n, sums);
        }
    }

    @Override
    public void dotFour(short[][] x, int xAt, double[] y, int yAt, int n, double[] sums) {
        if (n < LANES) {
            TAIL.dotFour(x, xAt, y, yAt, n, sums);
        } else {
            VectorQuads.dot(x, xAt, y, yAt, n, sums);
        }
    }

    @Override
    public void axpyFour(double[] a, double[][] x, int xAt, double[] centres, double[] y, int yAt, int n) {
        if (n < LANES) {
            TAIL.axpyFour(a, x, xAt, centres, y, yAt, n);
        } else {
            VectorQuads.axpy(a, x, xAt, centres, y, yAt, n);
        }
    }

    @Override
    public void axpyFour(double[] a, short[][] x, int xAt, double[] y, int yAt, int n) {
        if (n < LANES) {
            TAIL.axpyFour(a, x, xAt, y, yAt, n);
        } else {
            VectorQuads.axpy(a, x, xAt, y, yAt, n);
        }
    }

    @Override
    public void weightedAxpy(double a, double[] x, int xAt, double centre, double[] w, double[] y, int yAt, int n) {
        int i = 0;
        for (; i <= n - LANES; i += LANES) {
            load(x, xAt + i).sub(centre).mul(a).fma(load(w, yAt + i), load(y, yAt + i)).intoArray(y, yAt + i);
        }
        TAIL.weightedAxpy(a, x, xAt + i, centre, w, y, yAt + i, n - i);
    }

    @Override
    public void weightedAxpy(double a, short[] x, int xAt, double[] w, double[] y, int yAt, int n) {
        int i = 0;
        for (; i <= n - LANES; i += LANES) {
            load(x, xAt + i).mul(a).fma(load(w, yAt + i), load(y, yAt + i)).intoArray(y, yAt + i);
        }
        TAIL.weightedAxpy(a, x, xAt + i, w, y, yAt + i, n - i);
    }

    @Override
    public void moments(double[] x, int xAt, double centre, double[] w, double[] y, int yAt, int n, double[] sums) {
        DoubleVector first = DoubleVector.zero(DOUBLES);
        DoubleVector second = first;
        DoubleVector product = first;
        int i = 0;
        for (; i <= n - LANES; i += LANES) {
            DoubleVector z = load(x, xAt + i).sub(centre);
            DoubleVector weighted = z.mul(load(w, yAt + i));
            first = first.add(weighted);
            second = weighted.fma(z, second);
            product = z.fma(load(y, yAt + i), product);
        }
        TAIL.moments(x, xAt + i, centre, w, y, yAt + i, n - i, sums);
        sums[0] += sum(first);
        sums[1] += sum(second);
        sums[2] += sum(product);
    }

    @Override
    public void moments(short[] x, int xAt, double[] w, int wAt, int n, double[] sums) {
        DoubleVector first = DoubleVector.zero(DOUBLES);
        DoubleVector second = first;
        int i = 0;
        for (; i <= n - LANES; i += LANES) {
            DoubleVector z = load(x, xAt + i);
            DoubleVector weighted = z.mul(load(w, wAt + i));
            first = first.add(weighted);
            second = weighted.fma(z, second);
        }
        TAIL.moments(x, xAt + i, w, wAt + i, n - i, sums);
        sums[0] += sum(first);
        sums[1] += sum(second);
    }

    @Override
    public double maxDistance(double[] x, int xAt, double centre, int n) {
        DoubleVector max = DoubleVector.zero(DOUBLES);
        int i = 0;
        for (; i <= n - LANES; i += LANES) {
            DoubleVector distance = load(x, xAt + i).sub(centre).abs();
            max = max.blend(distance, max.lt(distance));
        }
        return Math.max(max.reduceLanes(VectorOperators.MAX), TAIL.maxDistance(x, xAt + i, centre, n - i));
    }

    @Override
    public void quantise(double[] x, int xAt, double centre, double scale, short[] out, int n) {
        int i = 0;
        for (; i <= n - LANES; i += LANES) {
            load(x, xAt + i)
                    .sub(centre)
                    .mul(scale)
                    .add(VectorFunctions.ROUNDER)
                    .reinterpretAsLongs()
                    .convertShape(VectorOperators.L2I, INTS, 0)
                    .convertShape(VectorOperators.I2S, SHORTS, 0)
                    .reinterpretAsShorts()
                    .intoArray(out, xAt + i);
        }
        TAIL.quantise(x, xAt + i, centre, scale, out, n - i);
    }

    @Override
    public void exp(double[] x, int n) {
        VectorFunctions.exp(x, n);
    }

    @Override
    public void log1p(double[] x, double[] out, int n) {
        VectorFunctions.log1p(x, out, n);
    }

    @Override
    public int panelWidth() {
        return VectorTile.WIDTH;
    }

    @Override
    public void addTile(double[] columns, int columnsAt, int stride, double[] panel, int panelAt, int n, double[] tile, int tileAt) {
        VectorTile.add(columns, columnsAt, stride, panel, panelAt, n, tile, tileAt);
    }

    static DoubleVector load(double[] x, int at) {
        return DoubleVector.fromArray(DOUBLES, x, at);
    }

    static DoubleVector load(short[] x, int at) {
        IntVector widened = (IntVector) ShortVector.fromArray(SHORTS, x, at).convertShape(VectorOperators.S2I, INTS, 0);
        return (DoubleVector) widened.convertShape(VectorOperators.I2D, DOUBLES, 0);
    }

    /** Ones in the lanes of the last, overlapping vector of n entries that no earlier vector has covered. */
    static DoubleVector tailMask(int n) {
        return load(ZEROS_THEN_ONES, ((n - 1) & (LANES - 1)) + 1);
    }

    /** reduceLanes adds in an order that changes when the JIT compiles it; this butterfly does not. */
    static double sum(DoubleVector v) {
        DoubleVector half = LANES == 8 ? v.add(v.rearrange(SWAP_4)) : v;
        DoubleVector quarter = half.add(half.rearrange(SWAP_2));
        return quarter.add(quarter.rearrange(SWAP_1)).lane(0);
    }
}
