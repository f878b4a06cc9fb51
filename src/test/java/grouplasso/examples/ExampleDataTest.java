package grouplasso.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ExampleDataTest {
    @Test
    void theFilesAreWhatTheGeneratorMakes() {
        assertThat(ExampleData.files())
                .isNotEmpty()
                .allSatisfy(
                        (name, text) -> assertThat(Path.of("examples", name)).hasContent(text));
    }
}
