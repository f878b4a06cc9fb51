package grouplasso.model.request;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import java.util.regex.Pattern;

/** The p of the norm: in JSON a number from 1 up, or "inf". */
public record Exponent(double value) {
    private static final Pattern INFINITY = Pattern.compile("\\+?(inf|infinity|∞)");
    private static final Pattern DECIMAL = Pattern.compile("\\d+(\\.\\d+)?");

    public Exponent {
        if (!(value >= 1)) {
            throw refusal(Words.number(value));
        }
    }

    /** Numbers are also taken as text, because R and typed clients turn a list with "inf" in it into all text. */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public static Exponent parse(Object json) {
        if (json instanceof Number number) {
            return new Exponent(number.doubleValue());
        }
        String text = String.valueOf(json).strip().toLowerCase(Locale.ROOT);
        if (INFINITY.matcher(text).matches()) {
            return new Exponent(Double.POSITIVE_INFINITY);
        }
        if (DECIMAL.matcher(text).matches()) {
            return new Exponent(Double.parseDouble(text));
        }
        throw refusal(Words.quote(String.valueOf(json)));
    }

    @JsonValue
    public Object json() {
        if (Double.isInfinite(value)) {
            return "inf";
        }
        return value;
    }

    @Override
    public String toString() {
        return Double.isInfinite(value) ? "inf" : Words.number(value);
    }

    private static RequestException refusal(String given) {
        return RequestException.malformed("p", "p must be a number of at least 1, or \"inf\", not " + given + ".");
    }
}
