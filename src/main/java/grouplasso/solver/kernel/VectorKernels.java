package grouplasso.solver.kernel;

import static grouplasso.solver.kernel.Lanes.LANES;

/**
 * The kernels on the Vector API. Its vectors stay in registers only if the JIT inlines every call that touches them;
 * where it runs out of budget they are allocated instead, and the loop runs several times slower. So the loops call no
 * helper that takes or returns a vector, and each is written out beyond the size at which the JIT would inline it into
 * a caller. A test holds both rules.
 */
final class VectorKernels implements Kernels {
    private static final ScalarKernels SCALAR = new ScalarKernels();

    @Override
    public double dot(double[] x, int xAt, double centre, double[] y, int yAt, int n) {
        return n < LANES ? SCALAR.dot(x, xAt, centre, y, yAt, n) : DoubleLoops.dot(x, xAt, centre, y, yAt, n);
    }

    @Override
    public double dot(short[] x, int xAt, double[] y, int yAt, int n) {
        return n < LANES ? SCALAR.dot(x, xAt, y, yAt, n) : ShortLoops.dot(x, xAt, y, yAt, n);
    }

    @Override
    public void axpy(double a, double[] x, int xAt, double centre, double[] y, int yAt, int n) {
        if (n < LANES) {
            SCALAR.axpy(a, x, xAt, centre, y, yAt, n);
        } else {
            DoubleLoops.axpy(a, x, xAt, centre, y, yAt, n);
        }
    }

    @Override
    public void axpy(double a, short[] x, int xAt, double[] y, int yAt, int n) {
        if (n < LANES) {
            SCALAR.axpy(a, x, xAt, y, yAt, n);
        } else {
            ShortLoops.axpy(a, x, xAt, y, yAt, n);
        }
    }

    @Override
    public void dotFour(double[][] x, int xAt, double[] centres, double[] y, int yAt, int n, double[] sums) {
        if (n < LANES) {
            SCALAR.dotFour(x, xAt, centres, y, yAt, n, sums);
        } else {
            DoubleLoops.dotFour(x, xAt, centres, y, yAt, n, sums);
        }
    }

    @Override
    public void dotFour(short[][] x, int xAt, double[] y, int yAt, int n, double[] sums) {
        if (n < LANES) {
            SCALAR.dotFour(x, xAt, y, yAt, n, sums);
        } else {
            ShortLoops.dotFour(x, xAt, y, yAt, n, sums);
        }
    }

    @Override
    public void axpyFour(double[] a, double[][] x, int xAt, double[] centres, double[] y, int yAt, int n) {
        if (n < LANES) {
            SCALAR.axpyFour(a, x, xAt, centres, y, yAt, n);
        } else {
            DoubleLoops.axpyFour(a, x, xAt, centres, y, yAt, n);
        }
    }

    @Override
    public void axpyFour(double[] a, short[][] x, int xAt, double[] y, int yAt, int n) {
        if (n < LANES) {
            SCALAR.axpyFour(a, x, xAt, y, yAt, n);
        } else {
            ShortLoops.axpyFour(a, x, xAt, y, yAt, n);
        }
    }

    @Override
    public void weightedAxpy(double a, double[] x, int xAt, double centre, double[] w, double[] y, int yAt, int n) {
        if (n < LANES) {
            SCALAR.weightedAxpy(a, x, xAt, centre, w, y, yAt, n);
        } else {
            DoubleLoops.weightedAxpy(a, x, xAt, centre, w, y, yAt, n);
        }
    }

    @Override
    public void weightedAxpy(double a, short[] x, int xAt, double[] w, double[] y, int yAt, int n) {
        if (n < LANES) {
            SCALAR.weightedAxpy(a, x, xAt, w, y, yAt, n);
        } else {
            ShortLoops.weightedAxpy(a, x, xAt, w, y, yAt, n);
        }
    }

    @Override
    public void moments(double[] x, int xAt, double centre, double[] w, double[] y, int yAt, int n, double[] sums) {
        if (n < LANES) {
            SCALAR.moments(x, xAt, centre, w, y, yAt, n, sums);
        } else {
            DoubleLoops.moments(x, xAt, centre, w, y, yAt, n, sums);
        }
    }

    @Override
    public void moments(short[] x, int xAt, double[] w, int wAt, int n, double[] sums) {
        if (n < LANES) {
            SCALAR.moments(x, xAt, w, wAt, n, sums);
        } else {
            ShortLoops.moments(x, xAt, w, wAt, n, sums);
        }
    }

    @Override
    public double quantise(double[] x, int xAt, double centre, short[] out, int n) {
        return n < LANES ? SCALAR.quantise(x, xAt, centre, out, n) : ShortLoops.quantise(x, xAt, centre, out, n);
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
    public void power(double[] x, double exponent, int n) {
        int vectors = n / LANES * LANES;
        for (int i = vectors; i < n; i++) {
            x[i] = Math.pow(x[i], exponent);
        }
        VectorFunctions.scaledLog(x, exponent, vectors);
        VectorFunctions.exp(x, vectors);
    }

    @Override
    public int panelWidth() {
        return VectorTile.WIDTH;
    }

    @Override
    public void addTile(
            double[] columns,
            int columnsAt,
            int stride,
            double[] panel,
            int panelAt,
            int n,
            double[] tile,
            int tileAt) {
        if (LANES == 8) {
            VectorTile.addEight(columns, columnsAt, stride, panel, panelAt, n, tile, tileAt);
        } else {
            for (int c = 0; c < TILE_COLUMNS; c += 4) {
                VectorTile.addFour(
                        columns,
                        columnsAt + c * stride,
                        stride,
                        panel,
                        panelAt,
                        n,
                        tile,
                        tileAt + c * VectorTile.WIDTH);
            }
        }
    }
}
