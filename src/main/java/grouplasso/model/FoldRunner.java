package grouplasso.model;

import grouplasso.model.stored.FoldOutcome;
import grouplasso.model.stored.ModelHeader;
import grouplasso.model.validation.Folds;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;

/**
 * Runs pieces of a cross-validation in parallel. They are numbered fold by fold, so that the values of p share a
 * prepared fold, and no more folds are in memory than there are threads.
 */
final class FoldRunner {
    private final Specification spec;
    private final Folds folds;
    private final ModelHeader header;
    private final Watch watch;
    private final Map<Integer, FoldFit> prepared = new ConcurrentHashMap<>();
    private final Map<Integer, Integer> finishedOfFold = new ConcurrentHashMap<>();

    FoldRunner(Specification spec, Folds folds, ModelHeader header, Watch watch) {
        this.spec = spec;
        this.folds = folds;
        this.header = header;
        this.watch = watch;
    }

    /** Each piece is {@code share} of the watch's progress. */
    List<FoldOutcome> runAll(int pieces, double share) {
        int workers = Math.min(watch.threads(), pieces);
        FoldOutcome[] outcomes = new FoldOutcome[pieces];
        AtomicInteger next = new AtomicInteger();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        Runnable work = () -> {
            try {
                for (int piece = next.getAndIncrement(); piece < pieces; piece = next.getAndIncrement()) {
                    outcomes[piece] = run(piece, watch.threads() / workers, share);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
                watch.abandon();
            }
        };
        List<CompletableFuture<Void>> helpers = new ArrayList<>();
        String name = Thread.currentThread().getName() + "-fold-";
        IntStream.range(1, workers)
                .forEach(worker ->
                        helpers.add(CompletableFuture.runAsync(work, task -> new Thread(task, name + worker).start())));
        work.run();
        helpers.forEach(CompletableFuture::join);
        if (failure.get() instanceof Error error) {
            throw error;
        }
        if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        }
        return List.of(outcomes);
    }

    FoldOutcome run(int piece, int threads, double share) {
        int fold = piece / spec.pathCount();
        int path = piece % spec.pathCount();
        FoldOutcome outcome = path >= header.paths().size() || watch.shouldStop()
                ? FoldFit.skipped(folds, path, fold)
                : prepared.computeIfAbsent(fold, key -> new FoldFit(spec, header, folds, fold, threads))
                        .score(path, threads, watch.part(share));
        if (finishedOfFold.merge(fold, 1, Integer::sum) == spec.pathCount()) {
            prepared.remove(fold);
        }
        return outcome;
    }
}
