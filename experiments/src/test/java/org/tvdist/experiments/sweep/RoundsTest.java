package org.tvdist.experiments.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.ResultsReader;
import org.tvdist.experiments.results.Row;

class RoundsTest {
    @TempDir
    Path folder;

    private static List<Row> trials(SweepSpec spec) {
        return IntStream.range(0, spec.size()).mapToObj(spec::trial).toList();
    }

    @Test
    void aCellPoolsItsInstancesAndRepeatsEach() throws IOException {
        List<Row> rows = SweepTest.sweep(
                new SweepSpec("n = [10, 12]\ninstance_seed = 5\ninstances = 3\nrepetitions = 2"), folder, Shard.WHOLE);
        assertThat(rows).hasSize(12);
        assertThat(rows.subList(6, 12))
                .extracting(row -> row.whole(Column.INSTANCE_SEED))
                .containsExactly(5, 5, 6, 6, 7, 7);
        assertThat(rows.stream().map(Row::cell).distinct()).hasSize(2);
        assertThat(rows.stream().map(row -> row.text(Column.REFERENCE)).distinct())
                .hasSize(6);
    }

    @Test
    void instancesAreAPartOfWhatASpecMeansUnlessThereIsOne() {
        assertThat(new SweepSpec("instances = 1\nn = 9").fingerprint()).isEqualTo(new SweepSpec("n = 9").fingerprint());
        assertThat(new SweepSpec("instances = 2").fingerprint())
                .isNotEqualTo(new SweepSpec("repetitions = 2").fingerprint());
    }

    @Test
    void filesHaveNoInstances() {
        String files = "[[study]]\nfiles = [['../examples/mixture.p.json', '../examples/mixture.q.json']]\n";
        assertThat(new SweepSpec("instances = 3\n" + files).size()).isOne();
        assertThatThrownBy(() -> new SweepSpec(files + "instances = 3"))
                .hasMessageContaining("'instances' does not go with 'files'");
    }

    @Test
    void aStudyMayDoWithoutItsReference() throws IOException {
        SweepSpec spec = new SweepSpec("n = 10\nreference = 'none'\n[[study]]\nfamily = 'generic'");
        assertThat(SweepTest.sweep(spec, folder, Shard.WHOLE))
                .singleElement()
                .matches(row ->
                        row.has(Column.ESTIMATE) && !row.has(Column.REFERENCE) && !row.has(Column.RELATIVE_ERROR));
    }

    /** Seeded. In a fair shuffle, some cell of the six is never first in 100 rounds with a chance below 1e-7. */
    @Test
    void aTimedStudyRunsInShuffledRoundsAcrossItsTables() {
        SweepSpec spec = new SweepSpec("""
                name = 'race'
                timing = 'warm'
                repetitions = 100
                n = [10, 20, 30]
                [[study]]
                method = 'reduction'
                [[study]]
                method = 'monte-carlo'
                """);
        List<Rounds.Batch> batches = Rounds.of(spec, Scope.WHOLE.trials(spec));
        assertThat(batches).singleElement().matches(batch -> batch.venue() == Rounds.Venue.ALONE);
        List<Row> order = batches.get(0).trials().stream().map(spec::trial).toList();
        assertThat(order).containsExactlyInAnyOrderElementsOf(trials(spec));
        for (int i = 0; i < order.size(); i++) {
            assertThat(order.get(i).whole(Column.REPETITION)).isEqualTo(i / 6);
            assertThat(order.get(i).text(Column.N))
                    .as("rivals are neighbours")
                    .isEqualTo(order.get(i ^ 1).text(Column.N));
        }
        assertThat(IntStream.range(0, 100)
                        .mapToObj(round -> order.get(6 * round).cell())
                        .distinct())
                .hasSize(6);
    }

    @Test
    void aSweepWritesItsRowsInTheOrderOfTheRounds() throws IOException {
        SweepTest.sweep(new SweepSpec("n = [8, 9]\ntiming = 'warm'\nrepetitions = 2"), folder, Shard.WHOLE);
        Path file = folder.resolve("results.csv");
        List<Integer> rounds = new ArrayList<>();
        ResultsReader.read(file, Files.readString(file), row -> rounds.add(row.whole(Column.REPETITION)));
        assertThat(rounds).containsExactly(0, 0, 1, 1);
    }

    /** Returns, for each fork, the study and round of its trials in their order. */
    private static List<String> forks(String keys) {
        SweepSpec spec = new SweepSpec(keys + """

                timing = 'jmh'
                [[study]]
                name = 'a'
                repetitions = 4
                [[study]]
                name = 'untimed'
                timing = 'none'
                [[study]]
                name = 'b'
                n = [10, 20]
                [[study]]
                name = 'a'
                n = 10
                repetitions = 2
                """);
        return Rounds.of(spec, Scope.WHOLE.trials(spec)).stream()
                .filter(batch -> batch.venue() == Rounds.Venue.FORK)
                .map(batch -> batch.trials().stream()
                        .map(spec::trial)
                        .map(trial -> trial.text(Column.STUDY) + trial.text(Column.REPETITION))
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    @Test
    void aForkTakesWholeRounds() {
        assertThat(forks("")).containsExactly("a0 a0", "a1 a1", "a2", "a3", "b0 b0");
        assertThat(forks("forks = 9")).isEqualTo(forks(""));
        assertThat(forks("forks = 2")).containsExactly("a0 a0 a1 a1", "a2 a3", "b0 b0");
        assertThat(forks("forks = 1")).containsExactly("a0 a0 a1 a1 a2 a3 b0 b0");
    }
}
