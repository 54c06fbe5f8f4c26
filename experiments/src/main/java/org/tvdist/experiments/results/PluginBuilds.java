package org.tvdist.experiments.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.tvdist.RefusalException;
import org.tvdist.contract.Watchdog;
import org.tvdist.spi.Sparsifier;
import org.tvdist.spi.Sparsifiers;

/** Loads plug-ins, and tells the rows of one build of them from those of another, by a checksum at the end of their {@code commit}. */
public final class PluginBuilds {
    private static final String MARK = " with plug-ins ";

    private static final Set<String> BUILT_IN = Sparsifiers.all().stream()
            .filter(sparsifier -> !Watchdog.isPlugin(sparsifier))
            .map(Sparsifier::name)
            .collect(Collectors.toUnmodifiableSet());

    private PluginBuilds() {}

    /** Makes the jars' sparsifiers visible to this thread and those that it starts. */
    public static void load(List<Path> jars) throws MalformedURLException {
        for (Path jar : jars) {
            int before = Sparsifiers.all().size();
            Thread thread = Thread.currentThread();
            thread.setContextClassLoader(
                    new URLClassLoader(new URL[] {jar.toUri().toURL()}, thread.getContextClassLoader()));
            if (Sparsifiers.all().size() == before) {
                throw new RefusalException(jar + ": "
                        + (Files.exists(jar)
                                ? "the jar lists no new class in META-INF/services/" + Sparsifier.class.getName()
                                : "no such file"));
            }
        }
    }

    /** Returns the sparsifiers that are loaded and not built in. */
    public static List<Sparsifier> loaded() {
        return Sparsifiers.all().stream().filter(Watchdog::isPlugin).toList();
    }

    public static boolean isOfPlugin(Row row) {
        return row.has(Column.SPARSIFIER) && !BUILT_IN.contains(row.text(Column.SPARSIFIER));
    }

    /** Returns the {@code commit} of a row that is made now: our build, and that of the loaded plug-ins. */
    public static String commit() {
        List<Path> jars = loaded().stream()
                .map(sparsifier -> Provenance.codeSource(sparsifier.getClass()))
                .distinct()
                .toList();
        return Provenance.commit() + (jars.isEmpty() ? "" : MARK + checksum(jars));
    }

    /** Returns the checksum in a {@code commit}, which is empty if it has none. */
    public static String checksumIn(String commit) {
        return commit.contains(MARK) ? commit.substring(commit.indexOf(MARK) + MARK.length()) : "";
    }

    /** Returns a checksum of jars or folders of classes, which depends neither on their names nor on their order. */
    private static String checksum(List<Path> jars) {
        long sum = 0;
        for (Path jar : jars) {
            CRC32 checksum = new CRC32();
            try (Stream<Path> files = Files.walk(jar.toRealPath())) {
                for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                    checksum.update(Files.readAllBytes(file));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            sum += checksum.getValue();
        }
        return Long.toHexString(sum);
    }
}
