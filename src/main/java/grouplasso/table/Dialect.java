package grouplasso.table;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How a file was read, whether guessed or told. Names and values are those of the {@link ReadOptions options}, so
 * that a guess can be sent back changed. What does not apply to the format is null.
 *
 * @param format {@code csv}, {@code json}, {@code jsonl}, {@code npy}, {@code xlsx} or {@code libsvm}
 * @param separator {@code comma}, {@code semicolon}, {@code tab}, {@code space}, {@code pipe} or the character
 * @param decimal {@code point} or {@code comma}
 */
public record Dialect(
        String format,
        boolean gzip,
        @Nullable String encoding,
        @Nullable String separator,
        @Nullable String decimal,
        @Nullable Boolean header,
        @Nullable Integer skipRows,
        @Nullable String sheet) {

    static Dialect of(Format format) {
        return new Dialect(format.name().toLowerCase(Locale.ROOT), false, null, null, null, null, null, null);
    }

    Dialect withGzip(boolean gzipped) {
        return new Dialect(format, gzipped, encoding, separator, decimal, header, skipRows, sheet);
    }

    Dialect withEncoding(String name) {
        return new Dialect(format, gzip, name, separator, decimal, header, skipRows, sheet);
    }

    Dialect withSeparator(char sign) {
        return new Dialect(format, gzip, encoding, ReadOptions.nameOf(sign), decimal, header, skipRows, sheet);
    }

    Dialect withDecimal(char mark) {
        return new Dialect(format, gzip, encoding, separator, ReadOptions.nameOf(mark), header, skipRows, sheet);
    }

    Dialect withLayout(boolean hasHeader, int skipped) {
        return new Dialect(format, gzip, encoding, separator, decimal, hasHeader, skipped, sheet);
    }

    Dialect withSheet(String name) {
        return new Dialect(format, gzip, encoding, separator, decimal, header, skipRows, name);
    }
}
