package grouplasso.drill;

import grouplasso.support.JarProcess;
import grouplasso.support.Reply;
import grouplasso.support.Samples;
import grouplasso.support.ServiceClient;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Fifty clients poll, read, predict, upload and submit while every worker is busy. */
final class LoadDrill {
    private static final int CLIENTS = 50;
    private static final Duration WARM_UP = Duration.ofSeconds(20);
    private static final Duration MEASURED = Duration.ofSeconds(45);
    private static final int MEAN_PAUSE_MILLIS = 200;
    private static final double P99_MILLIS = 100;
    private static final String BUSY_FIT = Samples.ENDLESS_FIT.replaceFirst("\\{", "{\"maxSeconds\": 1,");

    private final ServiceClient client;
    private final String dataset;
    private final String solved;
    private final List<String> fits = new CopyOnWriteArrayList<>();
    private final Map<String, Integer> statuses = new ConcurrentSkipListMap<>();
    private final Queue<Double> statusMillis = new ConcurrentLinkedQueue<>();
    private volatile boolean measuring;
    private volatile boolean over;

    private LoadDrill(ServiceClient client) {
        this.client = client;
        this.dataset = client.upload(Samples.large());
        this.solved = client.fit(client.upload(Samples.SMALL), Samples.CROSS_VALIDATED_FIT);
    }

    static boolean run(boolean postgresql) throws IOException, InterruptedException {
        try (DrillDatabase database = postgresql ? new DrillDatabase() : null;
                JarProcess jar = new JarProcess(
                        List.of(),
                        database == null ? new String[0] : database.address().settings())) {
            return new LoadDrill(jar.start().client()).drill();
        }
    }

    private boolean drill() throws InterruptedException {
        double workers = client.metric("grouplasso_workers");
        for (int i = 0; i < 5 * workers; i++) {
            fits.add(client.submit(dataset, BUSY_FIT).id());
        }
        List<Thread> users = IntStream.range(0, CLIENTS)
                .mapToObj(seed -> new Thread(() -> act(new Random(seed))))
                .toList();
        users.forEach(Thread::start);
        Thread.sleep(WARM_UP.toMillis());
        measuring = true;
        int samples = 0;
        int busy = 0;
        for (long end = System.nanoTime() + MEASURED.toNanos(); System.nanoTime() - end < 0; samples++) {
            busy += client.metric("grouplasso_jobs_running") >= workers ? 1 : 0;
            Thread.sleep(500);
        }
        over = true;
        for (Thread user : users) {
            user.join();
        }

        double[] millis = statusMillis.stream().mapToDouble(Double::doubleValue).toArray();
        Arrays.sort(millis);
        double p99 = millis[(int) (0.99 * millis.length)];
        System.out.printf(
                Locale.ROOT,
                "answers by status: %s%nall %.0f workers busy in %d of %d samples%n"
                        + "%d status reads: median %.1f ms, p99 %.1f ms, slowest %.1f ms%n",
                statuses,
                workers,
                busy,
                samples,
                millis.length,
                millis[millis.length / 2],
                p99,
                millis[millis.length - 1]);
        return p99 < P99_MILLIS
                && busy >= 0.9 * samples
                && statuses.keySet().stream().allMatch(status -> status.matches("2..|429"));
    }

    private void act(Random random) {
        while (!over) {
            int choice = random.nextInt(100);
            if (choice < 85) {
                String fit = fits.get(random.nextInt(fits.size()));
                long start = System.nanoTime();
                call(() -> client.get("fits/" + fit));
                if (measuring) {
                    statusMillis.add((System.nanoTime() - start) / 1e6);
                }
            } else if (choice < 90) {
                call(() -> client.get("fits/" + solved + "/result"));
            } else if (choice < 94) {
                call(() -> client.post("fits/" + solved + "/predictions", Samples.SMALL));
            } else if (choice < 97) {
                call(() -> client.get("fits?limit=20"));
            } else if (choice < 98) {
                call(() -> client.post("datasets", Samples.SMALL));
            } else {
                call(this::submit);
            }
            try {
                Thread.sleep(random.nextInt(2 * MEAN_PAUSE_MILLIS));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return;
            }
        }
    }

    private Reply submit() {
        Reply reply = client.submit(dataset, BUSY_FIT);
        if (reply.status() == 202) {
            fits.add(reply.id());
        }
        return reply;
    }

    private void call(Supplier<Reply> request) {
        try {
            statuses.merge(String.valueOf(request.get().status()), 1, Integer::sum);
        } catch (UncheckedIOException e) {
            statuses.merge("no answer", 1, Integer::sum);
        }
    }
}
