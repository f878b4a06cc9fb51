package grouplasso.support;

import java.net.http.HttpHeaders;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** An HTTP answer. */
public record Reply(int status, HttpHeaders headers, String body) {
    public JsonNode json() {
        return JsonMapper.shared().readTree(body);
    }

    /** Empty if absent. */
    public String header(String name) {
        return headers.firstValue(name).orElse("");
    }

    /** The body of a 2xx answer. */
    public JsonNode ok() {
        if (status / 100 != 2) {
            throw new AssertionError("Expected success, got " + status + ": " + body);
        }
        return json();
    }

    public String id() {
        return ok().get("id").asString();
    }

    /** The detail of a problem document that has this status. */
    public String refusal(int expectedStatus) {
        if (status != expectedStatus || !header("Content-Type").startsWith("application/problem+json")) {
            throw new AssertionError("Expected a problem with status " + expectedStatus + ", got " + status + " "
                    + header("Content-Type") + ": " + body);
        }
        return json().get("detail").asString();
    }
}
