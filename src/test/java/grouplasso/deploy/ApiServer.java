package grouplasso.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.fabric8.kubernetes.api.model.Secret;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import tools.jackson.databind.json.JsonMapper;

/** A stand-in for Kubernetes' API server, on loopback, that only answers the chart's lookup of Secrets. */
final class ApiServer implements AutoCloseable {
    private final Map<String, String> documents = new HashMap<>(Map.of("/api/v1", """
            {"kind": "APIResourceList", "groupVersion": "v1",
             "resources": [{"name": "secrets", "kind": "Secret", "namespaced": true, "verbs": ["get"]}]}"""));
    private final HttpServer server;

    ApiServer(Secret... installed) {
        for (Secret secret : installed) {
            String path = "/api/v1/namespaces/" + secret.getMetadata().getNamespace() + "/secrets/"
                    + secret.getMetadata().getName();
            documents.put(path, JsonMapper.shared().writeValueAsString(secret));
        }
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", this::answer);
        server.start();
    }

    String kubeConfig() {
        return """
                current-context: test
                contexts: [{name: test, context: {cluster: test}}]
                clusters: [{name: test, cluster: {server: "http://127.0.0.1:%d"}}]
                """.formatted(server.getAddress().getPort());
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String document = documents.get(exchange.getRequestURI().getPath());
            if (document == null) {
                exchange.sendResponseHeaders(404, -1);
                return;
            }
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(document.getBytes(UTF_8));
        }
    }
}
