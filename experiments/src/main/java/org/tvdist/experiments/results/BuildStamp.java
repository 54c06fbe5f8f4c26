package org.tvdist.experiments.results;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;

/** What the build wrote into the jar about its source, so that the results of two builds can be told apart. */
record BuildStamp(Properties values) {
    static final BuildStamp OWN = load();

    private static final int SHORT_COMMIT = 7;

    private static BuildStamp load() {
        Properties values = new Properties();
        try (InputStream in = Objects.requireNonNull(BuildStamp.class.getResourceAsStream("build.properties"))) {
            values.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new BuildStamp(values);
    }

    String version() {
        return values.getProperty("version", "");
    }

    /** Returns the version and the commit. Where no commit names the source, the time of the build tells it from others. */
    String name() {
        String time = values.getProperty("time", "");
        String source = commit("exported")
                .or(() -> commit("commit")
                        .map(commit ->
                                "false".equals(values.getProperty("dirty")) ? commit : commit + "-dirty." + time))
                .orElse("built." + time);
        return version() + "+" + source;
    }

    private Optional<String> commit(String key) {
        return Optional.of(values.getProperty(key, ""))
                .filter(value -> value.matches("\\p{XDigit}{40,}"))
                .map(value -> value.substring(0, SHORT_COMMIT));
    }
}
