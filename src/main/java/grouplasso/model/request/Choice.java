package grouplasso.model.request;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** An enum that is written in lower case and read in any. */
public interface Choice {
    String name();

    @JsonValue
    default String text() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Reads {@code text}, or refuses it with the list of choices. */
    static <E extends Enum<E> & Choice> E parse(Class<E> type, String field, String text) {
        E[] choices = type.getEnumConstants();
        for (E choice : choices) {
            if (choice.name().replace("_", "").equalsIgnoreCase(text.replace("_", ""))) {
                return choice;
            }
        }
        String known = Arrays.stream(choices).map(choice -> choice.text()).collect(Collectors.joining(", "));
        throw RequestException.malformed(
                field, field + " must be one of " + known + ", not " + Words.quote(text) + ".");
    }
}
