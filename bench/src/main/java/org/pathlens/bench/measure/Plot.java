package org.pathlens.bench.measure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.w3c.dom.Element;

/** Times on a logarithmic axis, against named cases or against a number. Work that was stopped is drawn hollow. */
public final class Plot {
    private static final int WIDTH = 960;
    /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9};

    private static final List<Shape> SHAPES = List.of(
            new Ellipse2D.Double(-4.5, -4.5, 9, 9),
            new Rectangle2D.Double(-4, -4, 8, 8),
            ShapeUtils.createUpTriangle(5),
            ShapeUtils.createDiamond(5),
            ShapeUtils.createDownTriangle(5));
    private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

    private record Point(double position, double seconds, boolean finished) {}

    private final String title;
    private final String axis;
    private final List<String> cases = new ArrayList<>();
    private final Map<String, List<Point>> series = new LinkedHashMap<>();

    private Plot(String title, String axis) {
        this.title = title;
        this.axis = axis;
    }

    /** Starts a plot with a line for each named case. */
    public static Plot ofCases(String title) {
        return new Plot(title, "");
    }

    /** Starts a plot against the named quantity. */
    public static Plot against(String axis, String title) {
        return new Plot(title, axis);
    }

    String title() {
        return title;
    }

    public void add(String name, String caseName, Timing<?> timing) {
        add(name, position(caseName), timing);
    }

    public void add(String name, String caseName, double seconds) {
        add(name, new Point(position(caseName), seconds, true));
    }

    public void add(String name, double position, Timing<?> timing) {
        add(name, new Point(position, timing.seconds(), timing.isFinished()));
    }

    private void add(String name, Point point) {
        series.computeIfAbsent(name, unused -> new ArrayList<>()).add(point);
    }

    private int position(String caseName) {
        if (!cases.contains(caseName)) {
            cases.add(caseName);
        }
        return cases.indexOf(caseName);
    }

    /** Writes the plot as SVG. */
    public void write(Path file) throws IOException, ParserConfigurationException {
        int height = cases.isEmpty() ? 520 : 170 + 32 * cases.size();
        SVGGraphics2D canvas = new SVGGraphics2D(
                DocumentBuilderFactory.newInstance().newDocumentBuilder().newDocument());
        canvas.setSVGCanvasSize(new Dimension(WIDTH, height));
        chart().draw(canvas, new Rectangle2D.Double(0, 0, WIDTH, height));
        Element svg = canvas.getRoot();
        svg.setAttribute("viewBox", "0 0 " + WIDTH + " " + height);
        try (Writer out = Files.newBufferedWriter(file)) {
            canvas.stream(svg, out, true, true);
        }
    }

    private JFreeChart chart() {
        XYSeriesCollection data = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
        boolean anyStopped = false;
        int style = 0;
        for (Map.Entry<String, List<Point>> entry : series.entrySet()) {
            for (boolean finished : new boolean[] {true, false}) {
                XYSeries points = new XYSeries(entry.getKey() + (finished ? "" : ", stopped"));
                entry.getValue().stream()
                        .filter(point -> point.finished() == finished)
                        .forEach(point -> points.add(point.position(), point.seconds()));
                anyStopped |= !finished && !points.isEmpty();
                int index = data.getSeriesCount();
                data.addSeries(points);
                renderer.setSeriesPaint(index, new Color(COLOURS[style % COLOURS.length]));
                renderer.setSeriesShape(index, SHAPES.get(style % SHAPES.size()));
                renderer.setSeriesShapesFilled(index, finished);
                renderer.setSeriesOutlineStroke(index, new BasicStroke(1.5f));
                renderer.setSeriesVisibleInLegend(index, finished);
            }
            style++;
        }
        XYPlot plot = new XYPlot(data, styled(positions()), styled(times(anyStopped)), renderer);
        plot.setOrientation(cases.isEmpty() ? PlotOrientation.VERTICAL : PlotOrientation.HORIZONTAL);
        plot.setOutlineVisible(false);
        JFreeChart chart = new JFreeChart(plot);
        chart.setTitle(new TextTitle(title, FONT.deriveFont(Font.BOLD, 16)));
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(8, 8, 8, 20));
        chart.getLegend().setItemFont(FONT);
        chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 16));
        return chart;
    }

    private ValueAxis positions() {
        if (cases.isEmpty()) {
            NumberAxis numbers = new NumberAxis(axis);
            numbers.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
            return numbers;
        }
        SymbolAxis names = new SymbolAxis(null, cases.toArray(String[]::new));
        names.setGridBandsVisible(false);
        names.setInverted(true);
        names.setRange(-0.5, cases.size() - 0.5);
        return names;
    }

    private ValueAxis times(boolean anyStopped) {
        LogAxis times = new LogAxis(anyStopped ? "seconds (hollow: stopped at a limit)" : "seconds");
        times.setNumberFormatOverride(new DecimalFormat("0.#########", DecimalFormatSymbols.getInstance(Locale.ROOT)));
        times.setTickUnit(new NumberTickUnit(1));
        double[] exponents = series.values().stream()
                .flatMap(List::stream)
                .mapToDouble(point -> Math.log10(point.seconds()))
                .sorted()
                .toArray();
        if (exponents.length > 0) {
            // A tick at the very end of the axis would lose its label to rounding.
            times.setRange(
                    0.99 * Math.pow(10, Math.floor(exponents[0] - 0.05)),
                    1.01 * Math.pow(10, Math.ceil(exponents[exponents.length - 1] + 0.05)));
        }
        return times;
    }

    private static ValueAxis styled(ValueAxis axis) {
        axis.setLabelFont(FONT);
        axis.setTickLabelFont(FONT);
        return axis;
    }
}
