package grouplasso.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import grouplasso.platform.budget.MemoryBudget;
import grouplasso.support.Reply;
import grouplasso.support.Samples;
import grouplasso.support.ServiceClient;
import grouplasso.support.TestService;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.zip.GZIPOutputStream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class DatasetApiTest {
    private static final String CSV = "dose,site,code\n1.5,north,1\n,south,2\n4.5,north,1\n";

    private final ServiceClient client = TestService.shared().client();

    @Test
    void aDatasetIsDescribedListedPreviewedAndDeleted() {
        Reply created = client.post("datasets?name=trial&categorical=code", CSV);
        assertThat(created.status()).isEqualTo(201);
        JsonNode dataset = client.get(created.header("Location")).ok();
        assertThat(dataset).isEqualTo(created.json());
        assertThat(dataset.get("name").asString()).isEqualTo("trial");
        assertThat(dataset.get("rows").asInt()).isEqualTo(3);
        assertThat(dataset.at("/columns/0").toString())
                .isEqualTo(
                        "{\"name\":\"dose\",\"type\":\"numeric\",\"missing\":1,\"min\":1.5,\"max\":4.5,\"mean\":3.0}");
        assertThat(dataset.at("/columns/2/type").asString()).isEqualTo("categorical");

        String path = "datasets/" + created.id();
        assertThat(client.get("datasets?limit=1").ok().at("/items/0/id").asString())
                .isEqualTo(created.id());
        assertThat(client.get(path + "/rows?offset=1&limit=1&columnLimit=2")
                        .ok()
                        .get("rows")
                        .toString())
                .isEqualTo("[[null,\"south\"]]");
        assertThat(client.get(path + "/rows?offset=2147483647&columnOffset=2147483647")
                        .ok()
                        .get("rows"))
                .isEmpty();
        assertThat(client.delete(path).status()).isEqualTo(204);
        assertThat(client.get(path).refusal(404)).contains(created.id());
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/x-www-form-urlencoded", "application/octet-stream", "text/csv", "nonsense"})
    void theContentTypeDoesNotMatter(String type) {
        assertThat(client.with("Content-Type", type)
                        .post("datasets?name=n", CSV)
                        .ok()
                        .get("rows")
                        .asInt())
                .isEqualTo(3);
    }

    @Test
    void aMultipartFileMayBeGzippedAndBringOptions() throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        body.write("""
                --b
                Content-Disposition: form-data; name="categorical"

                code
                --b
                Content-Disposition: form-data; name="file"; filename="trial.csv.gz"

                """.replace("\n", "\r\n").getBytes(UTF_8));
        try (GZIPOutputStream gzip = new GZIPOutputStream(body)) {
            gzip.write(CSV.getBytes(UTF_8));
        }
        body.write("\r\n--b--\r\n".getBytes(UTF_8));
        JsonNode dataset = client.with("Content-Type", "multipart/form-data; boundary=b")
                .post("datasets", body.toByteArray())
                .ok();
        assertThat(dataset.get("name").asString()).isEqualTo("trial.csv.gz");
        assertThat(dataset.at("/dialect/gzip").asBoolean()).isTrue();
        assertThat(dataset.at("/columns/2/type").asString()).isEqualTo("categorical");
    }

    @Test
    void theColumnsOfVeryWideDataArePaged() {
        JsonNode whole =
                client.post("datasets", Samples.regression(1, 3, 25_000)).ok();
        assertThat(whole.get("columns")).hasSize(25_001);
        Reply wide = client.post("datasets", Samples.regression(1, 3, 31_000));
        assertThat(wide.ok().get("columns")).hasSize(1000);
        assertThat(wide.ok().get("columnCount").asInt()).isEqualTo(31_001);
        JsonNode last =
                client.get("datasets/" + wide.id() + "/columns?offset=30999").ok();
        assertThat(last.get("items").findValuesAsString("name")).containsExactly("x30999", "y");
    }

    @Test
    void aRefusedUploadLeavesNothingBehind() {
        long before = client.get("datasets").ok().get("total").asLong();
        assertThat(client.post("datasets", "").status()).isBetween(400, 422);
        assertThat(client.post("datasets?seperator=tab", CSV).refusal(400)).contains("'separator'");
        assertThat(client.post("datasets?header=maybe", CSV).refusal(400)).contains("header");
        assertThat(client.post("datasets?name=a%00b", CSV).refusal(400)).contains("control");
        assertThat(client.get("datasets").ok().get("total").asLong()).isEqualTo(before);
        MemoryBudget memory = TestService.shared().bean(MemoryBudget.class);
        Awaitility.await().until(() -> memory.inUse() == 0);
    }
}
