package grouplasso.diagnostics;

import java.util.Random;

/**
 * Folds many rows into a few more than there are columns, each row into four random places with random signs. Columns
 * that are independent afterwards were so before; the converse fails with negligible probability, and a witness is
 * checked on the rows themselves. Few rows are left as they are.
 */
final class Sketch {
    private static final int PLACES = 4;
    private static final long SEED = 2012;

    /** The length of a folded column. */
    final int rows;

    /** By source row, then by place: a folded row, or its complement for the negative sign. */
    private final int[] places;

    Sketch(int sourceRows, int columns) {
        rows = rows(sourceRows, columns);
        places = new int[rows == sourceRows ? 0 : Math.multiplyExact(PLACES, sourceRows)];
        Random random = new Random(SEED);
        int stretch = rows / PLACES;
        for (int e = 0; e < places.length; e++) {
            int draw = random.nextInt(2 * stretch);
            int row = e % PLACES * stretch + draw / 2;
            places[e] = draw % 2 == 0 ? row : ~row;
        }
    }

    static int rows(int sourceRows, int columns) {
        long folded = columns + columns / 4L + 256;
        return 2L * sourceRows > 3 * folded ? (int) folded : sourceRows;
    }

    /** Adds a stretch of a column that starts at its row number {@code firstRow}. Norms are kept on average. */
    void add(double[] stretch, int firstRow, double[] folded) {
        if (places.length == 0) {
            System.arraycopy(stretch, 0, folded, firstRow, stretch.length);
            return;
        }
        for (int i = 0, e = PLACES * firstRow; i < stretch.length; i++) {
            double half = stretch[i] / 2;
            for (int end = e + PLACES; e < end; e++) {
                int sign = places[e] >> 31;
                folded[places[e] ^ sign] += (sign | 1) * half;
            }
        }
    }
}
