package grouplasso.fit.job;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import grouplasso.fit.store.FitRepository;
import grouplasso.platform.Settings;
import grouplasso.platform.Threads;
import grouplasso.platform.Ticker;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** Long polling without a thread for each caller. A fit that ends here wakes them at once; one query finds the rest. */
@Component
public class FitWatch implements SmartLifecycle, AutoCloseable {
    private static final int ANSWERING_THREADS = 4;

    private final FitRepository fits;
    private final Map<CompletableFuture<Boolean>, String> waiting = new ConcurrentHashMap<>();
    private final ExecutorService answers = Executors.newFixedThreadPool(ANSWERING_THREADS, Threads.named("long-poll"));
    private final Ticker ticker;
    private volatile boolean open;

    FitWatch(FitRepository fits, Settings settings) {
        this.fits = fits;
        this.ticker = new Ticker("watch", settings.jobs().pollInterval(), () -> check(Set.copyOf(waiting.values())));
    }

    /** The answer, worked out once the fit has finished or is gone, the time is up, or the service shuts down. */
    public <T> CompletableFuture<T> whenFinished(String fitId, Duration wait, Supplier<T> answer) {
        CompletableFuture<Boolean> wake = new CompletableFuture<>();
        waiting.put(wake, fitId);
        CompletableFuture<T> answered = wake.completeOnTimeout(false, open ? wait.toMillis() : 0, MILLISECONDS)
                .thenApplyAsync(
                        woken -> {
                            waiting.remove(wake);
                            return answer.get();
                        },
                        answers);
        // The fit may have ended just before the caller was listed.
        check(List.of(fitId));
        return answered;
    }

    void finished(String fitId) {
        wake(Set.of(fitId));
    }

    private void check(Collection<String> fitIds) {
        if (!fitIds.isEmpty()) {
            Set<String> ended = new HashSet<>(fitIds);
            fits.unfinishedAmong(fitIds).forEach(ended::remove);
            wake(ended);
        }
    }

    private void wake(Set<String> fitIds) {
        waiting.forEach((wake, fitId) -> {
            if (fitIds.contains(fitId)) {
                wake.complete(true);
            }
        });
    }

    /** Callers would otherwise hold up the web server's graceful shutdown. */
    @Override
    public void stop() {
        open = false;
        wake(Set.copyOf(waiting.values()));
    }

    /** Stops after the workers, whose last fits the callers may be waiting for, and before the web server. */
    @Override
    public int getPhase() {
        return DEFAULT_PHASE - 1;
    }

    @Override
    public void start() {
        open = true;
    }

    @Override
    public boolean isRunning() {
        return open;
    }

    @Override
    public void close() {
        ticker.close();
        answers.shutdown();
    }
}
