package grouplasso.deploy;

import com.marcnuri.helm.Helm;
import com.marcnuri.helm.LintResult;
import grouplasso.support.Scratch;
import io.fabric8.kubernetes.api.model.Secret;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.springframework.util.FileSystemUtils;

/** Renders the chart as the release "lasso" in the namespace "stats". */
final class Chart {
    static final Path DIRECTORY = Path.of("helm", "group-lasso");
    static final String RELEASE = "lasso";
    static final String NAMESPACE = "stats";
    static final String NAME = "lasso-group-lasso";

    private static final String KUBERNETES = "1.30.0";
    private static final Path KUBECONFIG = Path.of("target", "test-kubeconfig");
    private static final Path UNHOOKED = copyWithoutHooks();

    private Chart() {}

    static LintResult lint() {
        return new Helm(DIRECTORY).lint().strict().call();
    }

    /** {@code values} is YAML. The Secrets are those that the cluster already holds. */
    static Manifests render(String values, Secret... installed) {
        try (ApiServer cluster = new ApiServer(installed)) {
            pointHelmAt(cluster);
            return new Manifests(new Helm(UNHOOKED)
                    .template()
                    .withName(RELEASE)
                    .withNamespace(NAMESPACE)
                    .withKubeVersion(KUBERNETES)
                    .withValuesFile(write(values))
                    .call());
        }
    }

    static String notes(String values) {
        try (ApiServer cluster = new ApiServer()) {
            pointHelmAt(cluster);
            String report = new Helm(DIRECTORY)
                    .install()
                    .clientOnly()
                    .dryRun()
                    .withName(RELEASE)
                    .withNamespace(NAMESPACE)
                    .withKubeVersion(KUBERNETES)
                    .withValuesFile(write(values))
                    .call()
                    .getOutput();
            return report.substring(report.indexOf("NOTES:"));
        }
    }

    /** Unlike the helm command, helm-java runs a template's lookups, and would send them to your own cluster. */
    private static void pointHelmAt(ApiServer cluster) {
        Path chosen = Path.of(System.getenv().getOrDefault("KUBECONFIG", ""));
        if (!chosen.endsWith(KUBECONFIG) || System.getenv("HELM_KUBEAPISERVER") != null) {
            throw new IllegalStateException("The chart's tests need KUBECONFIG=" + KUBECONFIG
                    + ", as pom.xml sets it, and no HELM_KUBEAPISERVER");
        }
        write(chosen, cluster.kubeConfig());
    }

    /** helm-java leaves hooks out of what it renders, so in this copy the chart's test is an ordinary pod. */
    private static Path copyWithoutHooks() {
        Path copy = Scratch.directory();
        try {
            FileSystemUtils.copyRecursively(DIRECTORY, copy);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Path test = copy.resolve("templates/tests/fit.yaml");
        write(test, read(test).replace("helm.sh/hook:", "hook:"));
        return copy;
    }

    /** Values from src/test/resources/deploy. */
    static String values(String name) {
        return read(Path.of("src", "test", "resources", "deploy", name + ".yaml"));
    }

    static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Path write(String yaml) {
        return write(Scratch.directory().resolve("file.yaml"), yaml);
    }

    private static Path write(Path file, String text) {
        try {
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
