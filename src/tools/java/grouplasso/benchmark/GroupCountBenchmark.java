package grouplasso.benchmark;

import grouplasso.solver.Monitor;
import grouplasso.solver.Schedule;
import grouplasso.solver.SolverOptions;
import grouplasso.solver.SolverOptions.Method;
import java.awt.BasicStroke;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogarithmicAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** The paper's figure 8: the time of one κ against the number of groups, here for {@code auto} beside {@code paper}. */
final class GroupCountBenchmark {
    private static final int[] GROUPS = {100, 500, 2000, 20_000};
    private static final double[] NORMS = {1.5, 2, 3, Double.POSITIVE_INFINITY};
    private static final List<String> LABELS = List.of("1.5", "2", "3", "inf");
    private static final List<Color> COLOURS =
            List.of(new Color(0xE69F00), new Color(0x009E73), new Color(0xCC79A7), new Color(0x0072B2));
    private static final double TOLERANCE = 1e-4;

    private GroupCountBenchmark() {}

    static void run(Path picture) throws IOException {
        XYSeriesCollection curves = new XYSeriesCollection();
        for (String label : LABELS) {
            curves.addSeries(new XYSeries("auto, p = " + label));
            curves.addSeries(new XYSeries("paper, p = " + label));
        }
        Measure.header("groups", "p = 1.5: auto, seconds", "paper / auto", "p = 2", "", "p = 3", "", "p = inf", "");
        for (int groups : GROUPS) {
            Workload workload = Workload.tasks("groups", groups, 1, 0.5);
            List<Object> cells = new ArrayList<>(List.of(groups));
            for (int i = 0; i < NORMS.length; i++) {
                double[] seconds = time(workload, NORMS[i]);
                curves.getSeries(2 * i).add(groups, seconds[0]);
                curves.getSeries(2 * i + 1).add(groups, seconds[1]);
                cells.addAll(List.of(seconds[0], seconds[1] / seconds[0]));
            }
            Measure.row(cells.toArray());
        }
        ChartUtils.saveChartAsPNG(picture.toFile(), chart(curves), 760, 480);
        System.out.printf("%nDrew %s%n", picture);
    }

    private static double[] time(Workload workload, double p) {
        SolverOptions auto = Workload.options(TOLERANCE, 1);
        SolverOptions paper = new SolverOptions(Method.PAPER, TOLERANCE, 1, Monitor.NONE);
        Schedule kappa = new Schedule.Kappas(
                new double[] {workload.solve(p, workload.path(p), auto).get(0).norm()});
        return Measure.seconds(() -> workload.solve(p, kappa, auto), () -> workload.solve(p, kappa, paper));
    }

    private static JFreeChart chart(XYSeriesCollection curves) {
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
        renderer.setDrawSeriesLineAsPath(true);
        for (int series = 0; series < curves.getSeriesCount(); series++) {
            float[] dashes = series % 2 == 0 ? null : new float[] {6, 5};
            renderer.setSeriesPaint(series, COLOURS.get(series / 2));
            renderer.setSeriesStroke(
                    series, new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
        }
        LogarithmicAxis seconds = new LogarithmicAxis("seconds");
        seconds.setAutoRangeNextLogFlag(true);
        JFreeChart chart =
                new JFreeChart(null, null, new XYPlot(curves, new LogarithmicAxis("groups"), seconds, renderer), true);
        chart.setBackgroundPaint(Color.WHITE);
        return chart;
    }
}
