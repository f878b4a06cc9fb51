package grouplasso.model.view;

import grouplasso.table.CsvWriter;
import java.io.IOException;
import java.io.Writer;

/** A result as a table: group, feature, output and value, with the intercepts first under "(intercept)". */
public final class ResultCsv {
    private ResultCsv() {}

    /** Closes {@code out}. */
    public static void write(FitResult result, Writer out) throws IOException {
        try (CsvWriter csv = new CsvWriter(out)) {
            csv.row("group", "feature", "output", "value");
            result.intercepts().forEach((output, value) -> csv.row("", "(intercept)", output, value));
            for (Coefficient coefficient : result.coefficients()) {
                csv.row(coefficient.group(), coefficient.feature(), coefficient.output(), coefficient.value());
            }
        }
    }
}
