package org.tvdist.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.tvdist.Match;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.TotalVariation;
import org.tvdist.formats.text.TextFile;
import org.tvdist.pair.Kind;

/** The project's examples, and ways to read changed copies of them. */
public final class Fixtures {
    public static final List<String> NAMES = List.of(
            "mixture.p.json",
            "latent-classes.csv",
            "polca.txt",
            "network.bif",
            "markov.json",
            "hmm.json",
            "hmmlearn.json",
            "automaton.json",
            "circuit.json",
            "circuit.psdd",
            "network.xmlbif",
            "network.net",
            "network.xdsl",
            "network.uai",
            "spins.uai",
            "spins.json",
            "transitions.csv",
            "chromhmm.p.txt",
            "channels.json",
            "mplus.out");

    private Fixtures() {}

    public static String text(String name) {
        return TextFile.read(Path.of("..", "examples", name));
    }

    public static ModelFile read(byte[] bytes) {
        try {
            Path file = Files.createTempFile("model", ".any");
            try {
                ModelFile read = ModelFile.read(Files.write(file, bytes), OptionalInt.of(3));
                // The length is there for the sequences alone.
                return new ModelFile(
                        read.model(),
                        read.warnings().stream()
                                .filter(warning -> !warning.contains("withLength has no effect"))
                                .toList());
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static ModelFile read(String text) {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    public static double distance(ModelFile p, ModelFile q) {
        Options options = Options.defaults().withMethod(Method.ENUMERATION);
        // A UAI file has no names, and the examples keep their order.
        if (isUnnamedNetwork(p) || isUnnamedNetwork(q)) {
            options = options.withVariableMatch(Match.POSITION).withStateMatch(Match.POSITION);
        }
        return TotalVariation.between(p.model(), q.model(), options).estimate();
    }

    private static boolean isUnnamedNetwork(ModelFile file) {
        return List.of(Kind.NETWORK, Kind.MARKOV_NETWORK).contains(Kind.of(file.model()))
                && file.model().variables().get(0).name().isEmpty();
    }

    public static double distance(String p, String q) {
        return distance(read(p), read(q));
    }

    /** Changes an example, and fails if there is nothing to change. */
    public static String changed(String name, String from, String to) {
        assertThat(text(name)).contains(from);
        return text(name).replace(from, to);
    }

    public static ModelFile read(String text, ModelReader reader) {
        return reader.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "file");
    }

    public static List<String> states(String text, int variable) {
        return read(text).model().variables().get(variable).states();
    }
}
