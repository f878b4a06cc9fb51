package grouplasso.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An immutable table of uniquely named columns. */
public final class Table {
    private final int rows;
    private final List<Column> columns;
    private final Map<String, Column> byName = new HashMap<>();
    private final Map<String, Hint> hints;

    /** What a column looks like, where that bears on its use as a feature. */
    public enum Hint {
        /** The unnamed first column of R and pandas: kept, but no default feature. */
        ROW_NAMES,
        IDENTIFIER,
        DATE
    }

    public Table(int rows, List<Column> columns, Map<String, Hint> hints) {
        this.rows = rows;
        this.columns = List.copyOf(columns);
        this.hints = Map.copyOf(hints);
        for (Column column : columns) {
            if (byName.put(column.name(), column) != null) {
                throw new IllegalArgumentException("Two columns are named " + column.name());
            }
        }
    }

    public int rows() {
        return rows;
    }

    public List<Column> columns() {
        return columns;
    }

    public Optional<Column> column(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    public Optional<Hint> hint(String name) {
        return Optional.ofNullable(hints.get(name));
    }
}
