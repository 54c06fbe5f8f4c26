package org.tvdist.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tvdist.cli.Invocation.tvd;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tvdist.cli.Invocation;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Results;
import org.tvdist.experiments.results.Row;

class ChosenStudiesTest {
    @TempDir
    Path folder;

    private Path spec() throws IOException {
        return Files.writeString(folder.resolve("study.toml"), """
                n = 10
                [[study]]
                name = "First study"
                repetitions = 2
                [[study]]
                name = "Größe"
                instances = 3
                [[study]]
                name = "Third"
                """);
    }

    private static List<Row> outcomes(Path results) throws IOException {
        return Results.read(List.of(results), warning -> {}).stream()
                .map(row -> row.only(List.of(Column.STUDY, Column.TRIAL, Column.SEED, Column.ESTIMATE)))
                .toList();
    }

    @Test
    void studiesThatRunOneByOneAddUpToTheWholeSweep() throws IOException {
        Path parts = folder.resolve("parts");
        assertThat(tvd("sweep", spec(), "--out", parts, "--only", "größe", "--only", "Third")
                        .out())
                .contains("added 4 ok");
        assertThat(tvd("sweep", spec(), "--out", parts, "--only", "first-study").out())
                .contains("added 2 ok");
        tvd("sweep", spec(), "--out", folder.resolve("whole"));
        assertThat(outcomes(parts)).isEqualTo(outcomes(folder.resolve("whole")));
    }

    @Test
    void anUnknownStudyIsRefusedBeforeAnythingIsWritten() throws IOException {
        Path out = folder.resolve("out");
        Invocation run = tvd("sweep", spec(), "--out", out, "--only", "first");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("'first'", "first-study, größe, third");
        assertThat(tvd("reproduce", "--out", out, "--only", "rival").err()).contains("rivals");
        assertThat(out).doesNotExist();
    }

    @Test
    void aDryRunListsTheTrialsAndWritesNothing() throws IOException {
        Path out = folder.resolve("out");
        assertThat(tvd("sweep", spec(), "--out", out, "--dry-run").out())
                .containsPattern("First study +2 +1 s +first-study")
                .containsPattern("all +6 ");
        assertThat(tvd("sweep", spec(), "--dry-run", "--shard", "1/2").out()).containsPattern("all +3 ");
        assertThat(tvd("reproduce", "--out", out, "--dry-run", "--only", "rivals")
                        .out()
                        .lines())
                .hasSize(3)
                .anyMatch(line -> line.startsWith("Rivals"));
        assertThat(out).doesNotExist();
        assertThat(tvd("sweep", spec()).err()).contains("--out");
    }

    @Test
    @Tag("slow")
    void oneBuiltInStudyIsRunAndDrawnAlone() throws IOException {
        assertThat(tvd("reproduce", "--out", folder, "--only", "all-steps").out())
                .contains("index.html");
        assertThat(outcomes(folder)).isNotEmpty().allMatch(row -> row.is(Column.STUDY, "All steps"));
        assertThat(folder.resolve("figures/all-steps-error.png")).isNotEmptyFile();
    }
}
