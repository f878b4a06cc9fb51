package grouplasso.solver.kernel;

/** Plain loops: the fallback without the Vector API, and for columns shorter than a vector. */
final class ScalarKernels implements Kernels {
    private static final int PANEL_WIDTH = 8;

    @Override
    public double dot(double[] x, int xAt, double centre, double[] y, int yAt, int n) {
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i + 1 < n; i += 2) {
            even += (x[xAt + i] - centre) * y[yAt + i];
            odd += (x[xAt + i + 1] - centre) * y[yAt + i + 1];
        }
        return i < n ? even + odd + (x[xAt + i] - centre) * y[yAt + i] : even + odd;
    }

    @Override
    public double dot(short[] x, int xAt, double[] y, int yAt, int n) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += x[xAt + i] * y[yAt + i];
        }
        return sum;
    }

    @Override
    public void axpy(double a, double[] x, int xAt, double centre, double[] y, int yAt, int n) {
        for (int i = 0; i < n; i++) {
            y[yAt + i] += a * (x[xAt + i] - centre);
        }
    }

    @Override
    public void axpy(double a, short[] x, int xAt, double[] y, int yAt, int n) {
        for (int i = 0; i < n; i++) {
            y[yAt + i] += a * x[xAt + i];
        }
    }

    @Override
    public void dotFour(double[][] x, int xAt, double[] centres, double[] y, int yAt, int n, double[] sums) {
        for (int c = 0; c < 4; c++) {
            sums[c] = dot(x[c], xAt, centres[c], y, yAt, n);
        }
    }

    @Override
    public void dotFour(short[][] x, int xAt, double[] y, int yAt, int n, double[] sums) {
        for (int c = 0; c < 4; c++) {
            sums[c] = dot(x[c], xAt, y, yAt, n);
        }
    }

    @Override
    public void axpyFour(double[] a, double[][] x, int xAt, double[] centres, double[] y, int yAt, int n) {
        for (int c = 0; c < 4; c++) {
            axpy(a[c], x[c], xAt, centres[c], y, yAt, n);
        }
    }

    @Override
    public void axpyFour(double[] a, short[][] x, int xAt, double[] y, int yAt, int n) {
        for (int c = 0; c < 4; c++) {
            axpy(a[c], x[c], xAt, y, yAt, n);
        }
    }

    @Override
    public void weightedAxpy(double a, double[] x, int xAt, double centre, double[] w, double[] y, int yAt, int n) {
        for (int i = 0; i < n; i++) {
            y[yAt + i] += a * w[yAt + i] * (x[xAt + i] - centre);
        }
    }

    @Override
    public void weightedAxpy(double a, short[] x, int xAt, double[] w, double[] y, int yAt, int n) {
        for (int i = 0; i < n; i++) {
            y[yAt + i] += a * w[yAt + i] * x[xAt + i];
        }
    }

    @Override
    public void moments(double[] x, int xAt, double centre, double[] w, double[] y, int yAt, int n, double[] sums) {
        double first = 0;
        double second = 0;
        double product = 0;
        for (int i = 0; i < n; i++) {
            double z = x[xAt + i] - centre;
            first += w[yAt + i] * z;
            second += w[yAt + i] * z * z;
            product += y[yAt + i] * z;
        }
        sums[0] = first;
        sums[1] = second;
        sums[2] = product;
    }

    @Override
    public void moments(short[] x, int xAt, double[] w, int wAt, int n, double[] sums) {
        double first = 0;
        double second = 0;
        for (int i = 0; i < n; i++) {
            double weighted = w[wAt + i] * x[xAt + i];
            first += weighted;
            second += weighted * x[xAt + i];
        }
        sums[0] = first;
        sums[1] = second;
    }

    @Override
    public double quantise(double[] x, int xAt, double centre, short[] out, int n) {
        double max = 0;
        for (int i = xAt; i < xAt + n; i++) {
            max = Math.max(max, Math.abs(x[i] - centre));
        }
        double step = stepFor(max);
        for (int i = xAt; i < xAt + n; i++) {
            out[i] = (short) (int) Math.rint((x[i] - centre) * (1 / step));
        }
        return step;
    }

    /** The step at which 16 bits reach a distance; large enough to have a finite inverse. */
    static double stepFor(double distance) {
        return Math.max(Double.MIN_NORMAL, distance / Short.MAX_VALUE);
    }

    @Override
    public void exp(double[] x, int n) {
        for (int i = 0; i < n; i++) {
            x[i] = Math.exp(x[i]);
        }
    }

    @Override
    public void log1p(double[] x, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.log1p(x[i]);
        }
    }

    @Override
    public void power(double[] x, double exponent, int n) {
        for (int i = 0; i < n; i++) {
            x[i] = Math.pow(x[i], exponent);
        }
    }

    @Override
    public int panelWidth() {
        return PANEL_WIDTH;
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
        for (int c = 0; c < TILE_COLUMNS; c++) {
            for (int j = 0; j < PANEL_WIDTH; j += 4) {
                double s0 = 0;
                double s1 = 0;
                double s2 = 0;
                double s3 = 0;
                for (int i = 0; i < n; i++) {
                    double x = columns[columnsAt + c * stride + i];
                    int at = panelAt + i * PANEL_WIDTH + j;
                    s0 += x * panel[at];
                    s1 += x * panel[at + 1];
                    s2 += x * panel[at + 2];
                    s3 += x * panel[at + 3];
                }
                int at = tileAt + c * PANEL_WIDTH + j;
                tile[at] += s0;
                tile[at + 1] += s1;
                tile[at + 2] += s2;
                tile[at + 3] += s3;
            }
        }
    }
}
