package grouplasso.table;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Locale;

/** A file was refused. The message is for the user: it names the place, the value and the option that settles it. */
public final class TableException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int SHOWN_CHARACTERS = 60;

    private final Kind kind;

    public enum Kind {
        /** The bytes or an option break their format's rules (HTTP 400). */
        MALFORMED,
        /** A limit or the memory allowance was passed (HTTP 413). */
        TOO_LARGE,
        /** The file can be read in more than one way, and an option must choose (HTTP 422). */
        AMBIGUOUS,
        /** The file is well formed but is no table, or does not fit the options (HTTP 422). */
        UNSUITABLE
    }

    public TableException(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }

    @FormatMethod
    static TableException malformed(String format, Object... arguments) {
        return new TableException(Kind.MALFORMED, String.format(Locale.ROOT, format, arguments));
    }

    @FormatMethod
    static TableException tooLarge(String format, Object... arguments) {
        return new TableException(Kind.TOO_LARGE, String.format(Locale.ROOT, format, arguments));
    }

    @FormatMethod
    static TableException ambiguous(String format, Object... arguments) {
        return new TableException(Kind.AMBIGUOUS, String.format(Locale.ROOT, format, arguments));
    }

    @FormatMethod
    static TableException unsuitable(String format, Object... arguments) {
        return new TableException(Kind.UNSUITABLE, String.format(Locale.ROOT, format, arguments));
    }

    static String quote(CharSequence text) {
        return "'" + shorten(text) + "'";
    }

    /** The user's text, short and on one line, so that it is safe in a message or a log. */
    static String shorten(CharSequence text) {
        return shorten(text, SHOWN_CHARACTERS);
    }

    static String shorten(CharSequence text, int characters) {
        StringBuilder shown = new StringBuilder();
        text.codePoints().limit(characters).forEach(c -> shown.appendCodePoint(isPrintable(c) ? c : ' '));
        return shown.length() < text.length() ? shown + "…" : shown.toString();
    }

    private static boolean isPrintable(int codePoint) {
        return !Character.isISOControl(codePoint) && Character.getType(codePoint) != Character.SURROGATE;
    }
}
