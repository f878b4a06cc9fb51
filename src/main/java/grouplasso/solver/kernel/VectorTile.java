package grouplasso.solver.kernel;

import static grouplasso.solver.kernel.Lanes.DOUBLES;
import static grouplasso.solver.kernel.Lanes.LANES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** The inner kernels of a matrix product, with as many sums as the registers hold: 16 on AVX2, and 32 on AVX-512. */
final class VectorTile {
    static final int WIDTH = 3 * LANES;

    private VectorTile() {}

    static void addFour(
            double[] columns, int columnsAt, int stride, double[] panel, int panelAt, int n, double[] tile, int at) {
        DoubleVector a0 = fromArray(DOUBLES, tile, at);
        DoubleVector a1 = fromArray(DOUBLES, tile, at + LANES);
        DoubleVector a2 = fromArray(DOUBLES, tile, at + 2 * LANES);
        DoubleVector b0 = fromArray(DOUBLES, tile, at + 3 * LANES);
        DoubleVector b1 = fromArray(DOUBLES, tile, at + 4 * LANES);
        DoubleVector b2 = fromArray(DOUBLES, tile, at + 5 * LANES);
        DoubleVector c0 = fromArray(DOUBLES, tile, at + 6 * LANES);
        DoubleVector c1 = fromArray(DOUBLES, tile, at + 7 * LANES);
        DoubleVector c2 = fromArray(DOUBLES, tile, at + 8 * LANES);
        DoubleVector d0 = fromArray(DOUBLES, tile, at + 9 * LANES);
        DoubleVector d1 = fromArray(DOUBLES, tile, at + 10 * LANES);
        DoubleVector d2 = fromArray(DOUBLES, tile, at + 11 * LANES);
        for (int row = 0; row < n; row++) {
            DoubleVector p0 = fromArray(DOUBLES, panel, panelAt + row * WIDTH);
            DoubleVector p1 = fromArray(DOUBLES, panel, panelAt + row * WIDTH + LANES);
            DoubleVector p2 = fromArray(DOUBLES, panel, panelAt + row * WIDTH + 2 * LANES);
            DoubleVector a = DoubleVector.broadcast(DOUBLES, columns[columnsAt + row]);
            a0 = a.fma(p0, a0);
            a1 = a.fma(p1, a1);
            a2 = a.fma(p2, a2);
            DoubleVector b = DoubleVector.broadcast(DOUBLES, columns[columnsAt + stride + row]);
            b0 = b.fma(p0, b0);
            b1 = b.fma(p1, b1);
            b2 = b.fma(p2, b2);
            DoubleVector c = DoubleVector.broadcast(DOUBLES, columns[columnsAt + 2 * stride + row]);
            c0 = c.fma(p0, c0);
            c1 = c.fma(p1, c1);
            c2 = c.fma(p2, c2);
            DoubleVector d = DoubleVector.broadcast(DOUBLES, columns[columnsAt + 3 * stride + row]);
            d0 = d.fma(p0, d0);
            d1 = d.fma(p1, d1);
            d2 = d.fma(p2, d2);
        }
        a0.intoArray(tile, at);
        a1.intoArray(tile, at + LANES);
        a2.intoArray(tile, at + 2 * LANES);
        b0.intoArray(tile, at + 3 * LANES);
        b1.intoArray(tile, at + 4 * LANES);
        b2.intoArray(tile, at + 5 * LANES);
        c0.intoArray(tile, at + 6 * LANES);
        c1.intoArray(tile, at + 7 * LANES);
        c2.intoArray(tile, at + 8 * LANES);
        d0.intoArray(tile, at + 9 * LANES);
        d1.intoArray(tile, at + 10 * LANES);
        d2.intoArray(tile, at + 11 * LANES);
    }

