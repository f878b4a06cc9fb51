package grouplasso.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import tools.jackson.core.io.NumberOutput;

/** How levels, classes and tasks are spelt and sorted. */
public final class Levels {
    /** Numbers by value, then words by their characters. */
    public static final Comparator<String> ORDER = Comparator.comparing(Key::new, Key.ORDER);

    private static final Pattern NUMBER = Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");
    private static final Pattern LONG_WHOLE_NUMBER = Pattern.compile("-?\\d{16,}");

    private Levels() {}

    /** The one spelling of a finite number as a level. A whole number has no decimal point. */
    public static String spell(double number) {
        double size = Math.abs(number);
        if (number == Math.rint(number) && size < 1e18) {
            return Long.toString((long) number);
        }
        // Double.toString changed its digits in JDK 19, and stored levels must outlive an upgrade.
        String shortest = NumberOutput.toString(number, true);
        return size >= 1e-9 && size < 1e21
                ? new BigDecimal(shortest).stripTrailingZeros().toPlainString()
                : shortest;
    }

    /** The level that a user's text means: {@code 1}, {@code 1.0} and {@code +1} are all {@code 1}. */
    public static String canonical(String text) {
        String level = text.strip();
        double number = valueOf(level);
        return Double.isFinite(number) && !isLongWholeNumber(level) ? spell(number) : level;
    }

    static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    /** Such codes differ in digits that a double would lose. */
    static boolean isLongWholeNumber(CharSequence text) {
        return LONG_WHOLE_NUMBER.matcher(text).matches();
    }

    /** Sorts by {@link #ORDER}, parsing each level once. */
    static List<String> sorted(Collection<String> levels) {
        List<Key> keys = new ArrayList<>(levels.size());
        levels.forEach(level -> keys.add(new Key(level)));
        keys.sort(Key.ORDER);
        return keys.stream().map(Key::text).toList();
    }

    private static double valueOf(String text) {
        return isNumber(text) ? Double.parseDouble(text) : Double.NaN;
    }

    /** A word's value is NaN, which sorts after every number. */
    private record Key(double value, String text) {
        static final Comparator<Key> ORDER =
                Comparator.comparingDouble(Key::value).thenComparing(Key::text);

        Key(String text) {
            this(valueOf(text), text);
        }
    }
}
