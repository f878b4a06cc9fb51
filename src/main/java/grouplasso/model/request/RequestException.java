package grouplasso.model.request;

/**
 * A request that cannot be served. The message is for the user, and names the field, column and row at fault. When
 * binding JSON fails on an enum or on p, this is among the causes of Jackson's exception.
 */
public final class RequestException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String field;
    private final boolean malformed;

    private RequestException(String field, boolean malformed, String message) {
        super(message);
        this.field = field;
        this.malformed = malformed;
    }

    /** Wrong whatever the data: HTTP 400. */
    public static RequestException malformed(String field, String message) {
        return new RequestException(field, true, message);
    }

    /** Well formed, but wrong for this data or past a limit: HTTP 422. */
    public static RequestException unsuitable(String field, String message) {
        return new RequestException(field, false, message);
    }

    /** The path of the field in the request, such as {@code crossValidation.folds}. */
    public String field() {
        return field;
    }

    public boolean isMalformed() {
        return malformed;
    }
}
