package grouplasso.table;

/** The file formats that {@link TableReader} takes. */
public enum Format {
    /** Any text table, whatever its separator. */
    CSV,
    JSON,
    JSONL,
    NPY,
    XLSX,
    LIBSVM
}
