package grouplasso.experiments;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** A study's trials as a Markdown table, with the tests that the paper uses. */
final class Report {
    /** The method that leaves p to cross-validation too. It repeats one of the others, so it is in no test. */
    static final String CHOSEN = "p by cross-validation";

    private static final double SIGNIFICANT = 0.05;

    private final Study study;
    private final Map<String, List<Trial>> byMethod;
    private final List<String> tested;

    Report(Study study, List<Trial> trials) {
        this.study = study;
        this.byMethod =
                trials.stream().collect(Collectors.groupingBy(Trial::method, LinkedHashMap::new, Collectors.toList()));
        this.tested = byMethod.keySet().stream()
                .filter(method -> !method.equals(CHOSEN))
                .toList();
    }

    Study study() {
        return study;
    }

    List<String> testedMethods() {
        return tested;
    }

    double[] errors(String method) {
        return byMethod.get(method).stream().mapToDouble(Trial::error).toArray();
    }

    String markdown() {
        RankTests tests = new RankTests(tested.stream().map(this::errors).toList());
        double[] best = tested.stream()
                .map(this::errors)
                .min((a, b) -> Double.compare(StatUtils.mean(a), StatUtils.mean(b)))
                .orElseThrow();
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT,
                "### %s%n%n%d repetitions. Kruskal-Wallis: H = %.1f, P = %.1g.%n%n"
                        + "| method | %s | above the best | features | better than (Dunn) |%n| --- | --- | --- | --- | --- |%n",
                study.title(),
                best.length,
                tests.statistic(),
                tests.pValue(),
                study.errorName()));
        byMethod.forEach((method, trials) -> {
            double[] errors = errors(method);
            double[] above = IntStream.range(0, errors.length)
                    .mapToDouble(i -> errors[i] - best[i])
                    .toArray();
            text.append(String.format(
                    Locale.ROOT,
                    "| %s | %s | %s | %.0f | %s |%n",
                    method,
                    meanAndError(errors),
                    meanAndError(above),
                    trials.stream().mapToDouble(Trial::groups).average().orElseThrow(),
                    beatenBy(method, tests)));
        });
        return text + "\nModels with the path's weakest penalty: " + counts(Trial::atPathEnd) + ". Unconverged: "
                + counts(Trial::unconverged) + ".\n";
    }

    private String beatenBy(String method, RankTests tests) {
        int one = tested.indexOf(method);
        return IntStream.range(0, tested.size())
                .filter(other -> one >= 0 && tests.dunnZ(one, other) < 0 && tests.dunnPValue(one, other) < SIGNIFICANT)
                .mapToObj(tested::get)
                .collect(Collectors.joining(", "));
    }

    private String meanAndError(double[] values) {
        return String.format(
                Locale.ROOT,
                study.classifies() ? "%.2f ± %.2f" : "%.4f ± %.4f",
                StatUtils.mean(values),
                Math.sqrt(StatUtils.variance(values) / values.length));
    }

    private String counts(ToIntFunction<Trial> count) {
        List<String> parts = tested.stream()
                .filter(method -> total(method, count) > 0)
                .map(method -> total(method, count) + " of " + total(method, Trial::models) + " for " + method)
                .toList();
        return parts.isEmpty() ? "none" : String.join(", ", parts);
    }

    private int total(String method, ToIntFunction<Trial> count) {
        return byMethod.get(method).stream().mapToInt(count).sum();
    }
}
