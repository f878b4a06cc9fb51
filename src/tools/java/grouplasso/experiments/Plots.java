package grouplasso.experiments;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.apache.commons.math3.stat.StatUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** One panel per study: a dot for each repetition of each method, and a bar at the mean. */
final class Plots {
    private static final int WIDTH = 560;
    private static final int HEIGHT = 360;

    private Plots() {}

    static void write(List<Report> reports, Path file) throws IOException {
        int columns = Math.min(2, reports.size());
        int rows = (reports.size() + columns - 1) / columns;
        BufferedImage image = new BufferedImage(columns * WIDTH, rows * HEIGHT, BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = image.createGraphics();
        canvas.fillRect(0, 0, image.getWidth(), image.getHeight());
        for (int i = 0; i < reports.size(); i++) {
            panel(reports.get(i)).draw(canvas, new Rectangle(i % columns * WIDTH, i / columns * HEIGHT, WIDTH, HEIGHT));
        }
        canvas.dispose();
        ImageIO.write(image, "png", file.toFile());
    }

    private static JFreeChart panel(Report report) {
        List<String> methods = report.testedMethods();
        SymbolAxis methodAxis = new SymbolAxis(null, methods.toArray(String[]::new));
        methodAxis.setGridBandsVisible(false);
        NumberAxis errorAxis = new NumberAxis(report.study().errorName());
        errorAxis.setAutoRangeIncludesZero(report.study().classifies());
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
        renderer.setSeriesShape(0, new Ellipse2D.Double(-3, -3, 6, 6));
        renderer.setSeriesPaint(0, new Color(31, 104, 172, 150));

        XYSeries dots = new XYSeries("repetitions");
        XYPlot plot = new XYPlot(new XYSeriesCollection(dots), methodAxis, errorAxis, renderer);
        for (int method = 0; method < methods.size(); method++) {
            double[] errors = report.errors(methods.get(method));
            for (int i = 0; i < errors.length; i++) {
                dots.add(method + 0.5 * ((i + 0.5) / errors.length - 0.5), errors[i]);
            }
            double mean = StatUtils.mean(errors);
            plot.addAnnotation(
                    new XYLineAnnotation(method - 0.35, mean, method + 0.35, mean, new BasicStroke(1.5f), Color.BLACK));
        }
        plot.setDomainGridlinesVisible(false);
        plot.setOutlineVisible(false);
        JFreeChart chart =
                new JFreeChart(report.study().title(), new Font(Font.SANS_SERIF, Font.BOLD, 15), plot, false);
        chart.setBackgroundPaint(Color.WHITE);
        return chart;
    }
}
