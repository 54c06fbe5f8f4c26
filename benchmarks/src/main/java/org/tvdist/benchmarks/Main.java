package org.tvdist.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.tvdist.RefusalException;
import org.tvdist.experiments.results.PluginBuilds;

/** JMH's command line, with {@code --plugin JAR} as {@code tvd} takes it. It also names the build in every result. */
public final class Main {
    private static final String PLUGIN = "--plugin";

    private Main() {}

    public static void main(String[] arguments) throws IOException {
        List<String> options = new ArrayList<>(List.of("-e=" + TrialBenchmark.class.getSimpleName()));
        try {
            for (Iterator<String> words = List.of(arguments).iterator(); words.hasNext(); ) {
                String word = words.next();
                if (word.startsWith(PLUGIN + "=")) {
                    addPlugin(word.substring(PLUGIN.length() + 1));
                } else if (!word.equals(PLUGIN)) {
                    options.add(word);
                } else if (words.hasNext()) {
                    addPlugin(words.next());
                } else {
                    throw new RefusalException(PLUGIN + " needs a jar");
                }
            }
        } catch (RefusalException refusal) {
            System.err.println(refusal.getMessage());
            System.exit(2);
        }
        options.add(0, "-p=commit=" + PluginBuilds.commit());
        org.openjdk.jmh.Main.main(options.toArray(String[]::new));
    }

    private static void addPlugin(String jar) throws IOException {
        PluginBuilds.load(List.of(Path.of(jar)));
        // JMH starts its forks on this class path.
        System.setProperty("java.class.path", System.getProperty("java.class.path") + File.pathSeparator + jar);
    }
}
