package org.tvdist.reports.chart;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.knowm.xchart.PdfboxGraphicsEncoder;
import org.knowm.xchart.VectorGraphicsEncoder;
import org.knowm.xchart.internal.chartpart.Chart;
import org.tvdist.RefusalException;
import org.tvdist.formats.text.WholeFile;

/** Saves a chart as PNG, SVG or PDF. */
public final class Images {
    public static final List<String> FORMATS = List.of("png", "svg", "pdf");

    public static final List<String> VECTOR_FORMATS = List.of("svg", "pdf");

    /** Pixels for each point, which is enough to print. */
    private static final int DENSITY = 2;

    private Images() {}

    public static void save(Supplier<Chart<?, ?>> source, Path file) throws IOException {
        String format = format(file);
        requireFont();
        Chart<?, ?> chart = source.get();
        WholeFile.write(file, out -> {
            switch (format) {
                case "svg" -> out.write(svg(chart).getBytes(StandardCharsets.UTF_8));
                case "pdf" -> PdfboxGraphicsEncoder.savePdfboxGraphics(chart, out);
                default -> out.write(png(chart));
            }
        });
    }

    /**
     * Returns the SVG with a generic font added. The encoder names this machine's font alone, and a viewer without it
     * would fall back on a serif one.
     */
    private static String svg(Chart<?, ?> chart) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        VectorGraphicsEncoder.saveVectorGraphic(chart, bytes, VectorGraphicsEncoder.VectorGraphicsFormat.SVG);
        return bytes.toString(StandardCharsets.UTF_8).replace("&quot;;", "&quot;,sans-serif;");
    }

    private static byte[] png(Chart<?, ?> chart) throws IOException {
        BufferedImage image =
                new BufferedImage(DENSITY * chart.getWidth(), DENSITY * chart.getHeight(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(DENSITY, DENSITY);
        chart.paint(graphics, chart.getWidth(), chart.getHeight());
        // ImageIO would go through a temporary file, which fails on a full disk with a message that names nothing.
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        }
        return bytes.toByteArray();
    }

    /** Refuses a name that no format fits, so that a caller can find out before the work. */
    public static void checkName(Path file) {
        format(file);
    }

    private static String format(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return FORMATS.stream()
                .filter(format -> name.endsWith("." + format))
                .findFirst()
                .orElseThrow(() -> new RefusalException(file + ": a picture's name must end in .png, .svg or .pdf"));
    }

    private static void requireFont() {
        try {
            new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB)
                    .createGraphics()
                    .getFontMetrics()
                    .stringWidth("x");
        } catch (RuntimeException | LinkageError | InternalError e) {
            throw new RefusalException(
                    "figures need a font, and Java finds none; install fontconfig and a font such as "
                            + "DejaVu, then run this again. The data is kept",
                    e);
        }
    }
}
