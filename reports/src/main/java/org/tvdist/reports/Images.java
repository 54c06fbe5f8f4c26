package org.tvdist.reports;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import org.knowm.xchart.PdfboxGraphicsEncoder;
import org.knowm.xchart.VectorGraphicsEncoder;
import org.knowm.xchart.internal.chartpart.Chart;
import org.tvdist.RefusalException;
import org.tvdist.formats.WholeFile;

/** Saves a chart as PNG, SVG or PDF. */
final class Images {
    static final List<String> FORMATS = List.of("png", "svg", "pdf");

    /** Pixels for each point, which is enough to print. */
    private static final int DENSITY = 2;

    private Images() {}

    static void save(Supplier<Chart<?, ?>> source, Path file) throws IOException {
        String format = format(file);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        requireFont();
        Chart<?, ?> chart = source.get();
        switch (format) {
            case "svg" ->
                VectorGraphicsEncoder.saveVectorGraphic(chart, bytes, VectorGraphicsEncoder.VectorGraphicsFormat.SVG);
            case "pdf" -> PdfboxGraphicsEncoder.savePdfboxGraphics(chart, bytes);
            default -> {
                BufferedImage image = new BufferedImage(
                        DENSITY * chart.getWidth(), DENSITY * chart.getHeight(), BufferedImage.TYPE_INT_RGB);
                Graphics2D graphics = image.createGraphics();
                graphics.scale(DENSITY, DENSITY);
                chart.paint(graphics, chart.getWidth(), chart.getHeight());
                ImageIO.write(image, "png", bytes);
            }
        }
        WholeFile.write(file, bytes::writeTo);
    }

    static String format(Path file) {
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
