package org.tvdist.experiments.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tvdist.Estimate;
import org.tvdist.Method;
import org.tvdist.Progress;
import org.tvdist.RefusalException;
import org.tvdist.TotalVariation;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Plot;
import org.tvdist.experiments.results.Provenance;
import org.tvdist.experiments.results.Results;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Status;
import org.tvdist.experiments.results.Timing;

class SweepTest {
    private static final String SPEC = """
            repetitions = 2
            n = [10, 14]
            method = ["reduction", "monte-carlo", "deterministic"]
            sparsifier = ["lewis", "uniform"]
            """;

    @TempDir
    Path folder;

    private static List<Row> sweep(String spec, Path out, Shard shard) throws IOException {
        return sweep(new SweepSpec(spec), out, shard);
    }

    static List<Row> sweep(SweepSpec spec, Path out, Shard shard) throws IOException {
        new Sweep(spec, Jmh.locate(List.of()), warning -> {})
                .run(out, new Scope(shard, List.of()), false, 2, Progress.NONE);
        return Results.read(List.of(out), warning -> {});
    }

    private static List<Row> outcomes(List<Row> rows) {
        return rows.stream()
                .map(row -> row.only(List.of(Column.TRIAL, Column.SEED, Column.STATUS, Column.ESTIMATE)))
                .toList();
    }

    @Test
    void everyTrialIsARowAndSettingsThatDoNotApplyCollapse() throws IOException {
        List<Row> rows = sweep(SPEC, folder, Shard.WHOLE);
        assertThat(rows).hasSize(16);
        assertThat(rows)
                .filteredOn(row -> row.is(Method.DETERMINISTIC))
                .hasSize(4)
                .allMatch(row ->
                        row.is(Status.REFUSED) && row.text(Column.MESSAGE).contains("products"));
        assertThat(sweep("time_limit = 1e-8", folder.resolve("late"), Shard.WHOLE))
                .singleElement()
                .matches(row -> row.is(Status.TIMEOUT));
    }

    @Test
    void aFileCutAnywhereResumesToTheSameRows() throws IOException {
        List<Row> whole = outcomes(sweep(SPEC, folder, Shard.WHOLE));
        Path file = folder.resolve("results.csv");
        byte[] bytes = Files.readAllBytes(file);
        for (int cut : new int[] {0, 9, 700, bytes.length / 2, bytes.length - 1, bytes.length}) {
            Files.write(file, Arrays.copyOf(bytes, cut));
            assertThat(outcomes(sweep(SPEC, folder, Shard.WHOLE))).isEqualTo(whole);
            assertThat(Files.readAllLines(file)).hasSize(17);
        }
    }

    @Test
    void shardsMergeToTheWholeSweep() throws IOException {
        List<Path> shards = List.of(folder.resolve("a"), folder.resolve("b"), folder.resolve("c"));
        for (int i = 0; i < 3; i++) {
            assertThat(sweep(SPEC, shards.get(i), Shard.parse((i + 1) + "/3"))).hasSizeBetween(5, 6);
        }
        assertThat(outcomes(Results.read(shards, warning -> {}))).isEqualTo(outcomes(sweep(SPEC, folder, Shard.WHOLE)));
    }

    @Test
    void aChangedSpecOrASecondWriterIsRefusedAndNothingIsLost() throws IOException {
        sweep(SPEC, folder, Shard.WHOLE);
        String before = Files.readString(folder.resolve("results.csv"));
        assertThatThrownBy(() -> sweep(SPEC + "k = 4", folder, Shard.WHOLE)).hasMessageContaining("spec has changed");
        try (ResultsFile first =
                new ResultsFile(folder, new SweepSpec("# only a comment is new\n" + SPEC), warning -> {})) {
            assertThat(first.has(15)).isTrue();
            assertThatThrownBy(() -> sweep(SPEC, folder, Shard.WHOLE)).hasMessageContaining("another sweep");
        }
        assertThat(folder.resolve("results.csv")).hasContent(before);
    }

    @Test
    void theSpecBesideTheRowsIsNeverAnotherOne() throws IOException {
        Path other = Files.writeString(folder.resolve("spec.toml"), "n = 11");
        assertThatThrownBy(() -> sweep("n = 10", folder, Shard.WHOLE))
                .hasMessageContainingAll("spec.toml", "another spec");
        assertThat(sweep("n = 11 # the same", folder, Shard.WHOLE)).hasSize(1);
        assertThat(other).hasContent("n = 11");
    }

