package grouplasso.platform.budget;

/**
 * The solver threads that all work shares. Work that finds none free still gets the thread it is already on, so that
 * a short fit does not wait for a long one; the number of workers bounds that excess.
 */
public final class ThreadBudget {
    private final int capacity;
    private int inUse;

    public ThreadBudget(int capacity) {
        this.capacity = capacity;
    }

    public int capacity() {
        return capacity;
    }

    public synchronized int inUse() {
        return inUse;
    }

    /** As many of the wished threads as are free, and at least one. */
    public synchronized Grant take(int wish) {
        int threads = Math.max(1, Math.min(wish, capacity - inUse));
        inUse += threads;
        return new Grant(threads);
    }

    public final class Grant implements AutoCloseable {
        private int threads;

        private Grant(int threads) {
            this.threads = threads;
        }

        public int threads() {
            return threads;
        }

        @Override
        public void close() {
            synchronized (ThreadBudget.this) {
                inUse -= threads;
                threads = 0;
            }
        }
    }
}
