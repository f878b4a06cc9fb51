package grouplasso.solver.kernel;

import static grouplasso.solver.kernel.Lanes.DOUBLES;
import static grouplasso.solver.kernel.Lanes.FRESH;
import static grouplasso.solver.kernel.Lanes.HALVES;
import static grouplasso.solver.kernel.Lanes.LANES;
import static grouplasso.solver.kernel.Lanes.OVERCOUNT;
import static grouplasso.solver.kernel.Lanes.PAIRS;
import static grouplasso.solver.kernel.Lanes.freshAt;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** The vector loops over columns of doubles, at least one vector long. {@link VectorKernels} says why they are written out. */
final class DoubleLoops {
    private DoubleLoops() {}

    static double dot(double[] x, int xAt, double centre, double[] y, int yAt, int n) {
        DoubleVector c = DoubleVector.broadcast(DOUBLES, centre);
        DoubleVector s0 = DoubleVector.zero(DOUBLES);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        int last = n - LANES;
        int i = 0;
        for (; i < n - 4 * LANES; i += 4 * LANES) {
            s0 = fromArray(DOUBLES, x, xAt + i).sub(c).fma(fromArray(DOUBLES, y, yAt + i), s0);
            s1 = fromArray(DOUBLES, x, xAt + i + LANES).sub(c).fma(fromArray(DOUBLES, y, yAt + i + LANES), s1);
            s2 = fromArray(DOUBLES, x, xAt + i + 2 * LANES).sub(c).fma(fromArray(DOUBLES, y, yAt + i + 2 * LANES), s2);
            s3 = fromArray(DOUBLES, x, xAt + i + 3 * LANES).sub(c).fma(fromArray(DOUBLES, y, yAt + i + 3 * LANES), s3);
        }
        for (; i < last; i += LANES) {
            s0 = fromArray(DOUBLES, x, xAt + i).sub(c).fma(fromArray(DOUBLES, y, yAt + i), s0);
        }
        DoubleVector tail = fromArray(DOUBLES, y, yAt + last).mul(fromArray(DOUBLES, FRESH, freshAt(n)));
        s1 = fromArray(DOUBLES, x, xAt + last).sub(c).fma(tail, s1);
        s0 = s0.add(s1).add(s2.add(s3));
        s0 = s0.add(s0.rearrange(HALVES));
        s0 = s0.add(s0.rearrange(PAIRS));
        return (s0.lane(0) + s0.lane(1)) / OVERCOUNT;
    }

    static void axpy(double a, double[] x, int xAt, double centre, double[] y, int yAt, int n) {
        DoubleVector c = DoubleVector.broadcast(DOUBLES, centre);
        DoubleVector factor = DoubleVector.broadcast(DOUBLES, a);
        int last = n - LANES;
        int i = 0;
        for (; i < n - 4 * LANES; i += 4 * LANES) {
            fromArray(DOUBLES, x, xAt + i)
                    .sub(c)
                    .fma(factor, fromArray(DOUBLES, y, yAt + i))
                    .intoArray(y, yAt + i);
            fromArray(DOUBLES, x, xAt + i + LANES)
                    .sub(c)
                    .fma(factor, fromArray(DOUBLES, y, yAt + i + LANES))
                    .intoArray(y, yAt + i + LANES);
            fromArray(DOUBLES, x, xAt + i + 2 * LANES)
                    .sub(c)
                    .fma(factor, fromArray(DOUBLES, y, yAt + i + 2 * LANES))
                    .intoArray(y, yAt + i + 2 * LANES);
            fromArray(DOUBLES, x, xAt + i + 3 * LANES)
                    .sub(c)
                    .fma(factor, fromArray(DOUBLES, y, yAt + i + 3 * LANES))
                    .intoArray(y, yAt + i + 3 * LANES);
        }
        for (; i < last; i += LANES) {
            fromArray(DOUBLES, x, xAt + i)
                    .sub(c)
                    .fma(factor, fromArray(DOUBLES, y, yAt + i))
                    .intoArray(y, yAt + i);
        }
        DoubleVector tail = factor.mul(fromArray(DOUBLES, FRESH, freshAt(n)));
        fromArray(DOUBLES, x, xAt + last)
                .sub(c)
                .fma(tail, fromArray(DOUBLES, y, yAt + last))
                .intoArray(y, yAt + last);
    }

