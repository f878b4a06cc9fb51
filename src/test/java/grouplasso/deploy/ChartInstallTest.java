package grouplasso.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Secret;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What an install or an upgrade gives its user: the keys and the notes. */
class ChartInstallTest {
    @Test
    void installedKeysAreKeptAndNewNamesGetNewKeys() {
        Secret first = keys("auth: {keyNames: [admin, former]}");
        assertThat(first.getMetadata().getAnnotations()).containsEntry("helm.sh/resource-policy", "keep");
        assertThat(keys("{}").getData().get("admin"))
                .isNotEqualTo(first.getData().get("admin"));

        Map<String, String> second =
                keys("auth: {keyNames: [admin, ci]}", first).getData();
        assertThat(second)
                .containsOnlyKeys("admin", "ci")
                .containsEntry("admin", first.getData().get("admin"));
        assertThat(second.get("ci")).isNotIn(first.getData().values());
    }

    @Test
    void theNotesSayHowToCallTheService() {
        assertThat(Chart.notes("{}"))
                .contains("port-forward service/" + Chart.NAME + " 8080:80", "get secret " + Chart.NAME + "-keys")
                .doesNotContain("WARNING");
        assertThat(Chart.notes(Chart.values("everything")))
                .contains("https://lasso.example.com/api/v1/datasets", "get secret keys -o jsonpath='{.data.ci}'")
                .doesNotContain("WARNING", "port-forward");
    }

    @Test
    void theNotesWarnOfRiskyValues() {
        assertThat(Chart.notes("""
                        auth: {keyNames: [], allowAnonymous: true}
                        persistence: {enabled: false}
                        ingress: {enabled: true, host: lasso.example.com}
                        networkPolicy: {enabled: true}
                        monitoring: {serviceMonitor: {enabled: true}}"""))
                .contains("anybody who can reach", "persistence is off", "no TLS", "httpFrom", "metricsFrom")
                .doesNotContain("Bearer");
    }

    private static Secret keys(String values, Secret... installed) {
        return Chart.render(values, installed).get(Secret.class, "-keys");
    }
}
