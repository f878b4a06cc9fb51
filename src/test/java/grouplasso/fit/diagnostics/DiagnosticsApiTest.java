package grouplasso.fit.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import grouplasso.support.Scratch;
import grouplasso.support.ServiceClient;
import grouplasso.support.TestService;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class DiagnosticsApiTest {
    private static final String DOSES = "{\"response\": \"effect\", \"standardize\": true, \"kappa\": 5}";

    private final ServiceClient client = TestService.shared().client();

    @Test
    void namesTheGroupsThatCanReplaceEachOther() {
        String fit = client.fit(example(client, "doses"), DOSES);
        double counted = client.metric("grouplasso_fits_non_unique");
        JsonNode report = client.get("fits/" + fit + "/diagnostics").ok();

        assertThat(report.get("uniqueness").asString()).isEqualTo("not_unique");
        assertThat(report.get("reason").asString()).isEqualTo("`dose_mg` and `dose_g` can replace each other.");
        assertThat(report.get("complete").asBoolean())
                .isEqualTo(report.get("candidateGroups").isEmpty());
        assertThat(texts(report.get("activeGroups")))
                .isEqualTo(client.get("fits/" + fit + "/active-set")
                        .ok()
                        .get("groups")
                        .findValuesAsString("name"));
        assertThat(texts(report.get("boundaryGroups"))).contains("dose_mg", "dose_g");
        assertThat(report.at("/paperTest/rows").asInt()).isEqualTo(120);
        JsonNode result = client.get("fits/" + fit + "/result").ok();
        assertThat(perMilligram(report.get("alternative"))).isCloseTo(perMilligram(result), within(1e-6));
        assertThat(client.get("fits/" + fit + "/diagnostics").ok()).isEqualTo(report);
        assertThat(client.metric("grouplasso_fits_non_unique")).isEqualTo(counted + 1);
    }

    @Test
    void aStoredReportOutlivesTheDatasetAndOthersSayWhyNot() {
        String dataset = example(client, "pumps");
        String fit = client.fit(dataset, """
                {"response": "days", "event": "failed", "loss": "cox", "standardize": true, "path": {"count": 5}}""");
        String path = "fits/" + fit + "/diagnostics?point=";
        JsonNode report = client.get(path + 2).ok();
        assertThat(report.get("index").asInt()).isEqualTo(2);
        assertThat(report.get("uniqueness").asString()).isEqualTo("unique");
        assertThat(report.has("alternative")).isFalse();
        assertThat(report.at("/paperTest/passed").asBoolean()).isTrue();
        assertThat(client.get(path + 5).refusal(422)).contains("from 0 to 4");

        assertThat(client.delete("datasets/" + dataset).status()).isEqualTo(204);
        assertThat(client.get(path + 2).ok()).isEqualTo(report);
        assertThat(client.get(path + 3).refusal(409)).contains("was deleted");
        assertThat(client.delete("fits/" + fit).status()).isEqualTo(204);
        assertThat(client.get(path + 2).status()).isEqualTo(404);
    }

    @Test
    void aNormWithoutABoundIsLeftOut() {
        String fit = client.fit(example(client, "houses"), """
                {"response": "price", "standardize": true, "kappa": 1,
                 "groups": [{"name": "place", "columns": ["district"], "weight": 0}]}""");
        JsonNode report = client.get("fits/" + fit + "/diagnostics").ok();
        assertThat(report.get("reason").asString()).contains("`district=", "offset each other within `place`");
        assertThat(report.get("groups"))
                .allMatch(group ->
                        group.has("maxNorm") != group.get("name").asString().equals("place"));
    }

    @Test
    void aReportThatRanOutOfTimeIsWorkedOutAgainWhenThereIsMore() {
        Path store = Scratch.directory();
        String path;
        try (TestService hurried = TestService.start(store, "grouplasso.diagnostics.max-time=1ns")) {
            path = "fits/" + hurried.client().fit(example(hurried.client(), "doses"), DOSES) + "/diagnostics";
            JsonNode report = hurried.client().get(path).ok();
            assertThat(report.get("uniqueness").asString()).isEqualTo("undetermined");
            assertThat(report.get("reason").asString()).contains("time", "`dose_g`");
        }
        try (TestService patient = TestService.start(store)) {
            assertThat(patient.client().get(path).ok().get("uniqueness").asString())
                    .isEqualTo("not_unique");
        }
    }

    private static String example(ServiceClient client, String name) {
        return client.upload(client.get("/examples/" + name + ".csv").body());
    }

    private static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asString).toList();
    }

    private static double perMilligram(JsonNode solution) {
        return solution.get("coefficients")
                .valueStream()
                .filter(entry -> entry.get("feature").asString().startsWith("dose_"))
                .mapToDouble(entry -> entry.get("value").asDouble()
                        / (entry.get("feature").asString().equals("dose_g") ? 1000 : 1))
                .sum();
    }
}
