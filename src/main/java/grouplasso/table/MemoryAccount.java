package grouplasso.table;

/** One read's share of an allowance. It draws in steps, so that small charges do not contend. */
final class MemoryAccount {
    private static final long STEP = 1 << 20;

    private final MemoryAllowance allowance;
    private long drawn;
    private long used;

    MemoryAccount(MemoryAllowance allowance) {
        this.allowance = allowance;
    }

    void charge(long bytes) {
        long lacking = used + bytes - drawn;
        if (lacking > 0 && !draw(lacking + STEP) && !draw(lacking)) {
            throw TableException.tooLarge(
                    "The table needs at least %,d MB of memory, more than the limit for reading leaves free. Send fewer"
                            + " rows or columns, use LIBSVM for sparse data, or give the service a larger heap.",
                    (used + bytes + STEP - 1) / STEP);
        }
        used += bytes;
    }

    void release(long bytes) {
        used -= bytes;
    }

    /** Leaves exactly these bytes charged to the allowance. */
    void settle(long kept) {
        used = 0;
        charge(kept);
        allowance.release(drawn - kept);
        drawn = kept;
    }

    private boolean draw(long bytes) {
        boolean granted = allowance.tryCharge(bytes);
        if (granted) {
            drawn += bytes;
        }
        return granted;
    }
}
