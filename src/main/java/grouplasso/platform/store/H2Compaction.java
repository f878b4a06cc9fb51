package grouplasso.platform.store;

import grouplasso.platform.Ticker;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/**
 * H2 appends every commit to its file, and reuses that space only when nothing in it is live. The thread that moves
 * live pages together does not run with WRITE_DELAY=0, so this does its work.
 */
@Component
class H2Compaction implements AutoCloseable {
    private static final Duration INTERVAL = Duration.ofSeconds(2);

    /** H2 keeps dead space for 45 s, until the system has surely flushed what replaced it. Each tick flushes. */
    private static final int RETENTION_MILLIS = 10_000;

    private static final int LEAST_LIVE_PERCENT = 60;
    private static final int MOVED_BYTES = 1 << 20;

    private final Ticker ticker;

    H2Compaction(Store store, JdbcTemplate jdbc) {
        ticker = new Ticker("compaction", INTERVAL, () -> {
            if (store.embedded()) {
                jdbc.execute(H2Compaction::compact);
            }
        });
    }

    private static boolean compact(Connection connection) throws SQLException {
        if (!(connection.unwrap(JdbcConnection.class).getSession() instanceof SessionLocal session)) {
            return false;
        }
        MVStore file = session.getDatabase().getStore().getMvStore();
        Map<String, String> figures = new HashMap<>();
        file.populateInfo(figures::put);
        // This rate leaves out the chunks that are too young to move, so an idle store comes to rest.
        int livePercent = Integer.parseInt(figures.getOrDefault("info.CHUNKS_FILL_RATE_RW", "100"));
        boolean moved = livePercent < LEAST_LIVE_PERCENT && file.compact(LEAST_LIVE_PERCENT, MOVED_BYTES);
        file.commit();
        file.sync();
        file.setRetentionTime(RETENTION_MILLIS);
        return moved;
    }

    @Override
    public void close() {
        ticker.close();
    }
}
