package grouplasso.experiments;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The calls to the HTTP API that the experiments need. */
final class ServiceClient {
    private static final JsonMapper JSON = JsonMapper.shared();

    private final HttpClient http = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final String api;
    private final @Nullable String key;

    ServiceClient(String url, @Nullable String key) {
        this.api = url.replaceFirst("/$", "") + "/api/v1";
        this.key = key;
    }

    /** The new dataset's id. */
    String upload(byte[] npy) {
        return send(to("/datasets?name=experiment").header("Content-Type", "application/x-npy").POST(BodyPublishers.ofByteArray(npy)))
                .path("id")
                .asString();
    }

    /** Waits for the fit to succeed, and returns its route. */
    String fit(Map<String, Object> request) {
        JsonNode fit = send(to("/fits?wait=20").header("Content-Type", "application/json").POST(BodyPublishers.ofByteArray(JSON.writeValueAsBytes(request))));
        String route = "/fits/" + fit.path("id").asString();
        while (Set.of("queued", "running").contains(fit.path("status").asString())) {
            fit = get(route + "?wait=20");
        }
        if (!fit.path("status").asString().equals("succeeded")) {
            throw new IllegalStateException("A fit did not succeed: " + fit);
        }
        return route;
    }

    /** The mean for each row of a stored dataset. */
    double[] predict(String fit, int point, String dataset) {
        return send(to(fit + "/predictions?point=" + point + "&datasetId=" + dataset).POST(BodyPublishers.noBody()))
                .path("values")
                .valueStream()
                .mapToDouble(row -> row.path(0).asDouble())
                .toArray();
    }

    JsonNode get(String route) {
        return send(to(route));
    }

    void delete(String route) {
        send(to(route).DELETE());
    }

    private HttpRequest.Builder to(String route) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(api + route));
        return key == null ? request : request.header("Authorization", "Bearer " + key);
    }

    private JsonNode send(HttpRequest.Builder request) {
        try {
            HttpResponse<byte[]> response = http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            if (response.statusCode() >= 300) {
                throw new IllegalStateException(response.uri() + " answered " + response.statusCode() + ": "
                        + new String(response.body(), StandardCharsets.UTF_8));
            }
            return JSON.readTree(response.body());
        } catch (IOException e) {
            throw new UncheckedIOException("No answer from the service at " + api, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
