package org.tvdist.experiments.sweep;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.tvdist.Labels;
import org.tvdist.RefusalException;
import org.tvdist.experiments.results.Provenance;
import org.tvdist.formats.text.TextFile;

/** The two sizes of the built-in sweep behind {@code tvd reproduce}. */
public enum Profile {
    /** Minutes, timed in process after a warm-up. */
    QUICK,
    /** About an hour, with more sizes and instances, and the backends timed in JMH. */
    FULL;

    /** Starts the comment by which a folder of any release is known as a built-in run. */
    static final String MARK = "# `tvd reproduce --profile ";

    private static final String OVERRIDE = "full.";
    private static final String FULL_ONLY = OVERRIDE + "only = true";

    /** Returns an ordinary spec, with the overrides applied or left out. */
    public SweepSpec spec() throws IOException {
        return spec(Entrants.NONE);
    }

    /** Returns the same with a user's sparsifiers in every study that compares sparsifiers. */
    public SweepSpec spec(Entrants entrants) throws IOException {
        Path examples = Provenance.examples()
                .orElseThrow(
                        () -> new RefusalException(
                                "the fitted models of the folder examples are not beside the jar; run tvd from a checkout or the archive"));
        try (InputStream in = Objects.requireNonNull(Profile.class.getResourceAsStream("reproduce.toml"))) {
            return new SweepSpec(resolve(TextFile.decode(in.readAllBytes()), entrants), examples);
        }
    }

    /**
     * Returns this profile's spec. Blank lines separate the tables. The first paragraph explains the overrides, and is
     * replaced by the profile's name.
     */
    private String resolve(String text, Entrants entrants) {
        return Arrays.stream(text.split("\\r?\\n\\r?\\n"))
                .skip(1)
                .map(table -> table.lines().toList())
                .filter(lines -> this == FULL || !lines.contains(FULL_ONLY))
                .map(entrants::enter)
                .map(this::resolve)
                .collect(Collectors.joining(
                        "\n", MARK + Labels.of(this) + "`. Studies that share a name share their figures.\n", ""));
    }

    private String resolve(List<String> table) {
        return table.stream()
                .filter(line -> this == QUICK
                        ? !line.startsWith(OVERRIDE)
                        : !line.equals(FULL_ONLY) && !isOverridden(line, table))
                .map(line -> line.startsWith(OVERRIDE) ? line.substring(OVERRIDE.length()) : line)
                .collect(Collectors.joining("\n", "", "\n"));
    }

    private static boolean isOverridden(String line, List<String> table) {
        String key = line.replaceFirst(" = .*", " = ");
        return table.stream().anyMatch(other -> other.startsWith(OVERRIDE + key));
    }
}
