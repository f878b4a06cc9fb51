package grouplasso.solver.kernel;

import static grouplasso.solver.kernel.Lanes.DOUBLES;
import static grouplasso.solver.kernel.Lanes.FRESH;
import static grouplasso.solver.kernel.Lanes.HALVES;
import static grouplasso.solver.kernel.Lanes.INTS;
import static grouplasso.solver.kernel.Lanes.LANES;
import static grouplasso.solver.kernel.Lanes.OVERCOUNT;
import static grouplasso.solver.kernel.Lanes.PAIRS;
import static grouplasso.solver.kernel.Lanes.ROUNDER;
import static grouplasso.solver.kernel.Lanes.SHORTS;
import static grouplasso.solver.kernel.Lanes.freshAt;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.I2S;
import static jdk.incubator.vector.VectorOperators.L2I;
import static jdk.incubator.vector.VectorOperators.S2D;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.ShortVector;

/** The vector loops over columns of 16-bit codes, at least one vector long. {@link VectorKernels} says why they are written out. */
final class ShortLoops {
    private ShortLoops() {}

    static double dot(short[] x, int xAt, double[] y, int yAt, int n) {
        DoubleVector s0 = DoubleVector.zero(DOUBLES);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        int last = n - LANES;
        int i = 0;
        for (; i < n - 3 * LANES; i += 3 * LANES) {
            s0 = ((DoubleVector) ShortVector.fromArray(SHORTS, x, xAt + i).convertShape(S2D, DOUBLES, 0))
                    .fma(fromArray(DOUBLES, y, yAt + i), s0);
            s1 = ((DoubleVector)
                            ShortVector.fromArray(SHORTS, x, xAt + i + LANES).convertShape(S2D, DOUBLES, 0))
                    .fma(fromArray(DOUBLES, y, yAt + i + LANES), s1);
            s2 = ((DoubleVector) ShortVector.fromArray(SHORTS, x, xAt + i + 2 * LANES)
                            .convertShape(S2D, DOUBLES, 0))
                    .fma(fromArray(DOUBLES, y, yAt + i + 2 * LANES), s2);
        }
        for (; i < last; i += LANES) {
            s0 = ((DoubleVector) ShortVector.fromArray(SHORTS, x, xAt + i).convertShape(S2D, DOUBLES, 0))
                    .fma(fromArray(DOUBLES, y, yAt + i), s0);
        }
        DoubleVector tail = fromArray(DOUBLES, y, yAt + last).mul(fromArray(DOUBLES, FRESH, freshAt(n)));
        s1 = ((DoubleVector) ShortVector.fromArray(SHORTS, x, xAt + last).convertShape(S2D, DOUBLES, 0)).fma(tail, s1);
        s0 = s0.add(s1).add(s2);
        s0 = s0.add(s0.rearrange(HALVES));
        s0 = s0.add(s0.rearrange(PAIRS));
        return (s0.lane(0) + s0.lane(1)) / OVERCOUNT;
    }

    static void axpy(double a, short[] x, int xAt, double[] y, int yAt, int n) {
        DoubleVector factor = DoubleVector.broadcast(DOUBLES, a);
        int last = n - LANES;
        int i = 0;
        for (; i < n - 4 * LANES; i += 4 * LANES) {
            ((DoubleVector) ShortVector.fromArray(SHORTS, x, xAt + i).convertShape(S2D, DOUBLES, 0))
                    .fma(factor, fromArray(DOUBLES, y, yAt + i))
                    .intoArray(y, yAt + i);
            ((DoubleVector) ShortVector.fromArray(SHORTS, x, xAt + i + LANES).convertShape(S2D, DOUBLES, 0))
                    .fma(factor, fromArray(DOUBLES, y, yAt + i + LANES))
                    .intoArray(y, yAt + i + LANES);
            ((DoubleVector) ShortVector.fromArray(SHORTS, x, xAt + i + 2 * LANES)
                            .convertShape(S2D, DOUBLES, 0))
                    .fma(factor, fromArray(DOUBLES, y, yAt + i + 2 * LANES))
                    .intoArray(y, yAt + i + 2 * LANES);
            ((DoubleVector) ShortVector.fromArray(SHORTS, x, xAt + i + 3 * LANES)
                            .convertShape(S2D, DOUBLES, 0))
                    .fma(factor, fromArray(DOUBLES, y, yAt + i + 3 * LANES))
                    .intoArray(y, yAt + i + 3 * LANES);
        }
        for (; i < last; i += LANES) {
            ((DoubleVector) ShortVector.fromArray(SHORTS, x, xAt + i).convertShape(S2D, DOUBLES, 0))
                    .fma(factor, fromArray(DOUBLES, y, yAt + i))
                    .intoArray(y, yAt + i);
        }
        DoubleVector tail = factor.mul(fromArray(DOUBLES, FRESH, freshAt(n)));
        ((DoubleVector) ShortVector.fromArray(SHORTS, x, xAt + last).convertShape(S2D, DOUBLES, 0))
                .fma(tail, fromArray(DOUBLES, y, yAt + last))
                .intoArray(y, yAt + last);
    }