    @Test
    void aStudyNamedLikeAMissingValueResumes() throws IOException {
        sweep("name = 'NA'\nn = [8, 9]", folder, Shard.parse("1/2"));
        assertThat(sweep("name = 'NA'\nn = [8, 9]", folder, Shard.WHOLE))
                .hasSize(2)
                .allMatch(row -> row.is(Column.STUDY, "NA"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            n = "1,000"           | N          | 1000    | true
            n = "1.000"           | N          | 1       | true
            rows = "2,500,000"    | ROW_BUDGET | 2500000 | false
            n = "12,0"            | N          | 12      | false
            time_limit = "1,500"  | TIME_LIMIT | 1.5     | true
            time_limit = 1.125    | TIME_LIMIT | 1.125   | false
            epsilon = "0,125"     | EPSILON    | 0.125   | false
            """)
    void aNumberWithTwoReadingsIsNeverReadInSilence(String text, Column column, String value, boolean warns) {
        SweepSpec spec = new SweepSpec(text);
        assertThat(spec.trial(0).text(column)).isEqualTo(value);
        assertThat(spec.warnings()).hasSize(warns ? 1 : 0).allMatch(warning -> warning.contains("read as " + value));
    }

    @Test
    void aFileSystemWithoutLocksOnlyWarns() throws IOException {
        List<String> warnings = new ArrayList<>();
        new FolderLock(folder, warnings::add, channel -> {
                    throw new IOException("No locks available");
                })
                .close();
        assertThat(warnings).singleElement().asString().contains("No locks available", "no other sweep");
    }

    @Test
    void anInterruptedTrialLeavesNoRow() {
        Trials trials = new Trials("test");
        Row trial = new SweepSpec("n = 30").trial(0);
        Thread.currentThread().interrupt();
        Throwable thrown = catchThrowable(() -> trials.run(trial));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(thrown).isInstanceOf(CancellationException.class);
    }

    @Test
    void aLaterVersionIsRefusedAsSuchWhateverItsColumns() throws IOException {
        Path file = Files.writeString(folder.resolve("results.csv"), "format_version,novel\n4,x\n");
        assertThatThrownBy(() -> Results.read(List.of(file), warning -> {})).hasMessageContaining("newer tvdist");
        Files.writeString(file, "format_version,novel\n1,x\n");
        assertThatThrownBy(() -> Results.read(List.of(file), warning -> {})).hasMessageContaining("spec is missing");
    }

    @Test
    void resultsSavedByASpreadsheetReadTheSame() throws IOException {
        List<Row> rows = sweep("n = [10, 12]", folder, Shard.WHOLE);
        StringBuilder saved = new StringBuilder("My sweep\r\n\r\n");
        for (CSVRecord record : CSVParser.parse(Files.readString(folder.resolve("results.csv")), CSVFormat.DEFAULT)) {
            saved.append(record.stream()
                            .map(cell -> cell.matches("[-0-9.E]+") ? cell.replace('.', ',') : cell)
                            .collect(Collectors.joining(";")))
                    .append("\r\n");
        }
        assertThat(Results.read(
                        List.of(Files.writeString(folder.resolve("saved.csv"), saved, StandardCharsets.UTF_16)),
                        warning -> {}))
                .isEqualTo(rows);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            epsilom = 0.1              | 'epsilom'
            epsilon = [0.1, 2]         | 'epsilon'
            n = 1.5                    | 'n'
            k = []                     | 'k'
            family = "overlaping"      | overlapping
            sparsifier = "louis"       | 'sparsifier'
            repetitions = 0            | 'repetitions'
            instances = 0              | 'instances'
            instances = [2, 3]         | 'instances'
            reference = 0.5            | 'reference'
            timing = ["jmh", "warm"]   | 'timing'
            version = 2                | 'version'
            measure = "weights"        | 'rows'
            n = [1,                    | line 1
            """)
    void aBadSpecIsRefusedByItsKey(String spec, String named) {
        assertThatThrownBy(() -> new SweepSpec(spec))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining(named);
    }

    /** The kept run stands for what users have stored: it must keep opening, and its spec must keep resuming it. */
    @Test
    void theKeptRunOpensWholeAndMatchesItsSpec() throws IOException {
        Path kept = Path.of("..", "docs", "results");
        SweepSpec spec = SweepSpec.read(kept.resolve("spec.toml"));
        List<Column> identity =
                List.of(Column.SPEC, Column.TRIAL, Column.SEED, Column.STUDY, Column.FAMILY, Column.SPARSIFIER);
        assertThat(Results.read(List.of(kept), warning -> {}))
                .hasSize(spec.size())
                .allMatch(row -> row.only(identity)
                        .equals(spec.trial(row.whole(Column.TRIAL)).only(identity)));
    }

    @Test
    void aLabelIsStoredWithItsRowsAndIsNoFormula() throws IOException {
        assertThat(sweep(new SweepSpec("n = 8\nlabel = \"Erdős, 1,000\""), folder, Shard.WHOLE))
                .extracting(row -> row.text(Column.LABEL))
                .containsExactly("Erdős, 1,000");
        assertThatThrownBy(() -> new SweepSpec("label = \"=1+1\""))
                .hasMessageContainingAll("'label'", "starts with a letter");
        assertThatThrownBy(() -> new SweepSpec("label = \"NA\"")).hasMessageContainingAll("'label'", "empty cell");
    }

    @ParameterizedTest
    @EnumSource(Profile.class)
    void builtInProfilesAreValid(Profile profile) throws IOException {
        assertThat(profile.spec().size()).isGreaterThan(1000);
    }

    @Test
    void theFullProfileOverridesTheQuickOneAndAddsToIt() throws IOException {
        List<List<Row>> trials = new ArrayList<>();
        for (Profile profile : Profile.values()) {
            SweepSpec spec = profile.spec();
            trials.add(IntStream.range(0, spec.size()).mapToObj(spec::trial).toList());
        }
        assertThat(trials.get(0)).noneMatch(row -> row.is(Column.STUDY, "Long mixtures"));
        assertThat(trials.get(1)).anyMatch(row -> row.is(Column.STUDY, "Long mixtures"));
        assertThat(trials.get(1).stream()
                        .map(row -> row.text(Column.STUDY))
                        .distinct()
                        .toList())
                .containsAll(trials.get(0).stream()
                        .map(row -> row.text(Column.STUDY))
                        .distinct()
                        .toList());
    }

    @Test
    @Tag("slow")
    void aCellThatTimedOutIsGivenUpOnlyIfTheSpecSaysSo() throws IOException {
        String late = "time_limit = 1e-8\nrepetitions = 3\ntiming = 'warm'\n";
        Predicate<Row> skipped = row -> row.text(Column.MESSAGE).startsWith("not run");
        assertThat(sweep(late, folder.resolve("all"), Shard.WHOLE)).noneMatch(skipped);
        assertThat(sweep(late + "give_up = true", folder, Shard.WHOLE))
                .hasSize(3)
                .filteredOn(skipped)
                .hasSize(2);
    }

    @Test
    void anEarlierRunIsMovedAsideWholeUnlessItCanBeResumed() throws IOException {
        SweepSpec spec = new SweepSpec(Profile.MARK + "quick`\nn = 10");
        sweep(spec, folder, Shard.WHOLE);
        assertThat(EarlierRun.setAside(folder, spec, warning -> {})).isEmpty();
        Path file = folder.resolve("results.csv");
        String older = Files.readString(file).replace(Provenance.jvm(), "another JVM");
        Files.writeString(file, older);
        assertThat(EarlierRun.setAside(folder, spec, warning -> {})
                        .orElseThrow()
                        .resolve("results.csv"))
                .hasContent(older);
        assertThat(sweep(spec, folder, Shard.WHOLE)).hasSize(1);
        assertThat(EarlierRun.setAside(folder, new SweepSpec("n = 11"), warning -> {}))
                .contains(folder.resolve("earlier-2"));
        assertThat(sweep("n = 11", folder, Shard.WHOLE)).hasSize(1);
        assertThat(EarlierRun.setAside(folder, spec, warning -> {}))
                .as("a sweep of the user's own")
                .isEmpty();
    }

    @Test
    void aRowHoldsTheWalksAndOperationsOfItsEstimate() throws IOException {
        Row row = sweep("n = 30", folder, Shard.WHOLE).get(0);
        Instance pair = Trials.generate(row);
        Estimate alone =
                TotalVariation.between(pair.p(), pair.q(), Trials.options(row).withSeed(row.seed(Column.SEED)));

        assertThat(row.number(Column.WALKS)).isPositive().isEqualTo((double) alone.walks());
        assertThat(row.number(Column.OPERATIONS)).isPositive().isEqualTo((double) alone.operations());
    }

    @Test
    void aForkGetsTheSweepsHeapAndCompilerButNotItsArchiveOrDebugger() {
        List<String> shared =
                List.of("-Xmx8g", "-XX:+UseG1GC", "-XX:TieredStopAtLevel=1", "--add-modules=jdk.incubator.vector");
        List<String> all = new ArrayList<>(
                List.of("-XX:SharedArchiveFile=tvd.jsa", "-agentlib:jdwp=server=y", "-Dtvd.terminal=x"));
        all.addAll(shared);

        assertThat(Jmh.flagsOfFork(all)).isEqualTo(shared);
    }

    @ParameterizedTest
    @EnumSource(Profile.class)
    void everyTimeInTheBuiltInReportComesFromJmh(Profile profile) throws IOException {
        SweepSpec spec = profile.spec();
        Set<Plot> ofTime = Set.of(
                Plot.TIME, Plot.ERROR_TIME, Plot.EFFICIENCY, Plot.EQUAL_COST, Plot.MAP, Plot.NOISE, Plot.PROFILE);
        List<Row> trials = IntStream.range(0, spec.size()).mapToObj(spec::trial).toList();
        Set<String> timed = trials.stream()
                .filter(row -> row.plots().stream().anyMatch(ofTime::contains))
                .map(row -> row.text(Column.STUDY))
                .collect(Collectors.toSet());

        assertThat(timed).contains("Scaling in n", "Refits", "Outliers", "Backends", "Noise");
        assertThat(trials).allMatch(row -> row.is(timed.contains(row.text(Column.STUDY)) ? Timing.JMH : Timing.NONE));
    }

    @ParameterizedTest
    @EnumSource(Profile.class)
    void everyBuiltInTrialHasAPredictedTime(Profile profile) throws IOException {
        SweepSpec spec = profile.spec();
        assertThat(Arrays.stream(RoughTime.ofTrials(spec, Rounds.of(spec, Scope.WHOLE.trials(spec)), 2))
                        .min()
                        .orElseThrow())
                .isPositive();
    }
}
