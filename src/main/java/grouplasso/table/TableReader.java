package grouplasso.table;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads a table from a file in any {@link Format}, gzipped or not. */
public final class TableReader {
    private static final Set<String> MISSING = Set.of("", "NA", "NaN", "nan", "?", "#N/A");

    private TableReader() {}

    /**
     * Reads the body to its end and leaves it open. The bytes decide the format.
     *
     * @throws TableException if the file is refused
     * @throws IOException only if the body itself fails
     */
    public static ReadResult read(
            InputStream body, @Nullable String contentType, ReadOptions options, ReadLimits limits) throws IOException {
        InputStream in = new BufferedInputStream(body);
        boolean gzip = first(in) == 0x1f;
        if (gzip) {
            in = new BufferedInputStream(new GZIPInputStream(in));
        }
        int first = first(in);
        String format = first == 0x93 ? "npy" : first == '{' || first == '[' ? "json" : "csv";
        Table table = format.equals("npy") ? npy(in) : typed(format.equals("json") ? json(in) : csv(in), options);
        new MemoryAccount(limits.memory()).settle(table.heapBytes());
        return new ReadResult(table, new Dialect(format, gzip, null, null, null, null, null, null), List.of());
    }

    private static int first(InputStream in) throws IOException {
        in.mark(1);
        int first = in.read();
        in.reset();
        return first;
    }

    private static List<List<String>> csv(InputStream in) {
        try {
            return CsvReader.builder().ofCsvRecord(in).stream()
                    .map(row -> row.getFields())
                    .toList();
        } catch (de.siegmar.fastcsv.reader.CsvParseException e) {
            throw TableException.malformed("%s", String.valueOf(e.getMessage()));
        }
    }

    private static List<List<String>> json(InputStream in) {
        JsonNode root = JsonMapper.shared().readTree(in);
        List<String> names = root.isArray()
                ? List.copyOf(root.path(0).propertyNames())
                : root.path("columns").valueStream().map(JsonNode::asString).toList();
        List<List<String>> rows = new ArrayList<>(List.of(names));
        for (JsonNode row : root.isArray() ? root : root.path("rows")) {
            rows.add((row.isArray() ? row.valueStream() : names.stream().map(row::path))
                    .map(cell -> cell.asString(""))
                    .toList());
        }
        return rows;
    }

    private static Table typed(List<List<String>> rows, ReadOptions options) {
        if (rows.size() < 2) {
            throw TableException.unsuitable("The file has no rows.");
        }
        List<Column> columns = new ArrayList<>();
        for (int j = 0; j < rows.get(0).size(); j++) {
            int at = j;
            String name = rows.get(0).get(j);
            List<String> cells = rows.stream().skip(1).map(row -> row.get(at)).toList();
            List<String> present = cells.stream().filter(c -> !MISSING.contains(c)).toList();
            int missing = cells.size() - present.size();
            if (!options.categorical().contains(name)
                    && options.expected().get(name) != ColumnType.CATEGORICAL
                    && present.stream().allMatch(Levels::isNumber)) {
                double[] values = cells.stream()
                        .mapToDouble(c -> MISSING.contains(c) ? Double.NaN : Double.parseDouble(c))
                        .toArray();
                columns.add(new Column.Numeric(name, values, missing));
            } else {
                List<String> levels =
                        Levels.sorted(present.stream().map(Levels::canonical).distinct().toList());
                int[] codes = cells.stream().map(Levels::canonical).mapToInt(levels::indexOf).toArray();
                columns.add(new Column.Categorical(name, codes, levels, missing));
            }
        }
        return new Table(rows.size() - 1, columns, Map.of());
    }

    private static Table npy(InputStream in) throws IOException {
        int length = ByteBuffer.wrap(in.readNBytes(10)).order(ByteOrder.LITTLE_ENDIAN).getShort(8);
        String header = new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
        Matcher shape = Pattern.compile("\\((\\d+), (\\d+)\\)").matcher(header);
        if (!header.contains("<f8") || !shape.find()) {
            throw TableException.unsuitable("The array must be a matrix of float64.");
        }
        int rows = Integer.parseInt(shape.group(1));
        double[][] values = new double[Integer.parseInt(shape.group(2))][rows];
        boolean byColumn = header.contains("True");
        double[] line = new double[byColumn ? rows : values.length];
        for (int i = 0; i < (byColumn ? values.length : rows); i++) {
            ByteBuffer.wrap(in.readNBytes(8 * line.length))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asDoubleBuffer()
                    .get(byColumn ? values[i] : line);
            for (int j = 0; !byColumn && j < line.length; j++) {
                values[j][i] = line[j];
            }
        }
        List<Column> columns = new ArrayList<>();
        for (double[] column : values) {
            int missing = (int) Arrays.stream(column).filter(Double::isNaN).count();
            columns.add(new Column.Numeric(Table.numberedName(columns.size()), column, missing));
        }
        return new Table(rows, columns, Map.of());
    }
}
