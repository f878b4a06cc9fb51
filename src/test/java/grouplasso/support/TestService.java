package grouplasso.support;

import grouplasso.GroupLassoApplication;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** The whole service inside this JVM, on a free loopback port and on the real store. */
public final class TestService implements AutoCloseable {
    private final ConfigurableApplicationContext context;

    private TestService(ConfigurableApplicationContext context) {
        this.context = context;
    }

    /** One service with the default settings for all tests. Do not close it, and expect other tests' data in it. */
    public static TestService shared() {
        return Shared.SERVICE;
    }

    /** A service of its own on a new store. Each setting is {@code name=value}. */
    public static TestService start(String... settings) {
        return start(Scratch.directory(), settings);
    }

    public static TestService start(Path dataDir, String... settings) {
        Map<String, String> all = new LinkedHashMap<>(Map.of(
                "server.port", "0",
                "server.address", "127.0.0.1",
                "grouplasso.data-dir", dataDir.toString(),
                "grouplasso.warm-up", "false",
                "grouplasso.jobs.shutdown-grace", "0s",
                "logging.level.root", "error"));
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            all.put(parts[0], parts[1]);
        }
        return new TestService(SpringApplication.run(
                GroupLassoApplication.class,
                all.entrySet().stream().map(setting -> "--" + setting).toArray(String[]::new)));
    }

    public ServiceClient client() {
        return ServiceClient.onPort(port("local.server.port"));
    }

    public ServiceClient managementClient() {
        return ServiceClient.onPort(port("local.management.port"));
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    private int port(String property) {
        return Objects.requireNonNull(context.getEnvironment().getProperty(property, Integer.class));
    }

    @Override
    public void close() {
        context.close();
    }

    private static final class Shared {
        static final TestService SERVICE = start();
    }
}
