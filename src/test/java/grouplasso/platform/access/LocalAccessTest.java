package grouplasso.platform.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import grouplasso.support.RawHttp;
import grouplasso.support.Samples;
import grouplasso.support.ServiceClient;
import grouplasso.support.TestService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.SpringApplication;
import org.springframework.mock.env.MockEnvironment;

/** A service without credentials. */
class LocalAccessTest {
    private final ServiceClient client = TestService.shared().client();

    @Test
    void bothPortsListenOnLoopback() {
        MockEnvironment environment = prepared("management.server.port=9090");
        assertThat(environment.getProperty("server.address")).isEqualTo("127.0.0.1");
        assertThat(environment.getProperty("management.server.address")).isEqualTo("127.0.0.1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"server.address", "management.server.address"})
    void aWiderAddressIsRefused(String property) {
        assertThatThrownBy(() -> prepared("management.server.port=9090", property + "=0.0.0.0"))
                .isInstanceOf(UnsafeAccessException.class)
                .hasMessageStartingWith(property);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "grouplasso.access.allow-anonymous=true",
                "grouplasso.access.keys.ci=0123456789abcdef",
                "spring.security.oauth2.resourceserver.jwt.issuer-uri=http://127.0.0.1/issuer"
            })
    void credentialsOrTheExplicitSettingLiftTheRestriction(String setting) {
        assertThat(prepared(setting).getProperty("server.address")).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:8080, 200",
        "127.0.0.1, 200",
        "[::1]:80, 200",
        "other.invalid, 403",
        "localhost.other.invalid, 403"
    })
    void onlyLoopbackNamesAreAnswered(String host, int status) {
        assertThat(RawHttp.exchange(client, "GET /api/v1/fits HTTP/1.1", "Host: " + host))
                .startsWith("HTTP/1.1 " + status);
    }

    @Test
    void onlyTheServicesOwnPageMayCallIt() {
        assertThat(client.with("Origin", client.base().toString())
                        .post("datasets", Samples.SMALL)
                        .status())
                .isEqualTo(201);
        for (String origin : new String[] {"http://other.invalid", "http://127.0.0.1:1", "null"}) {
            assertThat(client.with("Origin", origin)
                            .post("datasets", Samples.SMALL)
                            .refusal(403))
                    .contains(origin);
        }
    }

    private static MockEnvironment prepared(String... settings) {
        MockEnvironment environment = new MockEnvironment();
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            environment.setProperty(parts[0], parts[1]);
        }
        new LoopbackByDefault().postProcessEnvironment(environment, new SpringApplication());
        return environment;
    }
}
