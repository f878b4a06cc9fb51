package grouplasso.fit.job;

import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.task.Execution;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import grouplasso.fit.store.StepRepository;
import grouplasso.fit.store.StepRun;
import grouplasso.platform.store.Store;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.stereotype.Component;

/** Puts steps in db-scheduler's queue, from which a worker on any replica takes them, oldest fit first. */
@Component
public class JobQueue {
    static final TaskDescriptor<Void> TASK = TaskDescriptor.of("fit-step");

    private final StepRepository steps;
    private final SchedulerClient client;
    private volatile Runnable wakeWorkers = () -> {};

    JobQueue(DataSource dataSource, StepRepository steps) {
        this.steps = steps;
        this.client = SchedulerClient.Builder.create(new TransactionAwareDataSourceProxy(dataSource))
                .build();
    }

    /** Part of the caller's transaction. This replica's workers look at the queue as soon as it commits. */
    public void add(String fitId, Instant submittedAt, int firstStep, int count) {
        steps.insert(fitId, firstStep, count);
        List<TaskInstance<?>> tasks = IntStream.range(firstStep, firstStep + count)
                .<TaskInstance<?>>mapToObj(
                        step -> TASK.instance(fitId + "/" + step).build())
                .toList();
        client.scheduleBatch(tasks, submittedAt);
        Store.afterCommit(wakeWorkers);
    }

    void onAdded(Runnable wake) {
        wakeWorkers = wake;
    }

    /** db-scheduler raises a task's version each time it is taken, and its failures each time its worker died. */
    static StepRun runOf(Execution execution) {
        String id = execution.taskInstance.getId();
        int slash = id.indexOf('/');
        return new StepRun(
                id.substring(0, slash),
                Integer.parseInt(id.substring(slash + 1)),
                execution.version,
                execution.consecutiveFailures + 1);
    }
}
