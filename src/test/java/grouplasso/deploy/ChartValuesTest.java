package grouplasso.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import grouplasso.platform.Settings;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Which values the chart takes, and that they are the service's own. */
class ChartValuesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            server: {replicas: 2}                                          | server.replicas above 1 needs postgresql.url
            server: {autoscaling: {enabled: true}}                         | server.autoscaling needs postgresql.url
            worker: {enabled: true}                                        | worker.enabled needs postgresql.url
            postgresql: {password: secret}                                 | postgresql.url is empty
            postgresql: {url: "jdbc:h2:mem:a"}                             | jdbc:postgresql
            postgresql: {url: "jdbc:postgresql:a", password: b, existingSecret: c} | not both
            auth: {keyNames: []}                                           | Nobody could call the service
            auth: {allowAnonymous: true}                                   | no effect beside credentials
            auth: {keyNames: [team-a]}                                     | keyNames
            auth: {oidc: {issuerUri: "https://login.example.com"}}         | needs auth.oidc.audiences
            ingress: {enabled: true}                                       | needs ingress.host
            replicaCount: 2                                                | replicaCount
            settings: {jobs: {max-queud: 5}}                               | max-queud
            settings: {retention: {fits: 30}}                              | fits
            persistence: {size: 10GB}                                      | size
            """)
    void refusesValuesThatCannotWork(String values, String cause) {
        assertThatThrownBy(() -> Chart.render(values)).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {autoscaling: {enabled: true, minReplicas: 9}}                                | above maxReplicas
            {autoscaling: {enabled: true}, resources: {requests: null, limits: null}}     | needs resources.requests.cpu
            """)
    void refusesAnAutoscalerThatCannotWork(String server, String cause) {
        assertThatThrownBy(() -> Chart.render("postgresql: {url: 'jdbc:postgresql:a'}\nserver: " + server))
                .hasMessageContaining(cause);
    }

    @Test
    void theSchemaListsTheServicesSettings() {
        JsonNode schema = JsonMapper.shared().readTree(Chart.DIRECTORY.resolve("values.schema.json"));
        assertThat(Stream.concat(names("", schema.at("/properties/settings")), Stream.of(".data-dir", ".role")))
                .as("the settings in values.schema.json, and the two that the chart sets itself")
                .containsExactlyInAnyOrderElementsOf(names("", Settings.class).toList());
    }

    @Test
    void springReadsTheVariablesForOidcAndForAnonymousAccess() {
        Binder oidc = binder("auth: {oidc: {issuerUri: 'https://login.example.com', audiences: [a, b]}}");
        String jwt = "spring.security.oauth2.resourceserver.jwt.";
        assertThat(oidc.bind(jwt + "issuer-uri", String.class).get()).isEqualTo("https://login.example.com");
        assertThat(oidc.bind(jwt + "audiences", Bindable.listOf(String.class)).get())
                .containsExactly("a", "b");
        assertThat(binder("auth: {keyNames: [], allowAnonymous: true}")
                        .bind("grouplasso.access.allow-anonymous", Boolean.class)
                        .get())
                .isTrue();
    }

    private static Binder binder(String values) {
        Manifests manifests = Chart.render(values);
        Map<String, Object> variables = Map.copyOf(manifests.environment(manifests.container("server")));
        return new Binder(
                ConfigurationPropertySources.from(new SystemEnvironmentPropertySource("systemEnvironment", variables)));
    }

    private static Stream<String> names(String name, JsonNode schema) {
        return schema.has("properties")
                ? schema.get("properties")
                        .propertyStream()
                        .flatMap(property -> names(name + "." + property.getKey(), property.getValue()))
                : Stream.of(name);
    }

    private static Stream<String> names(String name, Class<?> type) {
        if (!type.isRecord()) {
            return Stream.of(name);
        }
        return Arrays.stream(type.getRecordComponents())
                .flatMap((RecordComponent part) ->
                        names(name + "." + DataObjectPropertyName.toDashedForm(part.getName()), part.getType()));
    }
}
