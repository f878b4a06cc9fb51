package grouplasso.table;

/** What a column holds, however it is laid out. */
public enum ColumnType {
    NUMERIC,
    CATEGORICAL
}
