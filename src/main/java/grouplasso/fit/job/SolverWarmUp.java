package grouplasso.fit.job;

import grouplasso.fit.store.StoredRequest;
import grouplasso.model.Budget;
import grouplasso.model.FitPlan;
import grouplasso.model.ModelLimits;
import grouplasso.model.request.FitRequest;
import grouplasso.model.stored.FitOutcome;
import grouplasso.model.stored.ModelPoint;
import grouplasso.platform.Settings;
import grouplasso.platform.Threads;
import grouplasso.platform.store.StoredJson;
import grouplasso.solver.Monitor;
import grouplasso.solver.WarmUp;
import grouplasso.table.Column;
import grouplasso.table.Table;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** Has the solver's loops compiled in the background, so that the first fit is about as quick as later ones. */
@Component
class SolverWarmUp implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(SolverWarmUp.class);
    private static final int ROWS = 20;
    private static final int FEATURES = 5000;
    private static final int REHEARSALS = 20;

    private final Settings settings;
    private volatile boolean running;

    SolverWarmUp(Settings settings) {
        this.settings = settings;
    }

    @Override
    public boolean isAutoStartup() {
        return settings.warmUp() && settings.role().runsJobs();
    }

    @Override
    public void start() {
        running = true;
        Threads.named("warm-up").newThread(this::warm).start();
    }

    private void warm() {
        long start = System.nanoTime();
        Monitor monitor = () -> !running;
        WarmUp.run(monitor);
        rehearse(monitor);
        LOG.info("Warmed up the solver in {} ms", (System.nanoTime() - start) / 1_000_000);
    }

    /** The code around the solver visits every column, which on wide data is a good part of a quick fit. */
    private static void rehearse(Monitor monitor) {
        Random random = new Random(1);
        Table table = new Table(
                ROWS,
                IntStream.rangeClosed(0, FEATURES)
                        .<Column>mapToObj(j ->
                                new Column.Numeric("x" + j, random.doubles(ROWS).toArray(), 0))
                        .toList(),
                Map.of());
        List<Integer> labels = IntStream.range(0, FEATURES).mapToObj(j -> j / 2).toList();
        byte[] json = StoredJson.MAPPER.writeValueAsBytes(
                Map.of("response", "x0", "groupLabels", labels, "path", Map.of("count", 5, "minRatio", 0.5)));
        for (int i = 0; i < REHEARSALS && !monitor.shouldStop(); i++) {
            FitRequest request = StoredJson.MAPPER.readValue(json, FitRequest.class);
            StoredRequest.of(request, "");
            FitPlan plan = FitPlan.of(table, request, ModelLimits.DEFAULT);
            plan.estimatedBytes();
            FitOutcome outcome = plan.fitAllRows(new Budget(1, Double.POSITIVE_INFINITY, monitor));
            outcome.header().toBytes();
            outcome.points().forEach(ModelPoint::toBytes);
        }
    }

    @Override
    public void stop() {
        running = false;
    }

    @Override
    public boolean isRunning() {
        return running;
    }
}
