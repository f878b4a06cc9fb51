package grouplasso.platform.web;

import grouplasso.platform.Refusal;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.databind.exc.InvalidNullException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;

/** Jackson's failures in the caller's terms: the field and what it should be, and no Java class. */
final class JsonErrors {
    private static final String FIRST = "[0]";

    private JsonErrors() {}

    static Refusal explain(JacksonException failure) {
        for (Throwable cause = failure.getCause(); cause != null; cause = cause.getCause()) {
            Refusal known = Refusal.of(cause);
            if (known != null) {
                return known;
            }
        }
        String path = pathOf(failure);
        if (failure instanceof UnrecognizedPropertyException unknown) {
            return UnknownName.refusal("field", path, unknown.getPropertyName(), unknown.getKnownPropertyIds());
        }
        if (failure instanceof InvalidNullException) {
            return Refusal.malformed(path, path + " must not be null.");
        }
        if (failure instanceof MismatchedInputException mismatch && !path.isEmpty()) {
            return wrongType(path, mismatch.getTargetType());
        }
        if (failure instanceof MismatchedInputException) {
            return notAnObject();
        }
        if (failure instanceof InputCoercionException) {
            return Refusal.malformed(path, path + " is too large a number.");
        }
        String cause = String.valueOf(failure.getOriginalMessage());
        if (failure instanceof StreamConstraintsException) {
            return Refusal.tooLarge("The JSON is past a limit: " + cause.replaceAll(", from `[^`]*`", "") + ".");
        }
        TokenStreamLocation place = failure.getLocation();
        String where = place == null ? "" : " at line " + place.getLineNr() + ", column " + place.getColumnNr();
        return Refusal.malformed(
                path.isEmpty() ? null : path,
                "The body is not valid JSON" + where + ": "
                        + cause.replaceFirst("(?s)( \\(start marker|: enable `| \\(for | \\(not recognized).*", "")
                        + ".");
    }

    /** Jackson reads a single value as the first of a list, where the caller wrote no index. */
    private static Refusal wrongType(String path, @Nullable Class<?> type) {
        if (path.endsWith(FIRST) && (type == String.class || type == Double.class)) {
            String field = path.substring(0, path.length() - FIRST.length());
            return Refusal.malformed(field, field + " must be " + kindOf(type) + ", or a list of such.");
        }
        return Refusal.malformed(path, path + " must be " + kindOf(type) + ".");
    }

    static Refusal notAnObject() {
        return Refusal.malformed(null, "The body must be one JSON object, with nothing after it.");
    }

    /** What a value of this type is called in JSON. */
    static String kindOf(@Nullable Class<?> type) {
        if (type == Integer.class || type == Long.class) {
            return "a whole number within range";
        }
        if (type == Double.class) {
            return "a number";
        }
        if (type == Boolean.class) {
            return "true or false";
        }
        if (type == null || type == String.class || type.isEnum()) {
            return "text";
        }
        return Collection.class.isAssignableFrom(type) ? "a list" : "an object";
    }

    /** Such as {@code groups[2].weight}. */
    private static String pathOf(JacksonException failure) {
        StringBuilder path = new StringBuilder();
        for (JacksonException.Reference step : failure.getPath()) {
            if (step.getPropertyName() != null) {
                path.append(path.isEmpty() ? "" : ".").append(step.getPropertyName());
            } else if (step.getIndex() >= 0) {
                path.append('[').append(step.getIndex()).append(']');
            }
        }
        return path.toString();
    }
}
