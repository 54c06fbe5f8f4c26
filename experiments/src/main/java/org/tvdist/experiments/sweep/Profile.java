package org.tvdist.experiments.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.tvdist.Labels;
import org.tvdist.RefusalException;
import org.tvdist.Schedule;
import org.tvdist.experiments.results.Measure;
import org.tvdist.experiments.results.Provenance;
import org.tvdist.formats.text.TextFile;
import org.tvdist.spi.CertifiedSparsifier;
import org.tvdist.spi.Sparsifier;

/** The two sizes of the built-in sweep behind {@code tvd reproduce}. */
public enum Profile {
    /** Minutes, with all times from one JMH fork. */
    QUICK,

    /** About an hour, with more sizes and instances, and several forks for each study. */
    FULL;

    /** Starts the comment by which a folder of any release is known as a built-in run. */
    static final String MARK = "# `tvd reproduce --profile ";

    /** Returns an ordinary spec, with the overrides applied or left out. */
    public SweepSpec spec() throws IOException {
        return spec(List.of());
    }

    /** Returns the same with a user's sparsifiers in every study that compares sparsifiers. */
    public SweepSpec spec(List<Sparsifier> plugins) throws IOException {
        Path examples = Provenance.examples()
                .orElseThrow(
                        () -> new RefusalException(
                                "the fitted models of the folder examples are not beside the jar; run tvd from a checkout or the archive"));
        try (InputStream in = Objects.requireNonNull(Profile.class.getResourceAsStream("reproduce.toml"))) {
            ObjectNode spec = forProfile(SpecToml.parse(TextFile.read(in)));
            List<ObjectNode> studies = spec.path("study")
                    .valueStream()
                    .filter(study -> this == FULL || !study.at("/full/only").asBoolean())
                    .map(this::forProfile)
                    .toList();
            studies.forEach(study -> addTo(study, plugins));
            spec.putArray("study").addAll(studies);
            return new SweepSpec(
                    MARK + Labels.of(this) + "`. Studies that share a name share their figures.\n"
                            + SpecToml.write(spec),
                    examples);
        }
    }

    /** Returns a table without the keys under "quick" and "full", which replace its own in that profile. */
    private ObjectNode forProfile(JsonNode table) {
        ObjectNode keys = table.deepCopy();
        if (table.get(Labels.of(this)) instanceof ObjectNode overrides) {
            keys.setAll(overrides);
        }
        return keys.remove(List.of("quick", "full", "only"));
    }

    /** A study compares sparsifiers if it lists them. Only a certified one has weights to measure, or gives a proof. */
    private static void addTo(ObjectNode study, List<Sparsifier> plugins) {
        boolean needsCertificate = study.path("measure").asText().equals(Labels.of(Measure.WEIGHTS))
                || study.path("schedule").asText().equals(Labels.of(Schedule.PROVEN));
        if (study.get("sparsifier") instanceof ArrayNode names) {
            plugins.stream()
                    .filter(plugin -> !needsCertificate || plugin instanceof CertifiedSparsifier)
                    .forEach(plugin -> names.add(plugin.name()));
        }
    }
}
