package grouplasso.platform.budget;

import grouplasso.platform.Refusal;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * The one account of the heap. Whatever grows with the data takes a {@link Lease} before it allocates. Cached data
 * that nobody is using keeps an idle lease, which is taken back, least recently used first, when room is needed.
 */
public final class MemoryBudget {
    private static final long RECHECK_MILLIS = 50;

    private final long capacity;
    private final long idleCapacity;
    private final Duration patience;
    private final Map<Lease, Runnable> idle = new LinkedHashMap<>();
    private long leased;
    private long idleBytes;
    private boolean holderWaits;

    /** {@code patience} is how long a call from a user waits for room. */
    public MemoryBudget(long capacity, long idleCapacity, Duration patience) {
        this.capacity = capacity;
        this.idleCapacity = idleCapacity;
        this.patience = patience;
    }

    public long capacity() {
        return capacity;
    }

    /** The bytes in use, without idle leases. */
    public synchronized long inUse() {
        return leased - idleBytes;
    }

    /** Refuses what could not run even on an otherwise idle service. */
    public void requireRoomFor(String what, long bytes) {
        if (bytes > capacity) {
            throw Refusal.tooLarge(what + " needs about " + Refusal.size(bytes) + " of memory, and the service has "
                    + Refusal.size(capacity) + " for data. Start it with a larger heap (-Xmx).");
        }
    }

    /** Waits as long as a user would, then refuses. */
    public Lease reserve(String what, long bytes) {
        Lease lease = new Lease();
        requireRoomFor(what, bytes);
        if (!lease.resize(bytes, afterPatience())) {
            throw shortOfMemory(what);
        }
        return lease;
    }

    /**
     * Waits until there is room.
     *
     * @throws CancellationException when {@code giveUp} says so first
     */
    public Lease reserve(String what, long bytes, BooleanSupplier giveUp) {
        Lease lease = new Lease();
        requireRoomFor(what, bytes);
        if (!lease.resize(bytes, giveUp)) {
            throw new CancellationException();
        }
        return lease;
    }

    /** Turns true once a user has waited long enough. */
    public BooleanSupplier afterPatience() {
        long deadline = System.nanoTime() + patience.toNanos();
        return () -> System.nanoTime() - deadline >= 0;
    }

    public static Refusal shortOfMemory(String what) {
        return Refusal.busy(what + " needs memory that other work is using now. Try again shortly.");
    }

    private void evictWhile(BooleanSupplier needed) {
        Iterator<Map.Entry<Lease, Runnable>> oldestFirst = idle.entrySet().iterator();
        while (oldestFirst.hasNext() && needed.getAsBoolean()) {
            Map.Entry<Lease, Runnable> entry = oldestFirst.next();
            Lease lease = entry.getKey();
            entry.getValue().run();
            oldestFirst.remove();
            idleBytes -= lease.bytes;
            leased -= lease.bytes;
            lease.bytes = 0;
        }
    }

    /** A share of the heap, held until it is closed. */
    public final class Lease implements AutoCloseable {
        private long bytes;

        private Lease() {}

        public long bytes() {
            synchronized (MemoryBudget.this) {
                return bytes;
            }
        }

        /**
         * Waits for room until {@code giveUp} says so. Only one lease at a time waits while it holds something, since
         * two could wait for each other; any other fails at once, and so makes room.
         */
        public boolean resize(long newBytes, BooleanSupplier giveUp) {
            synchronized (MemoryBudget.this) {
                if (tryResize(newBytes)) {
                    return true;
                }
                boolean holds = bytes > 0;
                if (newBytes > capacity || (holds && holderWaits)) {
                    return false;
                }
                holderWaits |= holds;
                try {
                    while (!tryResize(newBytes)) {
                        if (giveUp.getAsBoolean()) {
                            return false;
                        }
                        MemoryBudget.this.wait(RECHECK_MILLIS);
                    }
                    return true;
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    return false;
                } finally {
                    holderWaits &= !holds;
                }
            }
        }

        /** Never waits, and never fails to shrink. */
        public boolean tryResize(long newBytes) {
            synchronized (MemoryBudget.this) {
                long growth = newBytes - bytes;
                if (growth > capacity - inUse()) {
                    return false;
                }
                leased += growth;
                bytes = newBytes;
                evictWhile(() -> leased > capacity);
                if (growth < 0) {
                    MemoryBudget.this.notifyAll();
                }
                return true;
            }
        }

        /** Offers the bytes back. If they are taken, {@code drop} must let go of the data, without taking a lock. */
        public void rest(Runnable drop) {
            synchronized (MemoryBudget.this) {
                idle.put(this, drop);
                idleBytes += bytes;
                evictWhile(() -> idleBytes > idleCapacity);
                MemoryBudget.this.notifyAll();
            }
        }

        /** Ends the rest. False if the bytes were taken meanwhile. */
        public boolean resume() {
            synchronized (MemoryBudget.this) {
                if (idle.remove(this) == null) {
                    return false;
                }
                idleBytes -= bytes;
                return true;
            }
        }

        @Override
        public void close() {
            synchronized (MemoryBudget.this) {
                resume();
                tryResize(0);
            }
        }
    }
}
