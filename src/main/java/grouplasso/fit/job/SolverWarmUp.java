package grouplasso.fit.job;

import grouplasso.platform.Settings;
import grouplasso.platform.Threads;
import grouplasso.solver.WarmUp;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** Has the solver's loops compiled in the background, so that the first fit is about as quick as later ones. */
@Component
class SolverWarmUp implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(SolverWarmUp.class);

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
        WarmUp.run(() -> !running);
        LOG.info("Warmed up the solver in {} ms", (System.nanoTime() - start) / 1_000_000);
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