    static void weightedAxpy(double a, short[] x, int xAt, double[] w, double[] y, int yAt, int n) {
        DoubleVector factor = DoubleVector.broadcast(DOUBLES, a);
        int last = n - LANES;
        int i = 0;
        for (; i < n - 2 * LANES; i += 2 * LANES) {
            ((DoubleVector) ShortVector.fromArray(SHORTS, x, xAt + i).convertShape(S2D, DOUBLES, 0))
                    .mul(factor)
                    .fma(fromArray(DOUBLES, w, yAt + i), fromArray(DOUBLES, y, yAt + i))
                    .intoArray(y, yAt + i);
            ((DoubleVector) ShortVector.fromArray(SHORTS, x, xAt + i + LANES).convertShape(S2D, DOUBLES, 0))
                    .mul(factor)
                    .fma(fromArray(DOUBLES, w, yAt + i + LANES), fromArray(DOUBLES, y, yAt + i + LANES))
                    .intoArray(y, yAt + i + LANES);
        }
        for (; i < last; i += LANES) {
            ((DoubleVector) ShortVector.fromArray(SHORTS, x, xAt + i).convertShape(S2D, DOUBLES, 0))
                    .mul(factor)
                    .fma(fromArray(DOUBLES, w, yAt + i), fromArray(DOUBLES, y, yAt + i))
                    .intoArray(y, yAt + i);
        }
        DoubleVector tail = factor.mul(fromArray(DOUBLES, FRESH, freshAt(n)));
        ((DoubleVector) ShortVector.fromArray(SHORTS, x, xAt + last).convertShape(S2D, DOUBLES, 0))
                .mul(tail)
                .fma(fromArray(DOUBLES, w, yAt + last), fromArray(DOUBLES, y, yAt + last))
                .intoArray(y, yAt + last);
    }

    static void moments(short[] x, int xAt, double[] w, int wAt, int n, double[] sums) {
        DoubleVector first = DoubleVector.zero(DOUBLES);
        DoubleVector second = first;
        int last = n - LANES;
        int i = 0;
        for (; i < n - 2 * LANES; i += 2 * LANES) {
            DoubleVector z0 =
                    (DoubleVector) ShortVector.fromArray(SHORTS, x, xAt + i).convertShape(S2D, DOUBLES, 0);
            DoubleVector z1 = (DoubleVector)
                    ShortVector.fromArray(SHORTS, x, xAt + i + LANES).convertShape(S2D, DOUBLES, 0);
            DoubleVector weighted0 = z0.mul(fromArray(DOUBLES, w, wAt + i));
            DoubleVector weighted1 = z1.mul(fromArray(DOUBLES, w, wAt + i + LANES));
            first = first.add(weighted0.add(weighted1));
            second = second.add(weighted0.fma(z0, weighted1.mul(z1)));
        }
        for (; i < last; i += LANES) {
            DoubleVector z =
                    (DoubleVector) ShortVector.fromArray(SHORTS, x, xAt + i).convertShape(S2D, DOUBLES, 0);
            DoubleVector weighted = z.mul(fromArray(DOUBLES, w, wAt + i));
            first = first.add(weighted);
            second = weighted.fma(z, second);
        }
        DoubleVector z = ((DoubleVector)
                        ShortVector.fromArray(SHORTS, x, xAt + last).convertShape(S2D, DOUBLES, 0))
                .mul(fromArray(DOUBLES, FRESH, freshAt(n)));
        DoubleVector weighted = z.mul(fromArray(DOUBLES, w, wAt + last));
        first = first.add(weighted);
        second = weighted.fma(z, second);
        first = first.add(first.rearrange(HALVES));
        first = first.add(first.rearrange(PAIRS));
        sums[0] = (first.lane(0) + first.lane(1)) / OVERCOUNT;
        second = second.add(second.rearrange(HALVES));
        second = second.add(second.rearrange(PAIRS));
        sums[1] = (second.lane(0) + second.lane(1)) / OVERCOUNT;
    }

