package grouplasso.model;

import static grouplasso.model.request.RequestException.unsuitable;
import static grouplasso.model.request.Words.count;
import static grouplasso.model.request.Words.quote;
import static java.util.Objects.requireNonNull;

import grouplasso.model.data.Cells;
import grouplasso.model.data.Factor;
import grouplasso.model.data.Observations;
import grouplasso.model.data.RowSet;
import grouplasso.model.request.FitRequest;
import grouplasso.model.request.Loss;
import grouplasso.model.request.Ties;
import grouplasso.model.request.Words;
import grouplasso.solver.Response;
import grouplasso.table.Column;
import grouplasso.table.ColumnType;
import grouplasso.table.Levels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads and checks the response, with the tasks, weights and offset that go with it. */
final class ResponseReader {
    private static final String RESPONSE = "response";
    /** The solver multiplies sums of squares, which overflow for larger numbers. */
    private static final double LARGEST = 1e90;
    /** e to a larger power overflows. */
    private static final double LARGEST_EXPONENT = 700;

    private final FitRequest request;
    private final Roles roles;
    private final RowSet rows;
    private final List<String> warnings;
    private final Column column;

    private ResponseReader(FitRequest request, Roles roles, RowSet rows, List<String> warnings) {
        this.request = request;
        this.roles = roles;
        this.rows = rows;
        this.warnings = warnings;
        this.column = roles.responses.get(0);
    }

    static Observations read(FitRequest request, Roles roles, RowSet rows, List<String> warnings) {
        ResponseReader reader = new ResponseReader(request, roles, rows, warnings);
        return switch (request.lossOrDefault()) {
            case GAUSSIAN -> reader.gaussian();
            case BINOMIAL -> reader.binomial();
            case POISSON -> reader.poisson();
            case MULTINOMIAL -> reader.multinomial();
            case COX -> reader.cox();
        };
    }

    /** A label from JSON, spelt as a level. */
    static String spell(Object label) {
        return label instanceof Double number ? Levels.spell(number) : label.toString();
    }

    private Observations gaussian() {
        double[][] columns = new double[roles.responses.size()][];
        for (int k = 0; k < columns.length; k++) {
            Column response = roles.responses.get(k);
            Cells.requireNumeric(response, RESPONSE, " To predict classes, set loss to binomial or multinomial.");
            columns[k] = Cells.numbers(response, rows, RESPONSE, y -> Math.abs(y) <= LARGEST, "within ±1e90");
            warnIfConstant(response, columns[k]);
        }
        return observed(new Response.Gaussian(columns), null);
    }

    private Observations poisson() {
        double[] y = Cells.numbers(
                column, rows, RESPONSE, value -> value >= 0 && value <= LARGEST, "from 0 to 1e90 for the poisson loss");
        if (Arrays.stream(y).allMatch(value -> value == 0)) {
            throw unsuitable(
                    RESPONSE,
                    "The response column " + quote(column.name())
                            + " is constant: 0 in every row. The poisson loss needs a count above 0.");
        }
        if (roles.offset == null) {
            warnIfConstant(column, y);
        }
        return observed(new Response.Poisson(y), null);
    }

    private Observations binomial() {
        Factor found = Factor.ofCodes(column, rows, "response");
        List<String> levels = found.levels();
        double[] numbers = column.type() == ColumnType.NUMERIC ? Cells.numbers(column, rows) : null;
        boolean proportions = numbers != null
                && Arrays.stream(numbers).allMatch(y -> y >= 0 && y <= 1)
                && Arrays.stream(numbers).anyMatch(y -> y > 0 && y < 1);
        if (levels.size() == 2) {
            int positive = positiveLevel(levels);
            Factor classes = found.in(List.of(levels.get(1 - positive), levels.get(positive)));
            if (proportions) {
                warnings.add("The response column " + quote(column.name()) + " has only the values "
                        + Words.list(levels) + ", so they are taken as two classes, not as proportions.");
            }
            return observed(
                    new Response.Binomial(
                            Arrays.stream(classes.codes()).asDoubleStream().toArray()),
                    classes);
        }
        if (numbers != null && proportions && request.positiveClass() == null) {
            warnIfConstant(column, numbers);
            return observed(new Response.Binomial(numbers), null);
        }
        requireTwoClasses(levels);
        throw unsuitable(
                RESPONSE,
                "The binomial loss needs a response with two values"
                        + (request.positiveClass() == null
                                ? ", or proportions from 0 to 1"
                                : " when positiveClass is given")
                        + ", but column " + quote(column.name()) + " has " + levels.size() + ": " + Words.list(levels)
                        + ". For more classes, set loss to multinomial.");
    }

