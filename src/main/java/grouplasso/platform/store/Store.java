package grouplasso.platform.store;

import grouplasso.platform.Ticker;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLRecoverableException;
import java.sql.SQLTransientException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.transaction.TransactionSystemException;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** What the repositories share: transactions, the admission lock, ids and times. */
@Component
public class Store implements AutoCloseable {
    /** Stands for the id of the caller's newest dataset or fit. */
    public static final String LATEST = "latest";

    private static final Pattern ID = Pattern.compile("[0-9a-f-]{36}");

    /** SQLSTATE classes: connection exception, insufficient resources, operator intervention. */
    private static final Pattern AWAY_STATES = Pattern.compile("(08|53|57).*");

    private static final Duration TIDYING_INTERVAL = Duration.ofSeconds(2);

    private final JdbcClient jdbc;
    private final JdbcTemplate template;
    private final TransactionTemplate transactions;
    private final boolean embedded;
    private final Ticker tidying;

    Store(JdbcClient jdbc, JdbcTemplate template, TransactionTemplate transactions) {
        this.jdbc = jdbc;
        this.template = template;
        this.transactions = transactions;
        this.embedded =
                "H2".equals(template.execute((Connection c) -> c.getMetaData().getDatabaseProductName()));
        this.tidying = new Ticker("store", TIDYING_INTERVAL, () -> onH2File(H2File::tidy));
    }

    /** True for H2, which only this process uses. */
    public boolean embedded() {
        return embedded;
    }

    /** What this commits survives a kill. On H2, a write outside a transaction may not for two seconds. */
    public <T> T transaction(Supplier<T> work) {
        return Objects.requireNonNull(transactions.execute(status -> {
            afterCommit(() -> onH2File(H2File::anchor));
            return work.get();
        }));
    }

    public void run(Runnable work) {
        transaction(() -> {
            work.run();
            return true;
        });
    }

    private void onH2File(Consumer<H2File> action) {
        if (embedded) {
            template.execute((Connection connection) -> {
                H2File.of(connection).ifPresent(action);
                return true;
            });
        }
    }

    @Override
    public void close() {
        tidying.close();
    }

    /** Runs the action once the transaction on this thread has committed. */
    public static void afterCommit(Runnable action) {
        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public void afterCommit() {
                action.run();
            }
        });
    }

    /**
     * Until this transaction ends, no other on any replica admits a fit, admits a dataset or deletes one. That makes
     * the limits, idempotency keys and "no unfinished fit needs it" exact.
     */
    public void lockAdmission() {
        jdbc.sql("SELECT id FROM admission_lock FOR UPDATE")
                .query(Integer.class)
                .single();
    }

    /** Whether the failure means that the database cannot be used now, and may be later. */
    public static boolean isAway(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof DataAccessResourceFailureException
                    || cause instanceof CannotCreateTransactionException
                    || cause instanceof TransactionSystemException
                    || cause instanceof SQLTransientException
                    || cause instanceof SQLRecoverableException
                    || (cause instanceof SQLException sql
                            && AWAY_STATES
                                    .matcher(String.valueOf(sql.getSQLState()))
                                    .matches())) {
                return true;
            }
        }
        return false;
    }

    public static String newId() {
        return UUID.randomUUID().toString();
    }

    /** Other text is never sent to the database, which would choke on some of it. */
    public static boolean isId(String text) {
        return ID.matcher(text).matches();
    }

    /** The time, as precise as both databases keep it. */
    public static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.MICROS);
    }

    public static OffsetDateTime timestamp(Instant time) {
        return time.atOffset(ZoneOffset.UTC);
    }

    public static Instant instant(ResultSet row, String column) throws SQLException {
        return Objects.requireNonNull(instantOrNull(row, column), column);
    }

    public static @Nullable Instant instantOrNull(ResultSet row, String column) throws SQLException {
        OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
        return time == null ? null : time.toInstant();
    }
}
