package grouplasso.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import grouplasso.support.Programs;
import grouplasso.support.Samples;
import grouplasso.support.Scratch;
import grouplasso.support.ServiceClient;
import grouplasso.support.TestService;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.openshift.api.model.monitoring.v1.PrometheusRule;
import io.fabric8.openshift.api.model.monitoring.v1.ServiceMonitor;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The dashboard and the alert rules, against what the service exports. */
class MonitoringTest {
    private static final Path ALERTS = Chart.DIRECTORY.resolve("monitoring/alerts.yaml");
    private static final JsonNode RULES = Manifests.YAML.readTree(ALERTS);
    private static final JsonNode DASHBOARD =
            JsonMapper.shared().readTree(Chart.DIRECTORY.resolve("monitoring/dashboard.json"));

    /** A name with an underscore that is no function, no variable and no label. */
    private static final Pattern METRIC = Pattern.compile("(?<![\\w$])[a-z]+(_[a-z]+)++(?![(=!])");

    @Test
    void everyMetricTheyNameIsExported() {
        ServiceClient service = TestService.shared().client();
        service.fit(service.upload(Samples.SMALL), Samples.QUICK_FIT);
        List<String> exported = service.get("/actuator/prometheus")
                .body()
                .lines()
                .map(line -> line.split("[{ ]", 2)[0])
                .distinct()
                .toList();
        assertThat(Stream.of(RULES.findValuesAsString("expr"), DASHBOARD.findValuesAsString("expr"))
                        .flatMap(List::stream)
                        .flatMap(query -> METRIC.matcher(query).results())
                        .map(MatchResult::group))
                .contains("grouplasso_queue_depth", "grouplasso_fit_solve_seconds_bucket")
                .isSubsetOf(exported);
    }

    @Test
    void everyAlertFiresWhenItShouldAndNotOtherwise() {
        assertThat(Chart.values("alert-cases")).contains(RULES.findValuesAsString("alert"));
        Programs.require("promtool");
        Programs.run("promtool", "test", "rules", "src/test/resources/deploy/alert-cases.yaml")
                .ok();
    }

    @Test
    void theChartShipsTheSameFilesWithTheRulesNarrowedToItsRelease() {
        Manifests manifests = Chart.render(Chart.values("everything"));
        String dashboard =
                manifests.get(ConfigMap.class, "-dashboard").getData().get("group-lasso.json");
        assertThat(JsonMapper.shared().readTree(dashboard)).isEqualTo(DASHBOARD);

        String job = manifests
                .get(ServiceMonitor.class, "")
                .getSpec()
                .getEndpoints()
                .get(0)
                .getRelabelings()
                .get(0)
                .getReplacement();
        String release = "job=\"" + job + "\", namespace=\"" + Chart.NAMESPACE + "\"";
        JsonNode rules = Manifests.YAML.valueToTree(
                manifests.get(PrometheusRule.class, "").getSpec());
        assertThat(rules)
                .isEqualTo(Manifests.YAML.readTree(Chart.read(ALERTS).replace("job=\"group-lasso\"", release)));
        assertThat(rules.findValuesAsString("expr")).allMatch(query -> query.contains(release));
        Programs.require("promtool");
        Programs.run(
                        "promtool",
                        "check",
                        "rules",
                        "--lint-fatal",
                        Chart.write(rules.toString()).toString())
                .ok();
    }

    @Test
    void everyPanelHasDataInARealPrometheus() {
        Programs.require("prometheus");
        ServiceClient service = TestService.shared().client();
        String dataset = service.upload(Samples.SMALL);
        int port = Integer.getInteger("prometheus.port", Scratch.port());
        ServiceClient api = ServiceClient.onPort(port);
        try (Programs.Running prometheus = startPrometheus(port, service)) {
            await().atMost(Duration.ofMinutes(1))
                    .pollInterval(Duration.ofMillis(500))
                    .ignoreException(UncheckedIOException.class)
                    .untilAsserted(() -> {
                        service.fit(dataset, Samples.QUICK_FIT);
                        assertThat(DASHBOARD.findValuesAsString("expr"))
                                .as(prometheus::output)
                                .allSatisfy(
                                        query -> assertThat(values(api, query)).anyMatch(Double::isFinite));
                    });
            await().untilAsserted(() -> assertThat(api.get("/api/v1/rules").ok().findValuesAsString("health"))
                    .hasSameSizeAs(RULES.findValues("alert"))
                    .containsOnly("ok"));
        }
    }

    private static Programs.Running startPrometheus(int port, ServiceClient service) {
        Path configuration = Chart.write(
                """
                global: {scrape_interval: 1s, evaluation_interval: 1s}
                rule_files: ['%s']
                scrape_configs:
                  - job_name: group-lasso
                    metrics_path: /actuator/prometheus
                    static_configs: [{targets: ['%s']}]
                """.formatted(ALERTS.toAbsolutePath(), service.base().getAuthority()));
        return Programs.start(
                Map.of(),
                "prometheus",
                "--config.file=" + configuration,
                "--storage.tsdb.path=" + configuration.resolveSibling("data"),
                "--web.listen-address=127.0.0.1:" + port);
    }

    /** The query's answer, with the dashboard's variables filled in as Grafana would. */
    private static List<Double> values(ServiceClient prometheus, String query) {
        String filled = query.replace("$job", "group-lasso")
                .replace("$namespace", ".*")
                .replace("$__rate_interval", "1m")
                .replace("$__range", "1h");
        return prometheus
                .get("/api/v1/query?query=" + URLEncoder.encode(filled, StandardCharsets.UTF_8))
                .ok()
                .at("/data/result")
                .valueStream()
                .map(series -> Double.valueOf(series.at("/value/1").asString().replace("Inf", "Infinity")))
                .toList();
    }
}
