package org.tvdist.experiments.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tvdist.Labels;
import org.tvdist.RefusalException;
import org.tvdist.experiments.algorithm1.TestMatrix;
import org.tvdist.experiments.results.Column;
import org.tvdist.spi.Sparsifiers;

class SparsifierStudiesTest {
    @TempDir
    Path folder;

    private Map<String, Double> distortions(String matrix, String sparsifiers) throws IOException {
        SweepSpec spec =
                new SweepSpec("measure = 'distortion'\nn = 1000\nk = 4\nrows = 200\nrepetitions = 5\nfamily = '"
                        + matrix + "'\nsparsifier = " + sparsifiers);
        return SweepTest.sweep(spec, folder, Shard.WHOLE).stream()
                .collect(Collectors.groupingBy(
                        row -> row.text(Column.SPARSIFIER),
                        Collectors.averagingDouble(row -> row.number(Column.ESTIMATE))));
    }

    /** Seeded. Independent draws distort by about √(k/m) = 0.14, and the bounds are over 5 standard errors from the mean. */
    @ParameterizedTest
    @EnumSource(TestMatrix.class)
    void aSampleDistortsAMatrixAndAllItsRowsDoNot(TestMatrix matrix) throws IOException {
        Map<String, Double> distortions = distortions(Labels.of(matrix), "['exact', 'lewis-iid']");
        assertThat(distortions.get("exact")).isLessThan(1e-12);
        assertThat(distortions.get("lewis-iid")).isBetween(0.03, 0.4);
    }

    /** Seeded. The bound is over 5 standard errors from either mean. */
    @Test
    void onRawRowsLewisDrawsByItsCertificateAndUniformLosesRareColumns() throws IOException {
        Map<String, Double> distortions = distortions("rare-columns", "['lewis', 'uniform']");
        assertThat(distortions.get("lewis")).isLessThan(0.3);
        assertThat(distortions.get("uniform")).isGreaterThan(0.3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "family = 'outliers'| takes a matrix",
                "measure = 'distortion'; rows = 10| outliers, rare-columns",
                "measure = 'distortion'; family = 'outliers'| needs 'rows'",
                "measure = 'distortion'; family = 'outliers'; rows = 100; n = 100| fewer than"
            },
            quoteCharacter = '"')
    void aSpecThatMisusesAMatrixIsRefused(String spec, String message) {
        assertThatThrownBy(() -> new SweepSpec(spec.replace("; ", "\n")))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining(message);
    }

    private static Map<String, Set<String>> sparsifiersByStudy(SweepSpec spec) {
        return IntStream.range(0, spec.size())
                .mapToObj(spec::trial)
                .filter(row -> row.has(Column.SPARSIFIER))
                .collect(Collectors.groupingBy(
                        row -> row.text(Column.STUDY),
                        Collectors.mapping(row -> row.text(Column.SPARSIFIER), Collectors.toSet())));
    }

    /** Built-in sparsifiers that those studies lack stand in for plug-ins. */
    @ParameterizedTest
    @EnumSource(Profile.class)
    void aPluginJoinsTheStudiesThatCompareSparsifiersAndNoOthers(Profile profile) throws IOException {
        Map<String, Set<String>> studies =
                sparsifiersByStudy(profile.spec(List.of(Sparsifiers.named("exact"), Sparsifiers.named("lewis-plain"))));
        for (String study : List.of("Outliers", "Tree join", "Algorithm 1", "Under walks")) {
            assertThat(studies.get(study)).as(study).contains("exact", "lewis-plain", "lewis");
        }
        assertThat(studies.get("Backends")).contains("lewis-plain").doesNotContain("exact");
        assertThat(studies.get("Scaling in n")).containsOnly("lewis", "lewis-iid");
    }
}
