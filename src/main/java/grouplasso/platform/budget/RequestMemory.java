package grouplasso.platform.budget;

import grouplasso.platform.budget.MemoryBudget.Lease;
import java.util.concurrent.atomic.AtomicLong;
import org.springframework.stereotype.Component;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/** Memory for the call on this thread, held until its answer has been written. */
@Component
public class RequestMemory {
    /** Small answers come out of the heap's margin, so that they never wait for a large fit. */
    private static final long FREE_BYTES = 256 << 10;

    private final MemoryBudget budget;
    private final AtomicLong names = new AtomicLong();

    RequestMemory(MemoryBudget budget) {
        this.budget = budget;
    }

    public void hold(String what, long bytes) {
        if (bytes > FREE_BYTES) {
            Lease lease = budget.reserve(what, bytes);
            RequestContextHolder.currentRequestAttributes()
                    .registerDestructionCallback(
                            "lease-" + names.incrementAndGet(), lease::close, RequestAttributes.SCOPE_REQUEST);
        }
    }
}
