package grouplasso.solver.kernel;

import static grouplasso.solver.kernel.Lanes.DOUBLES;
import static grouplasso.solver.kernel.Lanes.LANES;
import static grouplasso.solver.kernel.Lanes.ROUNDER;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * exp and the logarithms as series. The Vector API's own versions round differently before and after the JIT compiles them, so
 * a request would not always get the same answer.
 */
final class VectorFunctions {
    private static final double LN2 = Math.log(2);
    /** ln 2 − LN2. */
    private static final double LN2_REST = 2.3190468138462996e-17;

    private static final double EXP_MIN = -708;
    private static final double EXP_MAX = 709.78;

    /** 1/k!, enough for |r| ≤ ln(2)/2. */
    private static final double[] EXP_SERIES = IntStream.range(0, 14)
            .mapToDouble(k -> 1 / IntStream.rangeClosed(1, k).asDoubleStream().reduce(1, (a, b) -> a * b))
            .toArray();

    /** 2/(2k + 1), enough for s ≤ 1/3. */
    private static final double[] ATANH_SERIES =
            IntStream.range(0, 18).mapToDouble(k -> 2.0 / (2 * k + 1)).toArray();

    private static final long ONE_BITS = Double.doubleToLongBits(1);
    private static final long ROOT_HALF_BITS = Double.doubleToLongBits(Math.sqrt(0.5));

    private VectorFunctions() {}

    /** exp(x) = 2^k · exp(r), with r = x − k·ln 2. */
    static void exp(double[] x, int n) {
        int i = 0;
        for (; i <= n - LANES; i += LANES) {
            DoubleVector v = fromArray(DOUBLES, x, i);
            DoubleVector rounded = v.mul(1 / LN2).add(ROUNDER);
            DoubleVector k = rounded.sub(ROUNDER);
            DoubleVector r = k.fma(v.broadcast(-LN2_REST), k.fma(v.broadcast(-LN2), v));
            DoubleVector series = DoubleVector.broadcast(DOUBLES, EXP_SERIES[13]);
            series = series.fma(r, DoubleVector.broadcast(DOUBLES, EXP_SERIES[12]));
            series = series.fma(r, DoubleVector.broadcast(DOUBLES, EXP_SERIES[11]));
            series = series.fma(r, DoubleVector.broadcast(DOUBLES, EXP_SERIES[10]));
            series = series.fma(r, DoubleVector.broadcast(DOUBLES, EXP_SERIES[9]));
            series = series.fma(r, DoubleVector.broadcast(DOUBLES, EXP_SERIES[8]));
            series = series.fma(r, DoubleVector.broadcast(DOUBLES, EXP_SERIES[7]));
            series = series.fma(r, DoubleVector.broadcast(DOUBLES, EXP_SERIES[6]));
            series = series.fma(r, DoubleVector.broadcast(DOUBLES, EXP_SERIES[5]));
            series = series.fma(r, DoubleVector.broadcast(DOUBLES, EXP_SERIES[4]));
            series = series.fma(r, DoubleVector.broadcast(DOUBLES, EXP_SERIES[3]));
            series = series.fma(r, DoubleVector.broadcast(DOUBLES, EXP_SERIES[2]));
            series = series.fma(r, DoubleVector.broadcast(DOUBLES, EXP_SERIES[1]));
            series = series.fma(r, DoubleVector.broadcast(DOUBLES, EXP_SERIES[0]));
            series.reinterpretAsLongs()
                    .add(rounded.reinterpretAsLongs().lanewise(LSHL, 52))
                    .reinterpretAsDoubles()
                    .blend(0.0, v.lt(EXP_MIN))
                    .blend(Double.POSITIVE_INFINITY, v.compare(GT, EXP_MAX))
                    .intoArray(x, i);
        }
        for (; i < n; i++) {
            x[i] = Math.exp(x[i]);
        }
    }

    /** x = factor·log(x), over whole vectors. With x = 2^k·m and √½ ≤ m < √2, log m = 2·atanh((m − 1)/(m + 1)). */
    static void scaledLog(double[] x, double factor, int n) {
        for (int i = 0; i < n; i += LANES) {
            DoubleVector v = fromArray(DOUBLES, x, i);
            LongVector bits = v.reinterpretAsLongs();
            LongVector biased = bits.add(ONE_BITS - ROOT_HALF_BITS).lanewise(LSHR, 52);
            DoubleVector m = bits.sub(biased.lanewise(LSHL, 52)).add(ONE_BITS).reinterpretAsDoubles();
            DoubleVector k = biased.add(Double.doubleToRawLongBits(ROUNDER))
                    .reinterpretAsDoubles()
                    .sub(ROUNDER + Double.MAX_EXPONENT);
            DoubleVector s = m.sub(1).div(m.add(1));
            DoubleVector square = s.mul(s);
            DoubleVector series = DoubleVector.broadcast(DOUBLES, ATANH_SERIES[10]);
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[9]));
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[8]));
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[7]));
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[6]));
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[5]));
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[4]));
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[3]));
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[2]));
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[1]));
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[0]));
            series.fma(s, k.mul(LN2))
                    .mul(factor)
                    .blend(Double.NEGATIVE_INFINITY, v.lt(Double.MIN_NORMAL))
                    .intoArray(x, i);
        }
    }

    /** log(1 + x) = 2·atanh(s), with s = x/(2 + x). */
    static void log1p(double[] x, double[] out, int n) {
        int i = 0;
        for (; i <= n - LANES; i += LANES) {
            DoubleVector v = fromArray(DOUBLES, x, i);
            DoubleVector s = v.div(v.add(2));
            DoubleVector square = s.mul(s);
            DoubleVector series = DoubleVector.broadcast(DOUBLES, ATANH_SERIES[17]);
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[16]));
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[15]));
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[14]));
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[13]));
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[12]));
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[11]));
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[10]));
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[9]));
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[8]));
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[7]));
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[6]));
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[5]));
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[4]));
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[3]));
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[2]));
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[1]));
            series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH_SERIES[0]));
            series.mul(s).intoArray(out, i);
        }
        for (; i < n; i++) {
            out[i] = Math.log1p(x[i]);
        }
    }
}
