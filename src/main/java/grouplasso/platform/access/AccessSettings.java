package grouplasso.platform.access;

import java.util.Map;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/** The {@code grouplasso.access.*} properties. Not a record, so that no generated text can show a key. */
final class AccessSettings {
    private static final String JWT = "spring.security.oauth2.resourceserver.jwt.";

    private final Map<String, String> keys;
    private final boolean oidc;
    private final boolean allowAnonymous;

    AccessSettings(Environment environment) {
        Binder binder = Binder.get(environment);
        keys = binder.bind("grouplasso.access.keys", Bindable.mapOf(String.class, String.class))
                .orElseGet(Map::of);
        oidc = Stream.of("issuer-uri", "jwk-set-uri", "public-key-location")
                .anyMatch(name -> StringUtils.hasText(environment.getProperty(JWT + name)));
        allowAnonymous = environment.getProperty("grouplasso.access.allow-anonymous", Boolean.class, false);
    }

    /** Each key by its name. */
    Map<String, String> keys() {
        return keys;
    }

    boolean needsCredentials() {
        return oidc || !keys.isEmpty();
    }

    boolean loopbackOnly() {
        return !needsCredentials() && !allowAnonymous;
    }
}
