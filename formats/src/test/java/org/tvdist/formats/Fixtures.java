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
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.TotalVariation;
import org.tvdist.formats.text.TextFile;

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
            "mplus.out");

    private Fixtures() {}

    public static String text(String name) {
        return TextFile.read(Path.of("..", "examples", name));
    }

    public static ModelFile read(byte[] bytes) {
        try {
            Path file = Files.createTempFile("model", ".any");
            try {
                return ModelFile.read(Files.write(file, bytes), OptionalInt.of(3));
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
        return TotalVariation.between(p.model(), q.model(), Options.defaults().withMethod(Method.ENUMERATION))
                .estimate();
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
