package grouplasso.platform.store;

import grouplasso.platform.Refusal;
import grouplasso.platform.Settings;
import grouplasso.platform.access.Owner;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.util.unit.DataSize;

/** The limit on the bytes that one owner's datasets and fits take up. */
@Component
public class StorageQuota {
    private final JdbcClient jdbc;
    private final @Nullable DataSize limit;

    StorageQuota(JdbcClient jdbc, Settings settings) {
        this.jdbc = jdbc;
        this.limit = settings.perOwner().maxStored();
    }

    /** Refuses unless what the owner has stored, this transaction's rows included, is within the limit. */
    public void check(Owner owner) {
        if (limit == null) {
            return;
        }
        long stored = jdbc.sql("""
                        SELECT (SELECT COALESCE(SUM(stored_bytes), 0) FROM dataset WHERE owner = :owner)
                             + (SELECT COALESCE(SUM(stored_bytes), 0) FROM fit WHERE owner = :owner)""").param("owner", owner.id()).query(Long.class).single();
        if (stored > limit.toBytes()) {
            throw Refusal.tooLarge("Your datasets and fits would take up " + Refusal.size(stored)
                    + ", and the limit is " + Refusal.size(limit.toBytes())
                    + " (grouplasso.per-owner.max-stored). Delete some of them.");
        }
    }
}
