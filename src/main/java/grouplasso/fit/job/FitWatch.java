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
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** Long polling without a thread for each caller. A fit that ends here wakes them at once; one query finds the rest. */
@Component
public class FitWatch implements SmartLifecycle, AutoCloseable {
    private static final int ANSWERING_THREADS = 4;

    private final FitRepository fits;
    private final Set<Caller> waiting = ConcurrentHashMap.newKeySet();
    private final ExecutorService answers = Executors.newFixedThreadPool(ANSWERING_THREADS, Threads.named("long-poll"));
    private final Ticker ticker;
    private volatile boolean open;

    private record Caller(String fitId, CompletableFuture<Boolean> wake) {}

    FitWatch(FitRepository fits, Settings settings) {
        this.fits = fits;
        this.ticker = new Ticker("watch", settings.jobs().pollInterval(), () -> check(awaitedFits()));
    }

    /** The answer, worked out once the fit has finished or is gone, the time is up, or the service shuts down. */
    public <T> CompletableFuture<T> whenFinished(String fitId, Duration wait, Supplier<T> answer) {
        CompletableFuture<Boolean> wake = new CompletableFuture<>();
        Caller caller = new Caller(fitId, wake);
        waiting.add(caller);
        CompletableFuture<T> answered = wake.completeOnTimeout(false, open ? wait.toMillis() : 0, MILLISECONDS)
                .thenApplyAsync(
                        woken -> {
                            waiting.remove(caller);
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
        waiting.stream()
                .filter(caller -> fitIds.contains(caller.fitId()))
                .forEach(caller -> caller.wake().complete(true));
    }

    private Set<String> awaitedFits() {
        return waiting.stream().map(Caller::fitId).collect(Collectors.toSet());
    }

    /** Callers would otherwise hold up the web server's graceful shutdown. */
    @Override
    public void stop() {
        open = false;
        wake(awaitedFits());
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
