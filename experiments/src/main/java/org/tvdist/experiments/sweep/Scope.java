package org.tvdist.experiments.sweep;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tvdist.RefusalException;

/**
 * The trials of a spec that one command runs.
 *
 * @param only names or slugs of studies; empty for all
 */
public record Scope(Shard shard, List<String> only) {
    public static final Scope WHOLE = new Scope(Shard.WHOLE, List.of());

    /** Returns the trials' numbers, in order. A name that no study has is refused. */
    public int[] trials(SweepSpec spec) {
        Set<String> studies = only.isEmpty()
                ? Set.copyOf(spec.studies())
                : only.stream().flatMap(name -> named(spec, name).stream()).collect(Collectors.toSet());
        return IntStream.range(0, spec.size())
                .filter(trial -> shard.holds(trial) && studies.contains(spec.study(trial)))
                .toArray();
    }

    /** Refuses a name that no study has. */
    public void requireStudiesOf(SweepSpec spec) {
        only.forEach(name -> named(spec, name));
    }

    private static List<String> named(SweepSpec spec, String name) {
        List<String> studies = spec.studies();
        if (studies.contains(name)) {
            return List.of(name);
        }
        List<String> found =
                studies.stream().filter(study -> slug(study).equals(slug(name))).toList();
        if (found.isEmpty()) {
            throw new RefusalException("--only: no study is named '" + name + "'; choose from "
                    + studies.stream().map(Scope::slug).collect(Collectors.joining(", ")));
        }
        return found;
    }

    /** Returns a study's name in lower case, with a hyphen between its words. */
    public static String slug(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", "-").replaceAll("^-|-$", "");
    }
}
