package grouplasso.model.view;

import java.io.IOException;
import java.io.Writer;

/** A result as a table: group, feature, output and value, with the intercepts first under "(intercept)". */
public final class ResultCsv {
    private ResultCsv() {}

    /** Flushes {@code out} and leaves it open. */
    public static void write(FitResult result, Writer out) throws IOException {
        throw new UnsupportedOperationException();
    }
}
