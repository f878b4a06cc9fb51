package grouplasso.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import grouplasso.support.Scratch;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A running command. */
final class Program implements AutoCloseable {
    private final Path log = Scratch.directory().resolve("log");
    private final Process process;

    Program(List<String> command, Map<String, String> environment) {
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().putAll(environment);
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Skips the rest of the test, and says so, unless the program is on the PATH. */
    static void require(String name) {
        if (Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .noneMatch(directory -> Files.isExecutable(Path.of(directory, name)))) {
            String message = name + " is not installed, so the check that needs it is skipped.";
            System.out.println(message);
            abort(message);
        }
    }

    /** Runs an optional tool, which must succeed, and returns its output. */
    static String run(String... command) {
        require(command[0]);
        try (Program program = new Program(List.of(command), Map.of())) {
            assertThat(program.exitCode()).as(program::output).isZero();
            return program.output();
        }
    }

    /** Waits for the end. */
    int exitCode() {
        return process.onExit().orTimeout(3, TimeUnit.MINUTES).join().exitValue();
    }

    String output() {
        return Chart.read(log);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
