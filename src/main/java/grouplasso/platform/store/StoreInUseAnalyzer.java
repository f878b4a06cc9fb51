package grouplasso.platform.store;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** Says plainly why a second service does not start on the same data directory. */
final class StoreInUseAnalyzer extends AbstractFailureAnalyzer<SQLException> {
    private static final String H2_ALREADY_OPEN = "90020";

    @Override
    protected @Nullable FailureAnalysis analyze(Throwable failure, SQLException cause) {
        if (!H2_ALREADY_OPEN.equals(cause.getSQLState())) {
            return null;
        }
        return new FailureAnalysis(
                "Another process is using the store in the data directory.",
                "Stop it, or give this one its own --grouplasso.data-dir and --server.port. Replicas that share their"
                        + " data need PostgreSQL.",
                cause);
    }
}