    static void weightedAxpy(double a, double[] x, int xAt, double centre, double[] w, double[] y, int yAt, int n) {
        DoubleVector c = DoubleVector.broadcast(DOUBLES, centre);
        DoubleVector factor = DoubleVector.broadcast(DOUBLES, a);
        int last = n - LANES;
        int i = 0;
        for (; i < n - 4 * LANES; i += 4 * LANES) {
            fromArray(DOUBLES, x, xAt + i)
                    .sub(c)
                    .mul(factor)
                    .fma(fromArray(DOUBLES, w, yAt + i), fromArray(DOUBLES, y, yAt + i))
                    .intoArray(y, yAt + i);
            fromArray(DOUBLES, x, xAt + i + LANES)
                    .sub(c)
                    .mul(factor)
                    .fma(fromArray(DOUBLES, w, yAt + i + LANES), fromArray(DOUBLES, y, yAt + i + LANES))
                    .intoArray(y, yAt + i + LANES);
            fromArray(DOUBLES, x, xAt + i + 2 * LANES)
                    .sub(c)
                    .mul(factor)
                    .fma(fromArray(DOUBLES, w, yAt + i + 2 * LANES), fromArray(DOUBLES, y, yAt + i + 2 * LANES))
                    .intoArray(y, yAt + i + 2 * LANES);
            fromArray(DOUBLES, x, xAt + i + 3 * LANES)
                    .sub(c)
                    .mul(factor)
                    .fma(fromArray(DOUBLES, w, yAt + i + 3 * LANES), fromArray(DOUBLES, y, yAt + i + 3 * LANES))
                    .intoArray(y, yAt + i + 3 * LANES);
        }
        for (; i < last; i += LANES) {
            fromArray(DOUBLES, x, xAt + i)
                    .sub(c)
                    .mul(factor)
                    .fma(fromArray(DOUBLES, w, yAt + i), fromArray(DOUBLES, y, yAt + i))
                    .intoArray(y, yAt + i);
        }
        DoubleVector tail = factor.mul(fromArray(DOUBLES, FRESH, freshAt(n)));
        fromArray(DOUBLES, x, xAt + last)
                .sub(c)
                .mul(tail)
                .fma(fromArray(DOUBLES, w, yAt + last), fromArray(DOUBLES, y, yAt + last))
                .intoArray(y, yAt + last);
    }

    static void moments(double[] x, int xAt, double centre, double[] w, double[] y, int yAt, int n, double[] sums) {
        DoubleVector c = DoubleVector.broadcast(DOUBLES, centre);
        DoubleVector first = DoubleVector.zero(DOUBLES);
        DoubleVector second = first;
        DoubleVector product = first;
        int last = n - LANES;
        for (int i = 0; i < last; i += LANES) {
            DoubleVector z = fromArray(DOUBLES, x, xAt + i).sub(c);
            DoubleVector weighted = z.mul(fromArray(DOUBLES, w, yAt + i));
            first = first.add(weighted);
            second = weighted.fma(z, second);
            product = z.fma(fromArray(DOUBLES, y, yAt + i), product);
        }
        DoubleVector z = fromArray(DOUBLES, x, xAt + last).sub(c).mul(fromArray(DOUBLES, FRESH, freshAt(n)));
        DoubleVector weighted = z.mul(fromArray(DOUBLES, w, yAt + last));
        first = first.add(weighted);
        second = weighted.fma(z, second);
        product = z.fma(fromArray(DOUBLES, y, yAt + last), product);
        first = first.add(first.rearrange(HALVES));
        first = first.add(first.rearrange(PAIRS));
        sums[0] = (first.lane(0) + first.lane(1)) / OVERCOUNT;
        second = second.add(second.rearrange(HALVES));
        second = second.add(second.rearrange(PAIRS));
        sums[1] = (second.lane(0) + second.lane(1)) / OVERCOUNT;
        product = product.add(product.rearrange(HALVES));
        product = product.add(product.rearrange(PAIRS));
        sums[2] = (product.lane(0) + product.lane(1)) / OVERCOUNT;
    }

