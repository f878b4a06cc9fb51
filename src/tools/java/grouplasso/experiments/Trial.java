package grouplasso.experiments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One method in one repetition. Single-task learning is one model per task; every other method is one model.
 *
 * @param groups the mean number of features that its models select
 * @param atPathEnd how many of its models have the weakest penalty that was tried
 * @param unconverged how many of its models have not converged, on all training rows or in a fold
 */
record Trial(int repetition, String method, double error, double groups, int models, int atPathEnd, int unconverged) {
    private static final String HEADER = "repetition,method,error,groups,models,atPathEnd,unconverged\n";

    static List<Trial> read(Path file) throws IOException {
        if (!Files.exists(file)) {
            return new ArrayList<>();
        }
        return Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> new Trial(
                        Integer.parseInt(cells[0]),
                        cells[1],
                        Double.parseDouble(cells[2]),
                        Double.parseDouble(cells[3]),
                        Integer.parseInt(cells[4]),
                        Integer.parseInt(cells[5]),
                        Integer.parseInt(cells[6])))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    static void write(List<Trial> trials, Path file) throws IOException {
        Files.writeString(file, trials.stream().map(Trial::line).collect(Collectors.joining("", HEADER, "")));
    }

    private String line() {
        return repetition + "," + method + "," + error + "," + groups + "," + models + "," + atPathEnd + ","
                + unconverged + "\n";
    }
}
