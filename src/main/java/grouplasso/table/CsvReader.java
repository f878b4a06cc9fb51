package grouplasso.table;

import java.io.IOException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a text table. */
final class CsvReader {
    /** The first line with which Excel is told the separator. */
    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=([,;|\\t])\"?[,;\\t]*+[\\r\\n]");

    private CsvReader() {}

    static Table read(TextInput text, Reading reading) throws IOException {
        Matcher declared = SEPARATOR_LINE.matcher(text.start().text());
        boolean isDeclared = declared.lookingAt();
        int skipped = Math.max(isDeclared ? 1 : 0, Objects.requireNonNullElse(reading.options.skipRows(), 0));
        Character given = reading.options.separator();
        char separator = given != null
                ? given
                : isDeclared ? declared.group(1).charAt(0) : SeparatorGuess.of(text.start(), skipped, reading);
        reading.report(dialect -> dialect.withSeparator(separator));
        DelimitedRows rows = new DelimitedRows(text, separator, true, reading);
        rows.skipLines(skipped);
        return GridReader.read(Grid.ofText(rows, separator, reading), reading);
    }
}
