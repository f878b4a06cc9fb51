package grouplasso.table;

import static grouplasso.table.TableException.malformed;
import static grouplasso.table.TableException.quote;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Reads a table from a file in any {@link Format}, gzipped or not. */
public final class TableReader {
    /** The fixed buffers of one read. */
    private static final int BUFFER_BYTES = 1 << 19;

    private TableReader() {}

    /**
     * Reads the body to its end and leaves it open. The bytes decide the format, not the content type.
     *
     * @throws TableException if the file is refused
     * @throws IOException only if the body itself fails
     */
    public static ReadResult read(
            InputStream body, @Nullable String contentType, ReadOptions options, ReadLimits limits) throws IOException {
        Reading reading = new Reading(options, limits);
        long kept = 0;
        try (Upload upload = new Upload(body, limits)) {
            reading.memory.charge(BUFFER_BYTES);
            Table table = read(upload, contentType, reading).withMissingTokens(options.missing());
            reading.declarations.checkNamesAreIn(table);
            long tableBytes = table.heapBytes();
            reading.memory.settle(tableBytes);
            kept = tableBytes;
            return new ReadResult(table, reading.dialect().withGzip(upload.isGzipped()), reading.warnings.toList());
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (IOException e) {
            throw malformed(
                    "The file's gzip or zip data is damaged or cut short: %s.", quote(String.valueOf(e.getMessage())));
        } finally {
            reading.memory.settle(kept);
        }
    }

    private static Table read(Upload upload, @Nullable String contentType, Reading reading) throws IOException {
        InputStream content = upload.unzip();
        Format given = reading.options.format();
        Format format = given != null ? given : FormatGuess.ofBinary(upload.signature());
        if (format == Format.NPY || format == Format.XLSX) {
            reading.report(unknown -> Dialect.of(format));
            return format == Format.NPY
                    ? NpyReader.read(content, reading)
                    : XlsxReader.read(content, upload::received, reading);
        }
        TextDecoder decoder = new TextDecoder(content, reading.options.encoding());
        TextInput text = new TextInput(decoder, reading.memory);
        Format textFormat =
                format != null ? format : FormatGuess.ofText(text.start().text(), contentType);
        reading.report(unknown -> Dialect.of(textFormat));
        Table table = switch (textFormat) {
            case JSON, JSONL -> JsonReader.read(text, reading);
            case LIBSVM -> LibsvmReader.read(text, reading);
            default -> CsvReader.read(text, reading);
        };
        reading.report(dialect -> dialect.withEncoding(decoder.encoding()));
        String example = decoder.legacyExample();
        if (example != null) {
            reading.warnings.add(
                    "Bytes that are not UTF-8 were read as Windows-1252, as in %s. If that looks wrong, set encoding.",
                    quote(example));
        }
        return table;
    }
}
