package grouplasso.platform.access;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.boot.EnvironmentPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.actuate.autoconfigure.web.server.ManagementPortType;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.util.StringUtils;

/** Keeps a service without credentials on the loopback interface, its management port included. */
final class LoopbackByDefault implements EnvironmentPostProcessor {
    @Override
    public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
        if (!new AccessSettings(environment).loopbackOnly()) {
            return;
        }
        List<String> properties = ManagementPortType.get(environment) == ManagementPortType.DIFFERENT
                ? List.of("server.address", "management.server.address")
                : List.of("server.address");
        Map<String, Object> addresses = new HashMap<>();
        for (String property : properties) {
            String address = environment.getProperty(property);
            if (!StringUtils.hasText(address)) {
                addresses.put(property, "127.0.0.1");
            } else if (!isLoopback(address)) {
                throw new UnsafeAccessException(
                        property + "=" + address + " would open the service to the network without credentials.",
                        "Set an API key (grouplasso.access.keys.NAME=KEY) or an OIDC issuer. To let anybody in, set"
                                + " grouplasso.access.allow-anonymous=true.");
            }
        }
        environment.getPropertySources().addFirst(new MapPropertySource("loopback", addresses));
    }

    private static boolean isLoopback(String address) {
        try {
            return InetAddress.getByName(address).isLoopbackAddress();
        } catch (UnknownHostException e) {
            return false;
        }
    }
}
