package org.tvdist.cli.option;

import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.tvdist.RefusalException;
import org.tvdist.spi.Sparsifier;
import org.tvdist.spi.Sparsifiers;
import picocli.CommandLine.Option;

/** The option that adds sparsifiers from other jars. */
public final class Plugins {
    @Option(names = "--plugin", paramLabel = "JAR", description = "A jar with more sparsifiers. May be repeated.")
    private List<Path> jars = new ArrayList<>();

    /** Returns the jars, after making them visible to this thread and those that it starts. */
    public List<Path> load() throws MalformedURLException {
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
        return jars;
    }
}
