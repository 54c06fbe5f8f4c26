package org.tvdist.experiments.results;

import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.tvdist.numeric.Kernels;
import org.tvdist.numeric.Simd;

/** The code and the machine behind a result. */
public final class Provenance {
    private Provenance() {}

    /** Returns the folder that holds the running jar. */
    public static Path codeFolder() {
        return Objects.requireNonNull(codeSource(Provenance.class).getParent());
    }

    /** Returns the jar, or the folder of classes, that a class came from. */
    static Path codeSource(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns the folder of examples, in a checkout or in the archive. */
    public static Optional<Path> examples() {
        return Stream.of("../../examples", "../examples")
                .map(way -> codeFolder().resolve(way).normalize())
                .filter(folder -> Files.exists(folder.resolve("study.toml")))
                .findFirst();
    }

    /** Returns the release's number. */
    public static String version() {
        return BuildStamp.OWN.version();
    }

    /** Returns the width of the kernels, on which a result's last bits depend. */
    public static String kernels() {
        return Simd.obstacle().isEmpty() ? 64 * Kernels.best().lanes() + "-bit vectors" : "scalar";
    }

    /** Returns the version, with the commit that it was built from. */
    public static String commit() {
        return BuildStamp.OWN.name();
    }

    public static String jvm() {
        return System.getProperty("java.vm.name") + " " + System.getProperty("java.version") + ", " + kernels();
    }

    public static String cpu() {
        String name;
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            name = lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.replaceFirst(".*?: *", ""))
                    .findFirst()
                    .orElse("");
        } catch (IOException notLinux) {
            name = Objects.requireNonNullElseGet(
                    System.getenv("PROCESSOR_IDENTIFIER"), () -> output("sysctl", "-n", "machdep.cpu.brand_string"));
        }
        return (name.isEmpty() ? System.getProperty("os.arch") : name) + ", "
                + Runtime.getRuntime().availableProcessors() + " cores";
    }

    private static String output(String... command) {
        try (InputStream out = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start()
                .getInputStream()) {
            return new String(out.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException notInstalled) {
            return "";
        }
    }
}
