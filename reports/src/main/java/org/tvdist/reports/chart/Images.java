package org.tvdist.reports.chart;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import org.knowm.xchart.ChartEncoder;
import org.tvdist.RefusalException;
import org.tvdist.formats.text.WholeFile;

/** Saves a chart as PNG, SVG or PDF. */
public final class Images {
    public static final List<String> FORMATS = List.of("png", "svg", "pdf");

    public static final List<String> VECTOR_FORMATS = List.of("svg", "pdf");

    /** Pixels for each point, which is enough to print. */
    private static final int DENSITY = 2;

    private Images() {}

    public static void save(Supplier<Canvas> source, Path file) throws IOException {
        String format = format(file);
        requireFont();
        // A temporary file would fail on a full disk with a message that names nothing.
        ImageIO.setUseCache(false);
        byte[] bytes = ChartEncoder.getBytes(source.get().scaledBy(format.equals("png") ? DENSITY : 1), format);
        if (format.equals("svg")) {
            // The encoder names this machine's font alone, and a viewer without it would fall back on a serif one.
            WholeFile.write(file, new String(bytes, StandardCharsets.UTF_8).replace("&quot;;", "&quot;,sans-serif;"));
        } else {
            WholeFile.write(file, out -> out.write(bytes));
        }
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
