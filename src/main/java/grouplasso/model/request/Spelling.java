package grouplasso.model.request;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the name that a user probably meant. */
public final class Spelling {
    private static final int LONGEST_COMPARED = 200;

    private Spelling() {}

    /** " Did you mean 'x'?", or nothing if no known name is close. */
    public static String suggestion(String given, Stream<String> known) {
        return nearest(given, known)
                .map(name -> " Did you mean " + Words.quote(name) + "?")
                .orElse("");
    }

    /** The first of the names that are fewest edits away, ignoring case, if that is at most a third of its length. */
    public static Optional<String> nearest(String given, Stream<String> known) {
        if (given.length() > LONGEST_COMPARED) {
            return Optional.empty();
        }
        String wanted = given.toLowerCase(Locale.ROOT);
        int toBeat = Math.min(4, wanted.length() / 3) + 1;
        String nearest = null;
        for (var names = known.iterator(); names.hasNext() && toBeat > 0; ) {
            String name = names.next();
            if (Math.abs(name.length() - wanted.length()) < toBeat) {
                int edits = edits(wanted, name.toLowerCase(Locale.ROOT), toBeat);
                if (edits < toBeat) {
                    toBeat = edits;
                    nearest = name;
                }
            }
        }
        return Optional.ofNullable(nearest);
    }

    /** Levenshtein's distance, or {@code enough} once it cannot be less. */
    private static int edits(String a, String b, int enough) {
        int[] costs = new int[b.length() + 1];
        for (int j = 0; j < costs.length; j++) {
            costs[j] = j;
        }
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = costs[0];
            costs[0] = i;
            int least = i;
            for (int j = 1; j < costs.length; j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = costs[j];
                costs[j] = Math.min(replace, 1 + Math.min(costs[j], costs[j - 1]));
                least = Math.min(least, costs[j]);
            }
            if (least >= enough) {
                return enough;
            }
        }
        return costs[b.length()];
    }
}
