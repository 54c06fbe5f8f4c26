package org.tvdist.experiments.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tvdist.RefusalException;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;
import org.tvdist.formats.JsonModelWriter;
import org.tvdist.model.Mixture;

class FilePairsTest {
    private static final String PAIR = "files = [['p.json', 'q.json']]\n";

    @TempDir
    Path folder;

    private void coin(String name, double heads) throws IOException {
        JsonModelWriter.write(
                Mixture.builder().add(1, new double[][] {{heads, 1 - heads}}).build(), folder.resolve(name));
    }

    @BeforeEach
    void writeCoins() throws IOException {
        coin("p.json", 0.5);
        coin("q.json", 0.75);
    }

    private SweepSpec spec(String text) throws IOException {
        return SweepSpec.read(Files.writeString(folder.resolve("own.toml"), text));
    }

    private List<Row> sweep(SweepSpec spec) throws IOException {
        return SweepTest.sweep(spec, folder.resolve("out"), Shard.WHOLE);
    }

    @Test
    void everyMethodRunsOnEveryPairBesideTheSpec() throws IOException {
        List<Row> rows = sweep(
                spec("files = [['p.json', 'q.json'], ['q.json', 'q.json']]\nmethod = ['enumeration', 'zonotope']"));
        assertThat(rows)
                .extracting(row -> row.text(Column.FAMILY))
                .containsExactly("p.json vs q.json", "p.json vs q.json", "q.json vs q.json", "q.json vs q.json");
        assertThat(rows)
                .extracting(row -> Math.round(1e6 * row.number(Column.ESTIMATE)))
                .containsExactly(250_000L, 250_000L, 0L, 0L);
        assertThat(rows)
                .allMatch(row -> row.has(Column.GUARANTEE) && Math.abs(row.number(Column.RELATIVE_ERROR)) < 1e-9);
    }

    @Test
    void aGivenReferenceIsWhatErrorsAreMeasuredAgainst() throws IOException {
        assertThat(sweep(spec(PAIR + "reference = [0.2]")).get(0).number(Column.RELATIVE_ERROR))
                .isCloseTo(0.25, within(1e-9));
    }

    @Test
    void theCopiedSpecFindsTheFilesButNeverResumesOnOthers() throws IOException {
        List<Row> rows = sweep(spec(PAIR));
        Path copy = folder.resolve("out/spec.toml");
        assertThat(sweep(SweepSpec.read(copy))).isEqualTo(rows);
        coin("q.json", 0.8);
        assertThatThrownBy(() -> sweep(SweepSpec.read(copy))).hasMessageContaining("changed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            files = ['p.json']                                   | pairs of names
            files = [['p.json', 'none.json']]                    | none.json
            files = [['p.json', 'q.json']]; reference = [0.1, 1] | 2 values
            files = [['p.json', 'q.json']]; reference = 2        | from 0 to 1
            files = [['p.json', 'q.json']]; n = 5                | 'n' does not go
            length = 5                                           | needs 'files'
            """)
    void aBadPairIsRefusedBeforeAnyTrial(String text, String cause) {
        assertThatThrownBy(() -> spec(text.replace(";", "\n")))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining(cause);
    }
}
