package grouplasso.clients;

import static org.assertj.core.api.Assertions.assertThat;

import grouplasso.support.JarProcess;
import grouplasso.support.Programs;
import grouplasso.support.Scratch;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** Generates a Java client from openapi.yaml, compiles it, and runs the example that uses it against the jar. */
class GeneratedClientIT {
    /** Maven copies the generator here, to keep the libraries inside it off the tests' class path. */
    private static final Path TOOLS = Path.of("target", "client-generator");

    private static final String EXAMPLE = "GeneratedClientExample";

    private final Path folder = Scratch.directory();
    private final String classPath = String.join(
            File.pathSeparator,
            folder.resolve("classes").toString(),
            TOOLS.resolve("jackson-databind-nullable.jar").toString(),
            System.getProperty("java.class.path"));

    @Test
    void completesFitsWithInfinityAndLists() throws IOException {
        generate();
        compile();
        try (JarProcess service = new JarProcess(JarProcess.QUICK_START, "grouplasso.warm-up=false").start()) {
            String url = service.client().base().toString();
            assertThat(Programs.run(Programs.JAVA, "-cp", classPath, EXAMPLE, url)
                            .ok()
                            .lines())
                    .containsSubsequence(
                            "Single fit: p = inf",
                            "Largest group: area",
                            "Uniqueness: unique",
                            "p = 1.5, lambda = 5.0, converged: true",
                            "p = 1.5, lambda = 0.5, converged: true",
                            "p = inf, lambda = 5.0, converged: true",
                            "p = inf, lambda = 0.5, converged: true",
                            "Best lambda: 0.5");
        }
    }

    private void generate() {
        Programs.run(
                        Programs.JAVA,
                        "-XX:TieredStopAtLevel=1",
                        "-jar",
                        TOOLS.resolve("openapi-generator-cli.jar").toString(),
                        "generate",
                        "--input-spec=openapi.yaml",
                        "--generator-name=java",
                        "--library=native",
                        "--additional-properties=useJakartaEe=true",
                        "--output=" + folder)
                .ok();
    }

    private void compile() throws IOException {
        Stream<String> options = Stream.of(
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                classPath,
                "-d",
                folder.resolve("classes").toString(),
                "examples/" + EXAMPLE + ".java");
        try (Stream<Path> files = Files.walk(folder.resolve("src/main/java"))) {
            Stream<String> sources = files.map(Path::toString).filter(name -> name.endsWith(".java"));
            ByteArrayOutputStream messages = new ByteArrayOutputStream();
            int status = ToolProvider.getSystemJavaCompiler()
                    .run(
                            null,
                            messages,
                            messages,
                            Stream.concat(options, sources).toArray(String[]::new));
            assertThat(status).as(messages.toString(Charset.defaultCharset())).isZero();
        }
    }
}
