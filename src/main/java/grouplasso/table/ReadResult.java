package grouplasso.table;

import java.util.List;

/** A table, how its file was read, and what the user should check. */
public record ReadResult(Table table, Dialect dialect, List<String> warnings) {}
