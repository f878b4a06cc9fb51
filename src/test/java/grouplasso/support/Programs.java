package grouplasso.support;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Finds and runs other programs. */
public final class Programs {
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /** The output holds both streams. */
    public record Run(int status, String output) {
        /** The output of a run that succeeded. */
        public String ok() {
            if (status != 0) {
                throw new AssertionError("The program ended with status " + status + ":\n" + output);
            }
            return output;
        }
    }

    public record Running(Process process, Path log) implements AutoCloseable {
        public String output() {
            try {
                return Files.readString(log);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private Run await() {
            if (process.onExit()
                    .completeOnTimeout(process, 5, TimeUnit.MINUTES)
                    .join()
                    .isAlive()) {
                throw new AssertionError("The program did not end:\n" + output());
            }
            return new Run(process.exitValue(), output());
        }

        @Override
        public void close() {
            process.destroyForcibly().onExit().join();
        }
    }

    private Programs() {}

    /** Skips the rest of the test, and says so, unless all of these are on the PATH. */
    public static void require(String... names) {
        for (String name : names) {
            skipUnless(find(name).isPresent(), name + " is not installed, so the check that needs it is skipped.");
        }
    }

    /** Maven counts skipped tests without showing their reasons, so the reason is printed too. */
    public static void skipUnless(boolean available, String reason) {
        if (!available) {
            System.out.println(reason);
            abort(reason);
        }
    }

    /** The first of these names that is on the PATH. */
    public static Optional<Path> find(String... names) {
        List<String> folders = List.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1));
        return Arrays.stream(names)
                .flatMap(name -> Stream.of(name, name + ".exe"))
                .flatMap(name -> folders.stream().map(folder -> new File(folder, name)))
                .filter(file -> file.isFile() && file.canExecute())
                .map(File::toPath)
                .findFirst();
    }

    public static Run run(String... command) {
        return run(Map.of(), command);
    }

    /** Runs it in the project's folder, for at most five minutes. */
    public static Run run(Map<String, String> environment, String... command) {
        try (Running program = start(environment, command)) {
            return program.await();
        }
    }

    public static Running start(Map<String, String> environment, String... command) {
        Path log = Scratch.directory().resolve("output");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().put("no_proxy", "127.0.0.1");
        builder.environment().putAll(environment);
        try {
            return new Running(builder.start(), log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
