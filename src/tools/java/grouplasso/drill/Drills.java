package grouplasso.drill;

import java.util.List;

/** {@code ./mvnw -Pdrill -Dtool.args=NAME}. The exit status tells whether the drill passed. */
public final class Drills {
    private static final String USAGE = "Usage: fault | load [postgresql] | store-fixture FILE.zip";

    private Drills() {}

    public static void main(String[] args) {
        List<String> words = List.of(args);
        boolean passed = false;
        try {
            switch (words.isEmpty() ? "" : words.get(0)) {
                case "fault" -> passed = FaultDrill.run();
                case "load" -> passed = LoadDrill.run(words.contains("postgresql"));
                case "store-fixture" -> passed = words.size() == 2 && StoreFixtureWriter.write(words.get(1));
                default -> System.err.println(USAGE);
            }
        } catch (Exception | AssertionError e) {
            e.printStackTrace(System.err);
        }
        System.out.println(passed ? "PASSED" : "FAILED");
        System.exit(passed ? 0 : 1);
    }
}