    static void dotFour(short[][] x, int xAt, double[] y, int yAt, int n, double[] sums) {
        short[] x0 = x[0];
        short[] x1 = x[1];
        short[] x2 = x[2];
        short[] x3 = x[3];
        DoubleVector s0 = DoubleVector.zero(DOUBLES);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        int last = n - LANES;
        for (int i = 0; i < last; i += LANES) {
            DoubleVector v = fromArray(DOUBLES, y, yAt + i);
            s0 = ((DoubleVector) ShortVector.fromArray(SHORTS, x0, xAt + i).convertShape(S2D, DOUBLES, 0)).fma(v, s0);
            s1 = ((DoubleVector) ShortVector.fromArray(SHORTS, x1, xAt + i).convertShape(S2D, DOUBLES, 0)).fma(v, s1);
            s2 = ((DoubleVector) ShortVector.fromArray(SHORTS, x2, xAt + i).convertShape(S2D, DOUBLES, 0)).fma(v, s2);
            s3 = ((DoubleVector) ShortVector.fromArray(SHORTS, x3, xAt + i).convertShape(S2D, DOUBLES, 0)).fma(v, s3);
        }
        DoubleVector v = fromArray(DOUBLES, y, yAt + last).mul(fromArray(DOUBLES, FRESH, freshAt(n)));
        s0 = ((DoubleVector) ShortVector.fromArray(SHORTS, x0, xAt + last).convertShape(S2D, DOUBLES, 0)).fma(v, s0);
        s1 = ((DoubleVector) ShortVector.fromArray(SHORTS, x1, xAt + last).convertShape(S2D, DOUBLES, 0)).fma(v, s1);
        s2 = ((DoubleVector) ShortVector.fromArray(SHORTS, x2, xAt + last).convertShape(S2D, DOUBLES, 0)).fma(v, s2);
        s3 = ((DoubleVector) ShortVector.fromArray(SHORTS, x3, xAt + last).convertShape(S2D, DOUBLES, 0)).fma(v, s3);
        s0 = s0.add(s0.rearrange(HALVES));
        s0 = s0.add(s0.rearrange(PAIRS));
        sums[0] = (s0.lane(0) + s0.lane(1)) / OVERCOUNT;
        s1 = s1.add(s1.rearrange(HALVES));
        s1 = s1.add(s1.rearrange(PAIRS));
        sums[1] = (s1.lane(0) + s1.lane(1)) / OVERCOUNT;
        s2 = s2.add(s2.rearrange(HALVES));
        s2 = s2.add(s2.rearrange(PAIRS));
        sums[2] = (s2.lane(0) + s2.lane(1)) / OVERCOUNT;
        s3 = s3.add(s3.rearrange(HALVES));
        s3 = s3.add(s3.rearrange(PAIRS));
        sums[3] = (s3.lane(0) + s3.lane(1)) / OVERCOUNT;
    }

