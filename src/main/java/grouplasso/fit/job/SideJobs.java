package grouplasso.fit.job;

import grouplasso.fit.store.FitRow;
import grouplasso.model.FitPlan;
import grouplasso.platform.Refusal;
import grouplasso.platform.Settings;
import grouplasso.platform.Threads;
import grouplasso.platform.budget.MemoryBudget;
import grouplasso.solver.Monitor;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.ToLongFunction;
import org.slf4j.MDC;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Work on a finished fit that a caller waits for, off the request threads and under the same budgets as the jobs. */
@Component
public class SideJobs {
    private static final int MOST_WAITING = 64;

    private final Workbench workbench;
    private final Planner planner;
    private final MemoryBudget memory;
    private final ExecutorService pool;
    private volatile boolean closing;

    SideJobs(Workbench workbench, Planner planner, MemoryBudget memory, Settings settings) {
        this.workbench = workbench;
        this.planner = planner;
        this.memory = memory;
        int size = settings.jobs().workers();
        this.pool = new ThreadPoolExecutor(
                size, size, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MOST_WAITING), Threads.named("side-job"));
    }

    /**
     * Refused with 409 if the fit's dataset is gone, with 413 if the work can never have its memory, and with 429 if
     * it cannot have it soon or too much other work waits.
     *
     * @param workingBytes the memory that the work needs beside the table
     * @param work its monitor asks it to stop when the service shuts down
     */
    public <T> CompletableFuture<T> submit(
            FitRow fit, ToLongFunction<FitPlan> workingBytes, BiFunction<Workspace, Monitor, T> work) {
        try {
            return CompletableFuture.supplyAsync(() -> run(fit, workingBytes, work), pool);
        } catch (RejectedExecutionException e) {
            throw Refusal.busy("Too many reports are being worked out. Try again shortly.");
        }
    }

    private <T> T run(FitRow fit, ToLongFunction<FitPlan> workingBytes, BiFunction<Workspace, Monitor, T> work) {
        MDC.put(FitLedger.LOG_KEY, fit.id());
        try (Workspace workspace = workbench.open(fit, workingBytes, false, memory.afterPatience())) {
            return work.apply(workspace, () -> closing);
        } catch (CancellationException e) {
            throw MemoryBudget.shortOfMemory("The report");
        } finally {
            planner.forget(fit.id());
            MDC.remove(FitLedger.LOG_KEY);
        }
    }

    @EventListener(ContextClosedEvent.class)
    void close() {
        closing = true;
        pool.shutdown();
    }
}
