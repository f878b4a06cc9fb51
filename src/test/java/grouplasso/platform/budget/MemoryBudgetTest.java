package grouplasso.platform.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import grouplasso.platform.Refusal;
import grouplasso.platform.budget.MemoryBudget.Lease;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class MemoryBudgetTest {
    private final MemoryBudget budget = new MemoryBudget(100, 100, Duration.ZERO);
    private final List<String> dropped = new ArrayList<>();

    @Test
    void whatCanNeverFitIsTooLargeAndWhatCannotFitNowIsBusy() {
        budget.reserve("A", 60);
        assertThatThrownBy(() -> budget.reserve("B", 101))
                .isInstanceOfSatisfying(
                        Refusal.class, e -> assertThat(e.status().value()).isEqualTo(413));
        assertThatThrownBy(() -> budget.reserve("B", 41))
                .isInstanceOfSatisfying(
                        Refusal.class, e -> assertThat(e.status().value()).isEqualTo(429));
        assertThatThrownBy(() -> budget.reserve("B", 41, () -> true)).isInstanceOf(CancellationException.class);
        assertThat(budget.inUse()).isEqualTo(60);
    }

    @Test
    void idleLeasesAreTakenOldestFirstAndOnlyAsNeeded() {
        Lease first = rested(budget, "first", 40);
        Lease second = rested(budget, "second", 40);
        budget.reserve("work", 50);
        assertThat(dropped).containsExactly("first");
        assertThat(first.resume()).isFalse();
        assertThat(second.resume()).isTrue();
        assertThat(budget.inUse()).isEqualTo(90);
    }

    @Test
    void nothingIsEvictedForARequestThatFailsAnyway() {
        rested(budget, "cached", 30);
        Lease held = budget.reserve("held", 60);
        assertThat(budget.reserve("more", 0).tryResize(50)).isFalse();
        assertThat(dropped).isEmpty();
        held.close();
        held.close();
        assertThat(budget.inUse()).isZero();
    }

    @Test
    void theCacheKeepsToItsOwnLimit() {
        MemoryBudget smallCache = new MemoryBudget(100, 30, Duration.ZERO);
        rested(smallCache, "first", 20);
        rested(smallCache, "second", 20);
        assertThat(dropped).containsExactly("first");
    }

    @Test
    void ofTwoHoldersThatMustGrowTheSecondGivesWay() throws Exception {
        Lease first = budget.reserve("first", 50);
        Lease second = budget.reserve("second", 50);
        CountDownLatch waits = new CountDownLatch(1);
        CompletableFuture<Boolean> grown = CompletableFuture.supplyAsync(() -> first.resize(80, () -> {
            waits.countDown();
            return false;
        }));
        waits.await();
        assertThat(second.resize(80, () -> false)).isFalse();
        second.close();
        assertThat(grown.get()).isTrue();
    }

    private Lease rested(MemoryBudget from, String name, long bytes) {
        Lease lease = from.reserve(name, bytes);
        lease.rest(() -> dropped.add(name));
        return lease;
    }
}
