package grouplasso.dataset;

import grouplasso.table.Table;
import java.io.IOException;

/** Where the cells of datasets are kept. */
interface TableStore {
    /** Called in the transaction that adds the dataset's row, and undone with it. Returns the bytes stored. */
    long write(String id, Table table) throws IOException;

    Table read(String id) throws IOException;

    /** Called once the dataset's row is gone. */
    void discard(String id);
}
