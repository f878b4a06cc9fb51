package grouplasso.solver.kernel;

import static grouplasso.solver.kernel.Lanes.DOUBLES;
import static grouplasso.solver.kernel.Lanes.LANES;

import jdk.incubator.vector.DoubleVector;

/** The inner kernel of a matrix product: 4 × 3 vectors of sums, which with their operands fill 16 registers. */
final class VectorTile {
    static final int WIDTH = 3 * LANES;

    private VectorTile() {}

    static void add(double[] columns, int columnsAt, int stride, double[] panel, int panelAt, int n, double[] tile, int at) {
        DoubleVector a0 = DoubleVector.fromArray(DOUBLES, tile, at);
        DoubleVector a1 = DoubleVector.fromArray(DOUBLES, tile, at + LANES);
        DoubleVector a2 = DoubleVector.fromArray(DOUBLES, tile, at + 2 * LANES);
        DoubleVector b0 = DoubleVector.fromArray(DOUBLES, tile, at + 3 * LANES);
        DoubleVector b1 = DoubleVector.fromArray(DOUBLES, tile, at + 4 * LANES);
        DoubleVector b2 = DoubleVector.fromArray(DOUBLES, tile, at + 5 * LANES);
        DoubleVector c0 = DoubleVector.fromArray(DOUBLES, tile, at + 6 * LANES);
        DoubleVector c1 = DoubleVector.fromArray(DOUBLES, tile, at + 7 * LANES);
        DoubleVector c2 = DoubleVector.fromArray(DOUBLES, tile, at + 8 * LANES);
        DoubleVector d0 = DoubleVector.fromArray(DOUBLES, tile, at + 9 * LANES);
        DoubleVector d1 = DoubleVector.fromArray(DOUBLES, tile, at + 10 * LANES);
        DoubleVector d2 = DoubleVector.fromArray(DOUBLES, tile, at + 11 * LANES);
        for (int i = 0; i < n; i++) {
            DoubleVector p0 = DoubleVector.fromArray(DOUBLES, panel, panelAt + i * WIDTH);
            DoubleVector p1 = DoubleVector.fromArray(DOUBLES, panel, panelAt + i * WIDTH + LANES);
            DoubleVector p2 = DoubleVector.fromArray(DOUBLES, panel, panelAt + i * WIDTH + 2 * LANES);
            DoubleVector a = DoubleVector.broadcast(DOUBLES, columns[columnsAt + i]);
            a0 = a.fma(p0, a0);
            a1 = a.fma(p1, a1);
            a2 = a.fma(p2, a2);
            DoubleVector b = DoubleVector.broadcast(DOUBLES, columns[columnsAt + stride + i]);
            b0 = b.fma(p0, b0);
            b1 = b.fma(p1, b1);
            b2 = b.fma(p2, b2);
            DoubleVector c = DoubleVector.broadcast(DOUBLES, columns[columnsAt + 2 * stride + i]);
            c0 = c.fma(p0, c0);
            c1 = c.fma(p1, c1);
            c2 = c.fma(p2, c2);
            DoubleVector d = DoubleVector.broadcast(DOUBLES, columns[columnsAt + 3 * stride + i]);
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
}
