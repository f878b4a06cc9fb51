package grouplasso.dataset;

import grouplasso.platform.budget.MemoryBudget;
import grouplasso.platform.budget.MemoryBudget.Lease;
import grouplasso.table.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * The tables in memory, each there once. A pinned table stays; the others stay until the memory budget wants the room.
 * A general cache would not do, because it would evict a table that a fit still holds, and free nothing.
 */
@Component
class TableCache {
    private static final long RECHECK_MILLIS = 50;

    private final MemoryBudget memory;
    private final TableStore store;
    private final Map<String, Entry> entries = new ConcurrentHashMap<>();

    TableCache(MemoryBudget memory, TableStore store) {
        this.memory = memory;
        this.store = store;
    }

    /** Takes over a table that was just read, with its lease. */
    synchronized void adopt(String id, Table table, Lease lease) {
        Entry entry = new Entry(id);
        entry.fill(table, lease);
        entries.put(id, entry);
        unpin(entry);
    }

    /** @throws CancellationException if {@code giveUp} says so while waiting for memory or for another loader */
    PinnedTable pin(DatasetRow dataset, BooleanSupplier giveUp) {
        Entry entry = pinOrReserve(dataset.id(), giveUp);
        if (entry.table == null) {
            load(entry, dataset, giveUp);
        }
        return new PinnedTable(Objects.requireNonNull(entry.table), () -> unpin(entry));
    }

    synchronized void forget(String id) {
        Entry entry = entries.remove(id);
        if (entry != null && entry.pins == 0) {
            entry.lease().close();
        }
    }

    long bytes() {
        return entries.values().stream().mapToLong(entry -> entry.bytes).sum();
    }

    /** A pinned entry. If it has no table yet, the caller must load it. */
    private synchronized Entry pinOrReserve(String id, BooleanSupplier giveUp) {
        Entry entry;
        while ((entry = entries.get(id)) != null && entry.table == null) {
            awaitLoader(giveUp);
        }
        if (entry != null && (entry.pins > 0 || entry.lease().resume())) {
            entry.pins++;
            return entry;
        }
        entry = new Entry(id);
        entries.put(id, entry);
        return entry;
    }

    @SuppressWarnings("WaitNotInLoop")
    private void awaitLoader(BooleanSupplier giveUp) {
        if (giveUp.getAsBoolean()) {
            throw new CancellationException();
        }
        try {
            wait(RECHECK_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private void load(Entry entry, DatasetRow dataset, BooleanSupplier giveUp) {
        Lease lease = null;
        try {
            lease = memory.reserve("The dataset", dataset.heapBytes(), giveUp);
            entry.fill(store.read(dataset.id()), lease);
        } catch (IOException e) {
            throw new UncheckedIOException("Dataset " + dataset.id() + " cannot be read", e);
        } finally {
            if (entry.table == null) {
                entries.remove(entry.id, entry);
                if (lease != null) {
                    lease.close();
                }
            }
        }
    }

    private synchronized void unpin(Entry entry) {
        if (--entry.pins > 0) {
            return;
        }
        if (entry.equals(entries.get(entry.id))) {
            entry.lease().rest(() -> entries.remove(entry.id, entry));
        } else {
            entry.lease().close();
        }
    }

    /** Starts with one pin, for whoever fills it. */
    private static final class Entry {
        private final String id;
        private int pins = 1;
        private @Nullable Lease lease;
        private volatile long bytes;
        private volatile @Nullable Table table;

        Entry(String id) {
            this.id = id;
        }

        void fill(Table loaded, Lease held) {
            lease = held;
            bytes = held.bytes();
            table = loaded;
        }

        Lease lease() {
            return Objects.requireNonNull(lease);
        }
    }
}
