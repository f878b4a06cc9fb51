package grouplasso.experiments;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Rows of several tasks, and their splits into training and test rows. A split is uploaded as a column of weights that
 * is 0 on test rows, so one upload serves every repetition and no fit sees a test row.
 *
 * @param repetitions for which there is a split, in the order of their columns
 */
record TaskData(List<Row> rows, List<Integer> repetitions) {

    /** {@code testIn} lists the repetitions in which this is a test row. */
    @SuppressWarnings("ArrayRecordComponent")
    record Row(float[] features, float response, int task, List<Integer> testIn) {
        Row(float[] features, float response, int task) {
            this(features, response, task, new ArrayList<>());
        }
    }

    /** Splits each task, and each class within it if {@code byClass}. A repetition's number is its seed. */
    static TaskData split(List<Row> rows, List<Integer> repetitions, double trainingShare, boolean byClass) {
        Map<Integer, List<Row>> strata = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> 2 * row.task + (byClass ? (int) row.response : 0), TreeMap::new, Collectors.toList()));
        for (int repetition : repetitions) {
            Random random = new Random(repetition);
            for (List<Row> stratum : strata.values()) {
                List<Row> shuffled = new ArrayList<>(stratum);
                Collections.shuffle(shuffled, random);
                int training = (int) Math.round(trainingShare * shuffled.size());
                shuffled.subList(training, shuffled.size()).forEach(row -> row.testIn.add(repetition));
            }
        }
        return new TaskData(rows, repetitions);
    }

    List<TaskData> byTask() {
        return rows.stream()
                .collect(Collectors.groupingBy(Row::task, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(ofTask -> new TaskData(ofTask, repetitions))
                .toList();
    }

    String responseColumn() {
        return column(0);
    }

    String taskColumn() {
        return column(1);
    }

    String weightColumn(int repetition) {
        return column(2 + repetitions.indexOf(repetition));
    }

    /** The task and every split. */
    List<String> otherColumns() {
        List<String> names = new ArrayList<>(List.of(taskColumn()));
        repetitions.forEach(repetition -> names.add(weightColumn(repetition)));
        return names;
    }

    /** A NumPy array of float32: the features, the response, the task, then the splits. */
    byte[] toNpy() {
        int width = rows.get(0).features.length + 2 + repetitions.size();
        String header = "{'descr': '<f4', 'fortran_order': False, 'shape': (" + rows.size() + ", " + width + "), }";
        byte[] padded = (header + " ".repeat(117 - header.length()) + "\n").getBytes(StandardCharsets.US_ASCII);
        ByteBuffer out =
                ByteBuffer.allocate(128 + Float.BYTES * rows.size() * width).order(ByteOrder.LITTLE_ENDIAN);
        out.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) padded.length)
                .put(padded);
        for (Row row : rows) {
            for (float value : row.features) {
                out.putFloat(value);
            }
            out.putFloat(row.response).putFloat(row.task);
            repetitions.forEach(repetition -> out.putFloat(row.testIn.contains(repetition) ? 0 : 1));
        }
        return out.array();
    }

    private String column(int afterFeatures) {
        return "x" + (rows.get(0).features.length + afterFeatures);
    }
}