    static void dotFour(double[][] x, int xAt, double[] centres, double[] y, int yAt, int n, double[] sums) {
        double[] x0 = x[0];
        double[] x1 = x[1];
        double[] x2 = x[2];
        double[] x3 = x[3];
        DoubleVector c0 = DoubleVector.broadcast(DOUBLES, centres[0]);
        DoubleVector c1 = DoubleVector.broadcast(DOUBLES, centres[1]);
        DoubleVector c2 = DoubleVector.broadcast(DOUBLES, centres[2]);
        DoubleVector c3 = DoubleVector.broadcast(DOUBLES, centres[3]);
        DoubleVector s0 = DoubleVector.zero(DOUBLES);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        int last = n - LANES;
        for (int i = 0; i < last; i += LANES) {
            DoubleVector v = fromArray(DOUBLES, y, yAt + i);
            s0 = fromArray(DOUBLES, x0, xAt + i).sub(c0).fma(v, s0);
            s1 = fromArray(DOUBLES, x1, xAt + i).sub(c1).fma(v, s1);
            s2 = fromArray(DOUBLES, x2, xAt + i).sub(c2).fma(v, s2);
            s3 = fromArray(DOUBLES, x3, xAt + i).sub(c3).fma(v, s3);
        }
        DoubleVector v = fromArray(DOUBLES, y, yAt + last).mul(fromArray(DOUBLES, FRESH, freshAt(n)));
        s0 = fromArray(DOUBLES, x0, xAt + last).sub(c0).fma(v, s0);
        s1 = fromArray(DOUBLES, x1, xAt + last).sub(c1).fma(v, s1);
        s2 = fromArray(DOUBLES, x2, xAt + last).sub(c2).fma(v, s2);
        s3 = fromArray(DOUBLES, x3, xAt + last).sub(c3).fma(v, s3);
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

    static void axpyFour(double[] a, double[][] x, int xAt, double[] centres, double[] y, int yAt, int n) {
        double[] x0 = x[0];
        double[] x1 = x[1];
        double[] x2 = x[2];
        double[] x3 = x[3];
        DoubleVector c0 = DoubleVector.broadcast(DOUBLES, centres[0]);
        DoubleVector c1 = DoubleVector.broadcast(DOUBLES, centres[1]);
        DoubleVector c2 = DoubleVector.broadcast(DOUBLES, centres[2]);
        DoubleVector c3 = DoubleVector.broadcast(DOUBLES, centres[3]);
        DoubleVector a0 = DoubleVector.broadcast(DOUBLES, a[0]);
        DoubleVector a1 = DoubleVector.broadcast(DOUBLES, a[1]);
        DoubleVector a2 = DoubleVector.broadcast(DOUBLES, a[2]);
        DoubleVector a3 = DoubleVector.broadcast(DOUBLES, a[3]);
        int last = n - LANES;
        for (int i = 0; i < last; i += LANES) {
            DoubleVector sum = fromArray(DOUBLES, x0, xAt + i).sub(c0).fma(a0, fromArray(DOUBLES, y, yAt + i));
            sum = fromArray(DOUBLES, x1, xAt + i).sub(c1).fma(a1, sum);
            sum = fromArray(DOUBLES, x2, xAt + i).sub(c2).fma(a2, sum);
            sum = fromArray(DOUBLES, x3, xAt + i).sub(c3).fma(a3, sum);
            sum.intoArray(y, yAt + i);
        }
        DoubleVector sum = fromArray(DOUBLES, x0, xAt + last).sub(c0).mul(a0);
        sum = fromArray(DOUBLES, x1, xAt + last).sub(c1).fma(a1, sum);
        sum = fromArray(DOUBLES, x2, xAt + last).sub(c2).fma(a2, sum);
        sum = fromArray(DOUBLES, x3, xAt + last).sub(c3).fma(a3, sum);
        sum.fma(fromArray(DOUBLES, FRESH, freshAt(n)), fromArray(DOUBLES, y, yAt + last))
                .intoArray(y, yAt + last);
    }
}
