package grouplasso.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import grouplasso.support.JarProcess;
import grouplasso.support.Postgres;
import grouplasso.support.Samples;
import grouplasso.support.ServiceClient;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The jar, killed and started again. */
class DurabilityIT {
    private static final Duration LONG = Duration.ofSeconds(90);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whatGotA2xxSurvivesKillsAndAFitThatIsAlwaysKilledFails(boolean postgresql) {
        String[] settings = {
            "grouplasso.warm-up=false",
            "grouplasso.jobs.workers=1",
            "grouplasso.jobs.heartbeat=500ms",
            "grouplasso.jobs.max-attempts=2"
        };
        try (JarProcess jar = new JarProcess(
                JarProcess.QUICK_START, postgresql ? Postgres.newDatabase().settings(settings) : settings)) {
            ServiceClient client = jar.start().client();
            String done = client.fit(client.upload(Samples.SMALL), Samples.QUICK_FIT);
            JsonNode result = client.get("fits/" + done + "/result").ok();
            String endless = client.submit(client.upload(Samples.large()), Samples.ENDLESS_FIT)
                    .id();
            client.awaitStatus(endless, "running");
            List<String> queued = Stream.generate(() -> client.submit(client.upload(Samples.SMALL), Samples.QUICK_FIT)
                            .id())
                    .limit(10)
                    .toList();
            jar.kill();

            jar.start();
            assertThat(client.get("fits/" + done + "/result").ok()).isEqualTo(result);
            await().atMost(LONG)
                    .until(() ->
                            client.get("fits/" + endless).ok().get("attempts").asInt() == 2);
            jar.kill();

            jar.start();
            assertThat(client.awaitStatus(endless, "failed").get("error").asString())
                    .contains("2 attempts");
            for (String fit : queued) {
                client.awaitStatus(fit, "succeeded");
                assertThat(client.get("fits/" + fit + "/result").ok()).isEqualTo(result);
            }
        }
    }

    @Test
    void sigtermFinishesOrHandsBackAndTheLogNamesTheFitButNoKey() {
        String key = "a-key-that-is-never-logged";
        try (JarProcess jar = new JarProcess(
                        JarProcess.QUICK_START,
                        "grouplasso.warm-up=false",
                        "grouplasso.jobs.heartbeat=10m",
                        "grouplasso.jobs.shutdown-grace=4s",
                        "logging.structured.format.console=ecs")
                .environment(Map.of("GROUPLASSO_ACCESS_KEYS_CI", key))) {
            ServiceClient client = jar.start().client().withKey(key);
            String dataset = client.upload(Samples.large());
            String endless = client.submit(dataset, Samples.ENDLESS_FIT).id();
            String brief = client.submit(dataset, Samples.ENDLESS_FIT.replaceFirst("\\{", "{\"maxSeconds\": 2,"))
                    .id();
            client.awaitStatus(endless, "running");
            client.awaitStatus(brief, "running");
            jar.terminate();
            assertThat(messagesOf(jar, brief)).anyMatch(message -> message.contains("succeeded"));
            assertThat(messagesOf(jar, endless)).anyMatch(message -> message.contains("back to the queue"));

            jar.start();
            assertThat(client.awaitStatus(endless, "running").get("attempts").asInt())
                    .isEqualTo(1);
            assertThat(jar.log()).doesNotContain(key, "\"ERROR\"");
        }
    }

    private static List<String> messagesOf(JarProcess jar, String fit) {
        return jar.log()
                .lines()
                .filter(line -> line.startsWith("{"))
                .map(line -> JsonMapper.shared().readTree(line))
                .filter(entry -> entry.path("fitId").asString("").equals(fit))
                .map(entry -> entry.get("message").asString())
                .toList();
    }
}
