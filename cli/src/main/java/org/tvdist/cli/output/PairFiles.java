package org.tvdist.cli.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.formats.JsonModelWriter;
import org.tvdist.formats.text.WholeFile;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.Model;

/** The two files of a generated pair. They are JSON, but UAI for a Bayesian network, which has no JSON form. */
public record PairFiles(Path p, Path q) {
    /** Writes both models into a folder, under names that start with the prefix. */
    public static PairFiles write(Instance instance, Path folder, String prefix) throws IOException {
        Files.createDirectories(folder);
        return new PairFiles(write(instance.p(), folder, prefix + "p"), write(instance.q(), folder, prefix + "q"));
    }

    private static Path write(Model model, Path folder, String stem) throws IOException {
        if (model instanceof BayesianNetwork network) {
            Path file = folder.resolve(stem + ".uai");
            WholeFile.write(file, NetworkUai.text(network));
            return file;
        }
        Path file = folder.resolve(stem + ".json");
        JsonModelWriter.write(model, file);
        return file;
    }
}
