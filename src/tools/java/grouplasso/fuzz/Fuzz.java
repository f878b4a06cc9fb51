package grouplasso.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Fuzzes the readers for the given number of seconds, or 60. Corpus and findings go to target/fuzz. */
public final class Fuzz {
    private Fuzz() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path folder = Path.of("target", "fuzz");
        Path corpus = Files.createDirectories(folder.resolve("corpus"));
        List<byte[]> seeds = ReaderTarget.seeds();
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(corpus.resolve("seed-" + i), seeds.get(i));
        }
        // Jazzer is on the class path only under the fuzz profile, and takes over the JVM that it runs in.
        Process jazzer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx512m",
                        "-XX:+EnableDynamicAgentLoading",
                        "-XX:+IgnoreUnrecognizedVMOptions",
                        "-classpath",
                        System.getProperty("java.class.path"),
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + ReaderTarget.class.getName(),
                        "--instrumentation_includes=grouplasso.table.**",
                        "--custom_hook_includes=grouplasso.table.**",
                        "--reproducer_path=" + folder,
                        "-artifact_prefix=" + folder + "/",
                        "-max_total_time=" + (args.length > 0 ? Integer.parseInt(args[0]) : 60),
                        "-timeout=30",
                        "-len_control=0",
                        "-max_len=1500",
                        corpus.toString())
                .inheritIO()
                .start();
        System.exit(jazzer.waitFor());
    }
}
