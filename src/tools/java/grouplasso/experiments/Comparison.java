package grouplasso.experiments;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** Uploads a study's data, and fits and tests every method on it. Closing deletes the uploads. */
final class Comparison implements AutoCloseable {
    private static final List<String> EXPONENTS = List.of("1", "1.5", "2", "3", "inf");

    private final Service service;
    private final Study study;
    private final Upload all;
    private final List<Upload> tasks;

    Comparison(Service service, Study study, TaskData data) {
        this.service = service;
        this.study = study;
        this.all = upload(data);
        this.tasks = data.byTask().stream().map(this::upload).toList();
    }

    List<Trial> run(int repetition) {
        List<Trial> trials = new ArrayList<>();
        Map<String, Object> lasso = Map.of("p", 1);
        trials.add(trial(repetition, "pooled", test(all, repetition, lasso, 1)));
        trials.add(trial(
                repetition,
                "single-task",
                tasks.stream()
                        .flatMap(task -> test(task, repetition, lasso, 1).stream())
                        .toList()));

        Map<String, Object> coupled = Map.of(
                "p", EXPONENTS,
                "task", all.data.taskColumn(),
                "standardizeWithinTask", study.request().containsKey("standardize"));
        List<Model> models = test(all, repetition, coupled, EXPONENTS.size());
        for (int path = 0; path < models.size(); path++) {
            trials.add(trial(repetition, "p = " + EXPONENTS.get(path), List.of(models.get(path))));
        }
        Model chosen =
                models.stream().min(Comparator.comparingDouble(Model::score)).orElseThrow();
        trials.add(trial(repetition, Report.CHOSEN, List.of(chosen)));
        return trials;
    }

    @Override
    public void close() {
        service.delete("datasets/" + all.id);
        tasks.forEach(task -> service.delete("datasets/" + task.id));
    }

    private Upload upload(TaskData data) {
        return new Upload(service.upload(data.toNpy()), data);
    }

    /** For each p, the point with the best cross-validation score on the training rows, tried on the test rows. */
    private List<Model> test(Upload upload, int repetition, Map<String, Object> method, int paths) {
        Map<String, Object> request = new HashMap<>(study.request());
        request.putAll(method);
        request.put("datasetId", upload.id);
        request.put("response", upload.data.responseColumn());
        request.put("weights", upload.data.weightColumn(repetition));
        request.put("exclude", upload.data.otherColumns());
        String fit = service.fit(request);
        List<JsonNode> scores = service.get(fit + "/cross-validation")
                .path("scores")
                .valueStream()
                .toList();
        JsonNode points = service.get(fit + "/path").path("points");
        int length = points.size() / paths;
        List<Model> models = new ArrayList<>();
        for (int path = 0; path < paths; path++) {
            int wanted = path;
            JsonNode best = scores.stream()
                    .filter(score -> score.path("index").asInt() / length == wanted)
                    .min(Comparator.comparingDouble(score -> score.path("mean").asDouble()))
                    .orElseThrow();
            int point = best.path("index").asInt();
            models.add(new Model(
                    testErrors(upload.data, repetition, service.predict(fit, point, upload.id)),
                    best.path("mean").asDouble(),
                    best.path("activeGroupCount").asInt(),
                    point % length == length - 1,
                    best.path("converged").asBoolean()
                            && points.path(point).path("converged").asBoolean()));
        }
        service.delete(fit);
        return models;
    }

    private List<Double> testErrors(TaskData data, int repetition, double[] means) {
        List<Double> errors = new ArrayList<>();
        for (int i = 0; i < means.length; i++) {
            TaskData.Row row = data.rows().get(i);
            if (row.testIn().contains(repetition)) {
                errors.add(study.error(means[i], row.response()));
            }
        }
        return errors;
    }

    private static Trial trial(int repetition, String method, List<Model> models) {
        return new Trial(
                repetition,
                method,
                models.stream()
                        .flatMap(model -> model.errors.stream())
                        .mapToDouble(Double::doubleValue)
                        .average()
                        .orElseThrow(),
                models.stream().mapToInt(Model::groups).average().orElseThrow(),
                models.size(),
                (int) models.stream().filter(Model::atPathEnd).count(),
                (int) models.stream().filter(model -> !model.converged).count());
    }

    private record Upload(String id, TaskData data) {}

    private record Model(List<Double> errors, double score, int groups, boolean atPathEnd, boolean converged) {}
}
