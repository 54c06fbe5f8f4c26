package org.tvdist.cli.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.formats.JsonModelWriter;
import org.tvdist.formats.text.WholeFile;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.Model;
import org.tvdist.pair.Kind;

/** The two files of a generated pair. They are JSON, but UAI for a Bayesian network, which has no JSON form. */
public record PairFiles(Path p, Path q) {
    /** Writes both models into a folder, under names that start with the prefix. */
    public static PairFiles write(Instance instance, Path folder, String prefix) throws IOException {
        Files.createDirectories(folder);
        return new PairFiles(write(instance.p(), folder, prefix + "p"), write(instance.q(), folder, prefix + "q"));
    }

    private static Path write(Model model, Path folder, String stem) throws IOException {
        return switch (Kind.of(model)) {
            case NETWORK -> {
                Path file = folder.resolve(stem + ".uai");
                WholeFile.write(file, NetworkUai.text((BayesianNetwork) model));
                yield file;
            }
            case MIXTURE, MARKOV_CHAIN, HIDDEN_MARKOV, MARKOV_NETWORK, CIRCUIT, AUTOMATON -> {
                Path file = folder.resolve(stem + ".json");
                JsonModelWriter.write(model, file);
                yield file;
            }
        };
    }
}
