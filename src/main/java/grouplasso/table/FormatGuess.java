package grouplasso.table;

import static grouplasso.table.TableException.unsuitable;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a file's format from how it starts. */
final class FormatGuess {
    private static final int EXAMINED = 4096;
    private static final String ADVICE = "Save the table as CSV, xlsx, JSON, .npy or LIBSVM; gzip is welcome.";

    private static final Map<Pattern, String> FOREIGN = Map.of(
            Pattern.compile("\\xD0\\xCF\\x11\\xE0"), "an old .xls workbook, or one with a password",
            Pattern.compile("PAR1\\x15"), "a Parquet file",
            Pattern.compile("ARROW1\\x00"), "an Arrow or Feather file",
            Pattern.compile("%PDF-"), "a PDF document",
            Pattern.compile("\\x89HDF|MATLAB \\d\\.\\d MAT"), "an HDF5 or MATLAB file",
            Pattern.compile("RD[XA]\\d\\n|X\\n\\x00\\x00"), "an R data file",
            Pattern.compile("BZh\\d1AY|\\xFD7zXZ|\\x28\\xB5\\x2F\\xFD|7z\\xBC\\xAF"), "compressed, but not by gzip",
            Pattern.compile("(?i)\\s*<(\\?xml|!doctype|html)"), "HTML or XML",
            Pattern.compile("\\x89PNG|\\xFF\\xD8\\xFF"), "an image");

    private static final Pattern JSON =
            Pattern.compile("(\\s++|//.*+|/\\*[^*]*+\\*/){0,99}+(\\{\\s*+([\"'}/]|\\z)|\\[\\s*+([\\[\\]{\"/]|\\z))");
    private static final Pattern LOOSE_JSON = Pattern.compile("\\s*+[\\[{]");
    private static final Pattern FENCED_JSON = Pattern.compile("\\s*+```\\w*+\\s++[\\[{]");
    private static final String LABEL = "\\s*+([-+]?+[\\d.]++([eE][-+]?+\\d++)?+(,\\d++){0,99}+)";
    private static final Pattern LABEL_ONLY = Pattern.compile(LABEL + "\\s*+");
    private static final Pattern LIBSVM_ROW =
            Pattern.compile("(" + LABEL + "\\s)?\\s*+(qid|-?\\d++):[^\\s:,;]*+(\\s++(#|-?\\d++:)|\\s*+$)");

    private FormatGuess() {}

    /** Null for text. */
    static @Nullable Format ofBinary(String signature) {
        if (signature.startsWith(NpyHeader.MAGIC)) {
            return Format.NPY;
        }
        if (signature.startsWith("PK\3\4")) {
            return Format.XLSX;
        }
        FOREIGN.forEach((pattern, description) -> {
            if (pattern.matcher(signature).lookingAt()) {
                throw unsuitable("The file is %s. %s", description, ADVICE);
            }
        });
        return null;
    }

    /** The content type only tips the balance for text that opens with a bracket. */
    static Format ofText(String text, @Nullable String contentType) {
        String start = text.substring(0, Math.min(text.length(), EXAMINED));
        long controls =
                start.chars().filter(c -> c < '\t' || (c > '\r' && c < 0x1A)).count();
        if (controls > 2 + start.length() / 20) {
            throw unsuitable("The file is binary, and in no format known here. %s", ADVICE);
        }
        if (FENCED_JSON.matcher(start).lookingAt()) {
            throw TableException.malformed("Line 1 is a Markdown code fence (```). Send the JSON without it.");
        }
        boolean calledJson =
                contentType != null && contentType.toLowerCase(Locale.ROOT).contains("json");
        if (JSON.matcher(start).lookingAt()
                || (calledJson && LOOSE_JSON.matcher(text).lookingAt())) {
            return Format.JSON;
        }
        return isLibsvm(text) ? Format.LIBSVM : Format.CSV;
    }

    /** The first line with more than a label must be a row of index:value pairs. */
    private static boolean isLibsvm(String text) {
        List<String> first = text.lines()
                .filter(line -> !line.isBlank()
                        && !line.startsWith("#")
                        && !LABEL_ONLY.matcher(line).matches())
                .limit(1)
                .toList();
        return !first.isEmpty() && LIBSVM_ROW.matcher(first.get(0)).lookingAt();
    }
}
