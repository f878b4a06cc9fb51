package grouplasso.platform.store;

import io.micrometer.core.instrument.Gauge;
import java.time.Duration;
import java.util.function.Supplier;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Gauges that ask the database at each scrape. They are NaN while it is away, and then only one of them waits. */
@Component
public class StoreGauges {
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(2);

    private final JdbcClient jdbc;
    private volatile long askAgainAt = System.nanoTime();

    StoreGauges(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** The query gives one number; NULL counts as zero. */
    public Gauge.Builder<Supplier<Double>> of(String name, String description, String query) {
        return of(name, description, query, (row, number) -> row.getDouble(1));
    }

    public Gauge.Builder<Supplier<Double>> of(String name, String description, String query, RowMapper<Double> value) {
        return Gauge.builder(name, () -> ask(query, value)).description(description);
    }

    private double ask(String query, RowMapper<Double> value) {
        if (System.nanoTime() - askAgainAt < 0) {
            return Double.NaN;
        }
        try {
            return jdbc.sql(query).query(value).single();
        } catch (DataAccessException e) {
            askAgainAt = System.nanoTime() + PAUSE_AFTER_FAILURE.toNanos();
            return Double.NaN;
        }
    }
}
