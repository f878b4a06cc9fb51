package grouplasso.experiments;

import grouplasso.support.ServiceClient;
import java.net.URI;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The calls to the HTTP API that the experiments need. */
final class Service {
    private final ServiceClient client;

    Service(String url, @Nullable String key) {
        ServiceClient open = new ServiceClient(URI.create(url.replaceFirst("/$", "")));
        client = key == null ? open : open.withKey(key);
    }

    /** The new dataset's id. */
    String upload(byte[] npy) {
        return client.post("datasets?name=experiment", npy).id();
    }

    /** Waits for the fit to succeed, however long it takes, and returns its route. */
    String fit(Map<String, Object> request) {
        JsonNode fit = client.post("fits?wait=20", JsonMapper.shared().writeValueAsBytes(request))
                .ok();
        String route = "fits/" + fit.path("id").asString();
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
        return client.post(fit + "/predictions?point=" + point + "&datasetId=" + dataset, "")
                .ok()
                .path("values")
                .valueStream()
                .mapToDouble(row -> row.path(0).asDouble())
                .toArray();
    }

    JsonNode get(String route) {
        return client.get(route).ok();
    }

    void delete(String route) {
        client.delete(route).ok();
    }
}