    static void addEight(
            double[] columns, int columnsAt, int stride, double[] panel, int panelAt, int n, double[] tile, int at) {
        DoubleVector a0 = fromArray(DOUBLES, tile, at);
        DoubleVector a1 = fromArray(DOUBLES, tile, at + LANES);
        DoubleVector a2 = fromArray(DOUBLES, tile, at + 2 * LANES);
        DoubleVector b0 = fromArray(DOUBLES, tile, at + 3 * LANES);
        DoubleVector b1 = fromArray(DOUBLES, tile, at + 4 * LANES);
        DoubleVector b2 = fromArray(DOUBLES, tile, at + 5 * LANES);
        DoubleVector c0 = fromArray(DOUBLES, tile, at + 6 * LANES);
        DoubleVector c1 = fromArray(DOUBLES, tile, at + 7 * LANES);
        DoubleVector c2 = fromArray(DOUBLES, tile, at + 8 * LANES);
        DoubleVector d0 = fromArray(DOUBLES, tile, at + 9 * LANES);
        DoubleVector d1 = fromArray(DOUBLES, tile, at + 10 * LANES);
        DoubleVector d2 = fromArray(DOUBLES, tile, at + 11 * LANES);
        DoubleVector e0 = fromArray(DOUBLES, tile, at + 12 * LANES);
        DoubleVector e1 = fromArray(DOUBLES, tile, at + 13 * LANES);
        DoubleVector e2 = fromArray(DOUBLES, tile, at + 14 * LANES);
        DoubleVector f0 = fromArray(DOUBLES, tile, at + 15 * LANES);
        DoubleVector f1 = fromArray(DOUBLES, tile, at + 16 * LANES);
        DoubleVector f2 = fromArray(DOUBLES, tile, at + 17 * LANES);
        DoubleVector g0 = fromArray(DOUBLES, tile, at + 18 * LANES);
        DoubleVector g1 = fromArray(DOUBLES, tile, at + 19 * LANES);
        DoubleVector g2 = fromArray(DOUBLES, tile, at + 20 * LANES);
        DoubleVector h0 = fromArray(DOUBLES, tile, at + 21 * LANES);
        DoubleVector h1 = fromArray(DOUBLES, tile, at + 22 * LANES);
        DoubleVector h2 = fromArray(DOUBLES, tile, at + 23 * LANES);
        for (int row = 0; row < n; row++) {
            DoubleVector p0 = fromArray(DOUBLES, panel, panelAt + row * WIDTH);
            DoubleVector p1 = fromArray(DOUBLES, panel, panelAt + row * WIDTH + LANES);
            DoubleVector p2 = fromArray(DOUBLES, panel, panelAt + row * WIDTH + 2 * LANES);
            DoubleVector a = DoubleVector.broadcast(DOUBLES, columns[columnsAt + row]);
            a0 = a.fma(p0, a0);
            a1 = a.fma(p1, a1);
            a2 = a.fma(p2, a2);
            DoubleVector b = DoubleVector.broadcast(DOUBLES, columns[columnsAt + stride + row]);
            b0 = b.fma(p0, b0);
            b1 = b.fma(p1, b1);
            b2 = b.fma(p2, b2);
            DoubleVector c = DoubleVector.broadcast(DOUBLES, columns[columnsAt + 2 * stride + row]);
            c0 = c.fma(p0, c0);
            c1 = c.fma(p1, c1);
            c2 = c.fma(p2, c2);
            DoubleVector d = DoubleVector.broadcast(DOUBLES, columns[columnsAt + 3 * stride + row]);
            d0 = d.fma(p0, d0);
            d1 = d.fma(p1, d1);
            d2 = d.fma(p2, d2);
            DoubleVector e = DoubleVector.broadcast(DOUBLES, columns[columnsAt + 4 * stride + row]);
            e0 = e.fma(p0, e0);
            e1 = e.fma(p1, e1);
            e2 = e.fma(p2, e2);
            DoubleVector f = DoubleVector.broadcast(DOUBLES, columns[columnsAt + 5 * stride + row]);
            f0 = f.fma(p0, f0);
            f1 = f.fma(p1, f1);
            f2 = f.fma(p2, f2);
            DoubleVector g = DoubleVector.broadcast(DOUBLES, columns[columnsAt + 6 * stride + row]);
            g0 = g.fma(p0, g0);
            g1 = g.fma(p1, g1);
            g2 = g.fma(p2, g2);
            DoubleVector h = DoubleVector.broadcast(DOUBLES, columns[columnsAt + 7 * stride + row]);
            h0 = h.fma(p0, h0);
            h1 = h.fma(p1, h1);
            h2 = h.fma(p2, h2);
        }
        a0.intoArray(tile, at);
        a1.intoArray(tile, at + LANES);
        a2.intoArray(tile, at + 2 * LANES);
        b0.intoArray(tile, at + 3 * LANES);
        b1.intoArray(tile, at + 4 * LANES);
        b2.intoArray(tile, at + 5 * LANES);
        c0.intoArray(tile, at + 6 * LANES);
        c1.intoArray(tile, at + 7 * LANES);
        c2.intoArray(tile, at + 8 * LANES);
        d0.intoArray(tile, at + 9 * LANES);
        d1.intoArray(tile, at + 10 * LANES);
        d2.intoArray(tile, at + 11 * LANES);
        e0.intoArray(tile, at + 12 * LANES);
        e1.intoArray(tile, at + 13 * LANES);
        e2.intoArray(tile, at + 14 * LANES);
        f0.intoArray(tile, at + 15 * LANES);
        f1.intoArray(tile, at + 16 * LANES);
        f2.intoArray(tile, at + 17 * LANES);
        g0.intoArray(tile, at + 18 * LANES);
        g1.intoArray(tile, at + 19 * LANES);
        g2.intoArray(tile, at + 20 * LANES);
        h0.intoArray(tile, at + 21 * LANES);
        h1.intoArray(tile, at + 22 * LANES);
        h2.intoArray(tile, at + 23 * LANES);
    }
}
