package org.tvdist.cli.option;

import java.net.MalformedURLException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.tvdist.experiments.results.PluginBuilds;
import picocli.CommandLine.Option;

/** The option that adds sparsifiers from other jars. */
public final class Plugins {
    @Option(names = "--plugin", paramLabel = "JAR", description = "A jar with more sparsifiers. May be repeated.")
    private List<Path> jars = new ArrayList<>();

    /** Returns the jars, after making them visible to this thread and those that it starts. */
    public List<Path> load() throws MalformedURLException {
        PluginBuilds.load(jars);
        return jars;
    }
}
