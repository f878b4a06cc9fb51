package grouplasso.solver.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the parts of a loop on the calling thread and a few helpers. The loops last tens of microseconds, less than it
 * takes to wake a pool's thread, so helpers spin for a moment between them. Callers cut work into parts by its size
 * alone, which keeps sums, and so answers, independent of the number of threads.
 */
public final class Team implements AutoCloseable {
    private static final long SPIN_NANOS = 2_000_000;
    private static final long CELLS_PER_PART = 1 << 15;

    private final int threads;
    private final List<Thread> helpers = new ArrayList<>();
    private volatile Loop current = new Loop(0, part -> {});
    private volatile boolean closed;

    @FunctionalInterface
    public interface RangeTask {
        void run(int from, int to);
    }

    private static final class Loop {
        private final int parts;
        private final IntConsumer body;
        private final AtomicInteger claimed = new AtomicInteger();
        private final AtomicInteger finished = new AtomicInteger();
        private volatile @Nullable Throwable failure;

        Loop(int parts, IntConsumer body) {
            this.parts = parts;
            this.body = body;
        }

        void work() {
            for (int part = claimed.getAndIncrement(); part < parts; part = claimed.getAndIncrement()) {
                try {
                    body.accept(part);
                } catch (RuntimeException | Error e) {
                    failure = e;
                } finally {
                    finished.incrementAndGet();
                }
            }
        }
    }

    public Team(int threads) {
        this.threads = threads;
    }

    /** Covers [0, count) with ranges, given that the whole loop touches about {@code cells} matrix entries. */
    public void forRanges(int count, long cells, RangeTask task) {
        int parts = threads == 1 ? 1 : (int) Math.min(Math.min(count, 16L * threads), cells / CELLS_PER_PART);
        if (parts <= 1) {
            task.run(0, count);
        } else {
            forParts(parts, part -> task.run(edge(count, part, parts), edge(count, part + 1, parts)));
        }
    }

    /** Where part number {@code part} of [0, count) starts. */
    public static int edge(int count, int part, int parts) {
        return (int) ((long) count * part / parts);
    }

    public void forParts(int parts, IntConsumer body) {
        if (threads == 1 || parts == 1) {
            for (int part = 0; part < parts; part++) {
                body.accept(part);
            }
            return;
        }
        Loop loop = new Loop(parts, body);
        current = loop;
        while (helpers.size() < Math.min(threads, parts) - 1) {
            Thread helper = new Thread(this::help, "solver-helper");
            helper.setDaemon(true);
            helper.start();
            helpers.add(helper);
        }
        helpers.forEach(LockSupport::unpark);
        loop.work();
        for (int spins = 0; loop.finished.get() < parts; spins++) {
            if (spins < 50_000) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(50_000);
            }
        }
        if (loop.failure instanceof RuntimeException e) {
            throw e;
        }
        if (loop.failure instanceof Error e) {
            throw e;
        }
    }

    private void help() {
        while (!closed) {
            Loop loop = current;
            loop.work();
            long idleSince = System.nanoTime();
            while (current == loop && !closed) {
                if (System.nanoTime() - idleSince < SPIN_NANOS) {
                    Thread.onSpinWait();
                } else {
                    LockSupport.park();
                }
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        helpers.forEach(LockSupport::unpark);
    }
}
