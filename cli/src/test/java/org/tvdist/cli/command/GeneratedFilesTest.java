package org.tvdist.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tvdist.cli.Invocation.tvd;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tvdist.Labels;
import org.tvdist.TotalVariation;
import org.tvdist.experiments.family.Family;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.formats.ModelFile;
import org.tvdist.model.Model;

class GeneratedFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "merged-classes, p.json, q.json",
        "two-em-runs, p.json, q.json",
        "mixture-as-hmm, p.json, q.json",
        "mixture-as-circuit, p.json, q.json",
        "mixture-as-network, p.json, q.uai",
        "split-state, p.json, q.json",
        "similar-hmm, p.json, q.json",
        "reversed-arcs, p.uai, q.uai",
        "moralised, p.uai, q.json"
    })
    void aNaturalPairIsWrittenWithoutLoss(String family, String p, String q) {
        assertThat(tvd("generate", family, "--n", 6, "--k", 8, "--q", 3, "--distance", 1e-6, "--out", folder)
                        .out())
                .contains("wrote " + folder.resolve(p) + " and " + folder.resolve(q));
        Instance instance = Labels.parse(Family.class, family).generate(new Shape(6, 8, 3, 1e-6, 1));

        assertHolds(p, instance.p());
        assertHolds(q, instance.q());
    }

    private void assertHolds(String name, Model model) {
        ModelFile file = ModelFile.read(folder.resolve(name));
        assertThat(file.warnings()).isEmpty();
        assertThat(TotalVariation.between(file.model(), model).estimate()).isZero();
    }
}
