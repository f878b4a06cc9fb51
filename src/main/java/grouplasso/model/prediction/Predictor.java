package grouplasso.model.prediction;

import grouplasso.model.stored.ModelHeader;
import grouplasso.model.stored.ModelPoint;
import grouplasso.table.Table;

/** Applies a stored point to new rows, matched by column name. Only the columns that the point uses are needed. */
public final class Predictor {
    private Predictor() {}

    /** Refuses rows that it cannot predict with a {@code RequestException} that names column and row. */
    public static Predictions predict(ModelHeader header, ModelPoint point, Table table, PredictionOptions options) {
        throw new UnsupportedOperationException();
    }

    /** The memory that predicting this many rows takes, the answer included. */
    public static long estimatedBytes(ModelHeader header, int rows) {
        throw new UnsupportedOperationException();
    }
}
