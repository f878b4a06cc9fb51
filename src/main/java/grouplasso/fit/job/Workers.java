package grouplasso.fit.job;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.ExecutionContext;
import com.github.kagkarlsson.scheduler.task.ExecutionOperations;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import grouplasso.platform.Settings;
import java.time.Duration;
import java.time.Instant;
import javax.sql.DataSource;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** This replica's pool of workers, which db-scheduler feeds from the queue. */
@Component
class Workers implements SmartLifecycle {
    /** With the default heartbeat, a dead worker's job is back in the queue after 12 to 16 seconds. */
    private static final int MISSED_HEARTBEATS = 6;

    private static final Duration PAUSE_AFTER_ERROR = Duration.ofSeconds(5);
    private static final Duration TIME_TO_HAND_BACK = Duration.ofSeconds(5);

    private final Settings settings;
    private final StepRunner runner;
    private final RunningSteps running;
    private final Scheduler scheduler;
    private volatile boolean started;

    Workers(DataSource dataSource, Settings settings, JobQueue queue, StepRunner runner, RunningSteps running) {
        this.settings = settings;
        this.runner = runner;
        this.running = running;
        Settings.Jobs jobs = settings.jobs();
        Task<Void> task = Tasks.custom(JobQueue.TASK)
                .onDeadExecution(Workers::requeue)
                .onFailure(new FailureHandler.OnFailureRetryLater<>(PAUSE_AFTER_ERROR))
                .execute((instance, context) -> execute(context));
        this.scheduler = Scheduler.create(dataSource, task)
                .threads(jobs.workers())
                .pollingInterval(jobs.pollInterval())
                .heartbeatInterval(jobs.heartbeat())
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .shutdownMaxWait(jobs.shutdownGrace().plus(TIME_TO_HAND_BACK))
                .enableImmediateExecution()
                .build();
        queue.onAdded(scheduler::triggerCheckForDueExecutions);
    }

    private CompletionHandler<Void> execute(ExecutionContext context) {
        boolean settled = runner.run(JobQueue.runOf(context.getExecution()));
        return settled ? new CompletionHandler.OnCompleteRemove<>() : Workers::requeue;
    }

    /** The step keeps its place at the front of the queue. */
    private static void requeue(ExecutionComplete ended, ExecutionOperations<Void> operations) {
        Instant place = ended.getExecution().executionTime;
        operations.reschedule(ended, place);
    }

    @Override
    public boolean isAutoStartup() {
        return settings.role().runsJobs();
    }

    @Override
    public void start() {
        scheduler.start();
        started = true;
    }

    /** Takes no more steps, lets the running ones use the grace period, and hands back those that are not done. */
    @Override
    public void stop() {
        running.handBackAfter(settings.jobs().shutdownGrace());
        scheduler.stop();
        started = false;
    }

    @Override
    public boolean isRunning() {
        return started;
    }
}
