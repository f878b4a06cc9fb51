package grouplasso;

import grouplasso.platform.Settings;
import grouplasso.solver.kernel.KernelChoice;
import grouplasso.solver.kernel.Kernels;
import java.util.Map;
import java.util.Objects;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.actuate.info.InfoContributor;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;

@SpringBootApplication(proxyBeanMethods = false)
@EnableConfigurationProperties(Settings.class)
public class GroupLassoApplication {
    public static void main(String[] args) {
        SpringApplication.run(GroupLassoApplication.class, args);
    }

    @Bean
    InfoContributor kernels() {
        // Kernels and KernelChoice initialise each other, which works only in this order.
        Objects.requireNonNull(Kernels.BEST);
        LoggerFactory.getLogger(GroupLassoApplication.class).info("{}", KernelChoice.description());
        return info -> info.withDetail(
                "kernels", Map.of("vectorized", KernelChoice.vectorized(), "description", KernelChoice.description()));
    }
}
