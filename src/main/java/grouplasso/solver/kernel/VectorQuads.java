package grouplasso.solver.kernel;

import static grouplasso.solver.kernel.VectorKernels.DOUBLES;
import static grouplasso.solver.kernel.VectorKernels.LANES;
import static grouplasso.solver.kernel.VectorKernels.load;
import static grouplasso.solver.kernel.VectorKernels.sum;
import static grouplasso.solver.kernel.VectorKernels.tailMask;

import jdk.incubator.vector.DoubleVector;

/**
 * The kernels on four columns at once, for at least one vector's worth of rows. The last vector overlaps the one before
 * it, with the repeated lanes multiplied by zero, so that short columns pay for no scalar tail.
 */
final class VectorQuads {
    private VectorQuads() {}

    static void dot(double[][] x, int xAt, double[] centres, double[] y, int yAt, int n, double[] sums) {
        double[] x0 = x[0];
        double[] x1 = x[1];
        double[] x2 = x[2];
        double[] x3 = x[3];
        DoubleVector c0 = DoubleVector.broadcast(DOUBLES, centres[0]);
        DoubleVector c1 = DoubleVector.broadcast(DOUBLES, centres[1]);
        DoubleVector c2 = DoubleVector.broadcast(DOUBLES, centres[2]);
        DoubleVector c3 = DoubleVector.broadcast(DOUBLES, centres[3]);
        int last = n - LANES;
        DoubleVector s0 = DoubleVector.zero(DOUBLES);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        for (int i = 0; i < last; i += LANES) {
            DoubleVector v = load(y, yAt + i);
            s0 = load(x0, xAt + i).sub(c0).fma(v, s0);
            s1 = load(x1, xAt + i).sub(c1).fma(v, s1);
            s2 = load(x2, xAt + i).sub(c2).fma(v, s2);
            s3 = load(x3, xAt + i).sub(c3).fma(v, s3);
        }
        DoubleVector v = load(y, yAt + last).mul(tailMask(n));
        sums[0] = sum(load(x0, xAt + last).sub(c0).fma(v, s0));
        sums[1] = sum(load(x1, xAt + last).sub(c1).fma(v, s1));
        sums[2] = sum(load(x2, xAt + last).sub(c2).fma(v, s2));
        sums[3] = sum(load(x3, xAt + last).sub(c3).fma(v, s3));
    }

    static void dot(short[][] x, int xAt, double[] y, int yAt, int n, double[] sums) {
        short[] x0 = x[0];
        short[] x1 = x[1];
        short[] x2 = x[2];
        short[] x3 = x[3];
        int last = n - LANES;
        DoubleVector s0 = DoubleVector.zero(DOUBLES);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        for (int i = 0; i < last; i += LANES) {
            DoubleVector v = load(y, yAt + i);
            s0 = load(x0, xAt + i).fma(v, s0);
            s1 = load(x1, xAt + i).fma(v, s1);
            s2 = load(x2, xAt + i).fma(v, s2);
            s3 = load(x3, xAt + i).fma(v, s3);
        }
        DoubleVector v = load(y, yAt + last).mul(tailMask(n));
        sums[0] = sum(load(x0, xAt + last).fma(v, s0));
        sums[1] = sum(load(x1, xAt + last).fma(v, s1));
        sums[2] = sum(load(x2, xAt + last).fma(v, s2));
        sums[3] = sum(load(x3, xAt + last).fma(v, s3));
    }

    static void axpy(double[] a, double[][] x, int xAt, double[] centres, double[] y, int yAt, int n) {
        double[] x0 = x[0];
        double[] x1 = x[1];
        double[] x2 = x[2];
        double[] x3 = x[3];
        DoubleVector a0 = DoubleVector.broadcast(DOUBLES, a[0]);
        DoubleVector a1 = DoubleVector.broadcast(DOUBLES, a[1]);
        DoubleVector a2 = DoubleVector.broadcast(DOUBLES, a[2]);
        DoubleVector a3 = DoubleVector.broadcast(DOUBLES, a[3]);
        DoubleVector c0 = DoubleVector.broadcast(DOUBLES, centres[0]);
        DoubleVector c1 = DoubleVector.broadcast(DOUBLES, centres[1]);
        DoubleVector c2 = DoubleVector.broadcast(DOUBLES, centres[2]);
        DoubleVector c3 = DoubleVector.broadcast(DOUBLES, centres[3]);
        int last = n - LANES;
        for (int i = 0; i < last; i += LANES) {
            DoubleVector sum = load(x0, xAt + i).sub(c0).fma(a0, load(y, yAt + i));
            sum = load(x1, xAt + i).sub(c1).fma(a1, sum);
            sum = load(x2, xAt + i).sub(c2).fma(a2, sum);
            load(x3, xAt + i).sub(c3).fma(a3, sum).intoArray(y, yAt + i);
        }
        DoubleVector sum = load(x0, xAt + last).sub(c0).mul(a0);
        sum = load(x1, xAt + last).sub(c1).fma(a1, sum);
        sum = load(x2, xAt + last).sub(c2).fma(a2, sum);
        sum = load(x3, xAt + last).sub(c3).fma(a3, sum);
        sum.fma(tailMask(n), load(y, yAt + last)).intoArray(y, yAt + last);
    }

    static void axpy(double[] a, short[][] x, int xAt, double[] y, int yAt, int n) {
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
            DoubleVector sum = load(x0, xAt + i).fma(a0, load(y, yAt + i));
            sum = load(x1, xAt + i).fma(a1, sum);
            sum = load(x2, xAt + i).fma(a2, sum);
            load(x3, xAt + i).fma(a3, sum).intoArray(y, yAt + i);
        }
        DoubleVector sum = load(x0, xAt + last).mul(a0);
        sum = load(x1, xAt + last).fma(a1, sum);
        sum = load(x2, xAt + last).fma(a2, sum);
        sum = load(x3, xAt + last).fma(a3, sum);
        sum.fma(tailMask(n), load(y, yAt + last)).intoArray(y, yAt + last);
    }
}