    private int positiveLevel(List<String> levels) {
        Object given = request.positiveClass();
        if (given == null) {
            return 1;
        }
        String wanted = Levels.canonical(spell(given));
        if (levels.contains(wanted)) {
            return levels.indexOf(wanted);
        }
        return IntStream.range(0, levels.size())
                .filter(level -> truthAsDigit(levels.get(level)).equalsIgnoreCase(truthAsDigit(wanted)))
                .findFirst()
                .orElseThrow(() -> unsuitable(
                        "positiveClass",
                        "positiveClass is " + quote(wanted) + ", but the response column " + quote(column.name())
                                + " has " + Words.list(levels) + "."));
    }

    private Observations multinomial() {
        Factor classes = Factor.ofCodes(column, rows, "response");
        requireTwoClasses(classes.levels());
        int[] counts = classes.counts();
        List<String> single = classes.levelsWhere(level -> counts[level] == 1);
        if (single.size() > 20 && 2 * single.size() > counts.length) {
            throw unsuitable(
                    RESPONSE,
                    "The response column " + quote(column.name()) + " has " + counts.length + " values in "
                            + count(rows.size(), "row")
                            + ", most of them once, so they are no classes. For a measurement, set loss to gaussian.");
        }
        if (!single.isEmpty()) {
            warnings.add("There is only one row of " + Words.named("class", single) + ".");
        }
        if (roles.offset != null) {
            warnings.add("The offset is added to every class alike, so it has no effect on a multinomial fit.");
        }
        return observed(new Response.Multinomial(classes.codes(), counts.length), classes);
    }

    private Observations cox() {
        double[] time =
                Cells.numbers(column, rows, RESPONSE, value -> value >= 0, "a time of at least 0 for the cox loss");
        Column eventColumn = requireNonNull(roles.event);
        Factor status = Factor.of(eventColumn, rows);
        boolean[] event = new boolean[time.length];
        boolean any = false;
        for (int i = 0; i < event.length; i++) {
            String cell = status.levels().get(status.codes()[i]);
            event[i] = truthAsDigit(cell).equals("1");
            any |= event[i];
            if (!event[i] && !truthAsDigit(cell).equals("0")) {
                throw unsuitable(
                        "event",
                        "The event column " + quote(eventColumn.name()) + " has " + quote(cell) + " in "
                                + Words.row(rows.row(i)) + ", but must be 1 for an event and 0 for a censored row.");
            }
        }
        if (!any) {
            throw unsuitable(
                    "event",
                    "The event column " + quote(eventColumn.name())
                            + " is 0 in every row. The cox loss needs an event.");
        }
        return observed(new Response.Cox(time, event, request.ties() == Ties.BRESLOW), null);
    }

    private Observations observed(Response response, @Nullable Factor classes) {
        return new Observations(
                rows,
                response,
                classes,
                roles.task == null ? null : Factor.ofCodes(roles.task, rows, "task"),
                roles.weights == null ? null : Cells.numbers(roles.weights, rows),
                roles.offset == null ? null : offset(roles.offset));
    }

    private double[] offset(Column offset) {
        if (request.lossOrDefault() == Loss.GAUSSIAN) {
            return Cells.numbers(offset, rows, "offset", value -> Math.abs(value) <= LARGEST, "within ±1e90");
        }
        return Cells.numbers(
                offset,
                rows,
                "offset",
                value -> Math.abs(value) <= LARGEST_EXPONENT,
                "within ±700: it is on the log scale, so give the logarithm of an exposure");
    }

    private void requireTwoClasses(List<String> levels) {
        if (levels.size() < 2) {
            throw unsuitable(
                    RESPONSE,
                    "The response column " + quote(column.name()) + " is constant: every row has the class "
                            + quote(levels.get(0)) + ". The "
                            + request.lossOrDefault().text() + " loss needs at least two classes.");
        }
    }

    private void warnIfConstant(Column response, double[] y) {
        if (Arrays.stream(y).allMatch(value -> value == y[0])) {
            warnings.add("The response column " + quote(response.name()) + " is constant: " + Words.number(y[0])
                    + " in every row. There is nothing for features to explain.");
        }
    }

    private static String truthAsDigit(String level) {
        if (level.equalsIgnoreCase("true")) {
            return "1";
        }
        return level.equalsIgnoreCase("false") ? "0" : level;
    }
}
