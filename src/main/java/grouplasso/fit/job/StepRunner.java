package grouplasso.fit.job;

import grouplasso.fit.store.FitRepository;
import grouplasso.fit.store.FitRow;
import grouplasso.fit.store.ResultRepository;
import grouplasso.fit.store.StepRepository;
import grouplasso.fit.store.StepRun;
import grouplasso.model.Budget;
import grouplasso.model.FitPlan;
import grouplasso.model.stored.FitOutcome;
import grouplasso.model.stored.FoldOutcome;
import grouplasso.model.stored.ModelHeader;
import grouplasso.platform.Refusal;
import grouplasso.platform.Settings;
import grouplasso.platform.store.Store;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.stereotype.Component;

/** Runs one step of a fit, from the queue to the ledger. */
@Component
class StepRunner {
    private static final Logger LOG = LoggerFactory.getLogger(StepRunner.class);

    private final FitRepository fits;
    private final StepRepository steps;
    private final ResultRepository results;
    private final FitLedger ledger;
    private final Workbench workbench;
    private final RunningSteps running;
    private final Settings.Jobs settings;

    StepRunner(
            FitRepository fits,
            StepRepository steps,
            ResultRepository results,
            FitLedger ledger,
            Workbench workbench,
            RunningSteps running,
            Settings settings) {
        this.fits = fits;
        this.steps = steps;
        this.results = results;
        this.ledger = ledger;
        this.workbench = workbench;
        this.running = running;
        this.settings = settings.jobs();
    }

    /** True if the step is settled, and false if it must go back in the queue. */
    boolean run(StepRun run) {
        MDC.put(FitLedger.LOG_KEY, run.fitId());
        RunningStep step = running.add(run);
        try {
            return attempt(step);
        } catch (RuntimeException e) {
            if (!Store.isAway(e)) {
                throw e;
            }
            LOG.warn("The database is away; step {} will run again", run.step());
            return false;
        } finally {
            running.remove(step);
            MDC.remove(FitLedger.LOG_KEY);
        }
    }

    private boolean attempt(RunningStep step) {
        StepRun run = step.run();
        Optional<FitRow> fit = fits.find(run.fitId());
        if (fit.isEmpty() || !steps.isOpenTo(run)) {
            return true;
        }
        if (run.attempt() > settings.maxAttempts()) {
            ledger.fail(
                    run,
                    "The worker died on each of " + settings.maxAttempts() + " attempts at this fit"
                            + " (grouplasso.jobs.max-attempts). It may need more memory than the machine has.");
            return true;
        }
        try (Workspace workspace =
                workbench.open(fit.get(), FitPlan::estimatedBytes, !run.fitsAllRows(), step::shouldStop)) {
            ledger.start(run).ifPresent(started -> solve(step, started, workspace));
        } catch (CancellationException e) {
            return !ledger.handBack(run);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            if (Store.isAway(e)) {
                throw e;
            }
            ledger.fail(run, reason(e));
        }
        return true;
    }

    private void solve(RunningStep step, FitRow fit, Workspace workspace) {
        StepRun run = step.run();
        FitPlan plan = workspace.plan();
        double limit = Math.min(
                settings.maxTime().toMillis() / 1e3,
                Objects.requireNonNullElse(workspace.request().maxSeconds(), Double.POSITIVE_INFINITY));
        Budget budget = new Budget(workspace.threads(), Math.max(0, limit - fit.solveSeconds()), step);
        long start = System.nanoTime();
        if (run.fitsAllRows()) {
            step.weigh(done -> plan.progress(done, 0));
            FitOutcome outcome = plan.fitAllRows(budget);
            double seconds = workspace.planningSeconds() + (System.nanoTime() - start) / 1e9;
            workspace.releaseThreads();
            record(step, () -> ledger.completeAllRows(run, outcome, plan.pieceCount(), step.fullShare(), seconds));
        } else {
            step.weigh(done -> plan.progress(1, done) - plan.progress(1, 0));
            ModelHeader header =
                    ModelHeader.fromBytes(results.header(fit.id()).orElseThrow(CancellationException::new));
            FoldOutcome outcome = plan.runPiece(run.piece(), header, budget);
            double seconds = (System.nanoTime() - start) / 1e9;
            workspace.releaseThreads();
            record(step, () -> ledger.completePiece(run, header, outcome, step.fullShare(), seconds));
        }
    }

    /** Holds on to the outcome while the database is away. What a stopped step found is cut short, and is dropped. */
    private void record(RunningStep step, Runnable write) {
        while (!step.shouldStop()) {
            try {
                write.run();
                return;
            } catch (RuntimeException e) {
                if (!Store.isAway(e)) {
                    throw e;
                }
                LockSupport.parkNanos(settings.pollInterval().toNanos());
            }
        }
        throw new CancellationException();
    }

    private static String reason(Throwable failure) {
        Refusal refusal = Refusal.of(failure);
        if (refusal != null) {
            return refusal.detail();
        }
        LOG.error("The fit met an unexpected error", failure);
        return failure instanceof OutOfMemoryError
                ? "The fit needed more memory than was estimated. Start the service with a larger heap (-Xmx)."
                : "The fit met an unexpected error (" + failure.getClass().getSimpleName()
                        + "). The service's log has the details.";
    }
}
