package grouplasso.clients;

import static org.assertj.core.api.Assertions.assertThat;

import grouplasso.support.JarProcess;
import grouplasso.support.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The README's own commands, against the jar started with plain {@code java -jar}. */
class ReadmeIT {
    private static final Pattern SHELL_BLOCK = Pattern.compile("```sh\\R(.*?)```", Pattern.DOTALL);

    @Test
    void theFirstFitWorksAsWritten() throws IOException {
        Programs.require("sh", "curl");
        String commands = SHELL_BLOCK
                .matcher(Files.readString(Path.of("README.md")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        try (JarProcess service = new JarProcess(List.of(), "grouplasso.warm-up=false").start()) {
            String output = Programs.run(
                            "sh",
                            "-ec",
                            commands.replace(
                                    "localhost:8080", service.client().base().getAuthority()))
                    .ok();

            assertThat(output)
                    .contains("\"status\":\"succeeded\"", "\"converged\":true", "\"uniqueness\":\"unique\"")
                    .contains("\"group\":\"garden\",\"feature\":\"garden_area\"")
                    .doesNotContain("\"detail\"", "\"feature\":\"door_colour");
            assertThat(output.lines().count())
                    .as("one prediction per row")
                    .isEqualTo(Files.readAllLines(Path.of("examples", "houses.csv"))
                            .size());
            assertThat(service.log()).containsPattern("vector kernels|lacks 256-bit vectors");
        }
    }
}