    static void axpyFour(double[] a, short[][] x, int xAt, double[] y, int yAt, int n) {
        short[] x0 = x[0];
        short[] x1 = x[1];
        short[] x2 = x[2];
        short[] x3 = x[3];
        DoubleVector a0 = DoubleVector.broadcast(DOUBLES, a[0]);
        DoubleVector a1 = DoubleVector.broadcast(DOUBLES, a[1]);
        DoubleVector a2 = DoubleVector.broadcast(DOUBLES, a[2]);
        DoubleVector a3 = DoubleVector.broadcast(DOUBLES, a[3]);
        int last = n - LANES;
        for (int i = 0; i < last; i += LANES) {
            DoubleVector sum = ((DoubleVector)
                            ShortVector.fromArray(SHORTS, x0, xAt + i).convertShape(S2D, DOUBLES, 0))
                    .fma(a0, fromArray(DOUBLES, y, yAt + i));
            sum = ((DoubleVector) ShortVector.fromArray(SHORTS, x1, xAt + i).convertShape(S2D, DOUBLES, 0))
                    .fma(a1, sum);
            sum = ((DoubleVector) ShortVector.fromArray(SHORTS, x2, xAt + i).convertShape(S2D, DOUBLES, 0))
                    .fma(a2, sum);
            sum = ((DoubleVector) ShortVector.fromArray(SHORTS, x3, xAt + i).convertShape(S2D, DOUBLES, 0))
                    .fma(a3, sum);
            sum.intoArray(y, yAt + i);
        }
        DoubleVector sum =
                ((DoubleVector) ShortVector.fromArray(SHORTS, x0, xAt + last).convertShape(S2D, DOUBLES, 0)).mul(a0);
        sum = ((DoubleVector) ShortVector.fromArray(SHORTS, x1, xAt + last).convertShape(S2D, DOUBLES, 0)).fma(a1, sum);
        sum = ((DoubleVector) ShortVector.fromArray(SHORTS, x2, xAt + last).convertShape(S2D, DOUBLES, 0)).fma(a2, sum);
        sum = ((DoubleVector) ShortVector.fromArray(SHORTS, x3, xAt + last).convertShape(S2D, DOUBLES, 0)).fma(a3, sum);
        sum.fma(fromArray(DOUBLES, FRESH, freshAt(n)), fromArray(DOUBLES, y, yAt + last))
                .intoArray(y, yAt + last);
    }

    static double quantise(double[] x, int xAt, double centre, short[] out, int n) {
        DoubleVector c = DoubleVector.broadcast(DOUBLES, centre);
        int last = n - LANES;
        DoubleVector max = fromArray(DOUBLES, x, xAt + last).sub(c).abs();
        DoubleVector other = max;
        for (int i = 0; i < last; i += 2 * LANES) {
            DoubleVector distance = fromArray(DOUBLES, x, xAt + i).sub(c).abs();
            max = max.blend(distance, max.lt(distance));
            distance = fromArray(DOUBLES, x, xAt + Math.min(last, i + LANES))
                    .sub(c)
                    .abs();
            other = other.blend(distance, other.lt(distance));
        }
        max = max.max(other);
        max = max.max(max.rearrange(HALVES));
        max = max.max(max.rearrange(PAIRS));
        double step = ScalarKernels.stepFor(Math.max(max.lane(0), max.lane(1)));
        DoubleVector scale = DoubleVector.broadcast(DOUBLES, 1 / step);
        DoubleVector rounder = DoubleVector.broadcast(DOUBLES, ROUNDER);
        for (int i = 0; i < last; i += LANES) {
            fromArray(DOUBLES, x, xAt + i)
                    .sub(c)
                    .mul(scale)
                    .add(rounder)
                    .reinterpretAsLongs()
                    .convertShape(L2I, INTS, 0)
                    .convertShape(I2S, SHORTS, 0)
                    .reinterpretAsShorts()
                    .intoArray(out, xAt + i);
        }
        fromArray(DOUBLES, x, xAt + last)
                .sub(c)
                .mul(scale)
                .add(rounder)
                .reinterpretAsLongs()
                .convertShape(L2I, INTS, 0)
                .convertShape(I2S, SHORTS, 0)
                .reinterpretAsShorts()
                .intoArray(out, xAt + last);
        return step;
    }
}
