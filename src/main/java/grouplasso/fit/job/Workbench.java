package grouplasso.fit.job;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import grouplasso.dataset.DatasetRow;
import grouplasso.dataset.DatasetService;
import grouplasso.dataset.PinnedTable;
import grouplasso.fit.job.Planner.Planned;
import grouplasso.fit.store.FitRow;
import grouplasso.model.FitPlan;
import grouplasso.platform.Refusal;
import grouplasso.platform.budget.MemoryBudget;
import grouplasso.platform.budget.MemoryBudget.Lease;
import grouplasso.platform.budget.ThreadBudget;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.ToLongFunction;
import org.springframework.stereotype.Component;

/** Gathers what work on a fit needs from the cache and the budgets. */
@Component
class Workbench {
    private static final long RECHECK_MILLIS = 50;

    private final DatasetService datasets;
    private final Planner planner;
    private final MemoryBudget memory;
    private final ThreadBudget threads;

    /** One at a time: two that each held a table and waited for working memory could wait for each other. */
    private final Lock admission = new ReentrantLock(true);

    Workbench(DatasetService datasets, Planner planner, MemoryBudget memory, ThreadBudget threads) {
        this.datasets = datasets;
        this.planner = planner;
        this.memory = memory;
        this.threads = threads;
    }

    /**
     * Waits for memory.
     *
     * @param piece whether the work is one of the plan's pieces, which share the threads among them
     * @throws CancellationException if {@code giveUp} says so first
     */
    Workspace open(FitRow fit, ToLongFunction<FitPlan> workingBytes, boolean piece, BooleanSupplier giveUp) {
        DatasetRow dataset = datasets.find(fit.owner(), fit.datasetId())
                .orElseThrow(() -> Refusal.wrongState("This needs the data of fit " + fit.id() + ", and its dataset "
                        + fit.datasetId() + " was deleted. Upload it and fit again."));
        awaitTurn(giveUp);
        PinnedTable table = null;
        Workspace workspace = null;
        try {
            table = datasets.pin(dataset, giveUp);
            Planned planned = planner.planOf(fit.id(), table.table());
            long bytes = workingBytes.applyAsLong(planned.plan());
            memory.requireRoomFor("The fit with its dataset", dataset.heapBytes() + bytes);
            int wish = Objects.requireNonNullElse(planned.request().threads(), threads.capacity());
            int fairShare = threads.capacity() / (piece ? planned.plan().pieceCount() : 1);
            Lease lease = memory.reserve("The fit", bytes, giveUp);
            workspace = new Workspace(planned, table, lease, threads.take(Math.min(wish, fairShare)));
            return workspace;
        } finally {
            admission.unlock();
            if (workspace == null && table != null) {
                table.close();
            }
        }
    }

    private void awaitTurn(BooleanSupplier giveUp) {
        try {
            while (!admission.tryLock(RECHECK_MILLIS, MILLISECONDS)) {
                if (giveUp.getAsBoolean()) {
                    throw new CancellationException();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
