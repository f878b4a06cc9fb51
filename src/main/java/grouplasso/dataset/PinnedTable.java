package grouplasso.dataset;

import grouplasso.table.Table;

/** A table whose memory is accounted for until this is closed. */
public final class PinnedTable implements AutoCloseable {
    private final Table table;
    private final Runnable release;

    PinnedTable(Table table, Runnable release) {
        this.table = table;
        this.release = release;
    }

    public Table table() {
        return table;
    }

    @Override
    public void close() {
        release.run();
    }
}
