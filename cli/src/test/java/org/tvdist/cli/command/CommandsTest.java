package org.tvdist.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tvdist.cli.Invocation.example;
import static org.tvdist.cli.Invocation.tvd;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tvdist.cli.Invocation;

class CommandsTest {
    private static final String P = example("mixture.p.json");
    private static final String Q = example("mixture.q.json");

    @TempDir
    Path folder;

    /** Seeded, at η = 1e-6. */
    @Test
    void generatedFilesGiveTheirReference() throws IOException {
        double reference = tvd("generate", "rare-event", "--n", 60, "--out", folder, "--json")
                .json()
                .get("reference")
                .asDouble();
        Object[] command = {
            "distance", folder.resolve("p.json"), folder.resolve("q.json"), "--eta", "1e-6", "--seed", 7, "--json"
        };
        JsonNode result = tvd(command).json();
        assertThat(result.fieldNames())
                .toIterable()
                .contains(
                        "estimate",
                        "lower",
                        "upper",
                        "guarantee",
                        "converged",
                        "epsilon",
                        "eta",
                        "method",
                        "sparsifier",
                        "rows",
                        "runs",
                        "walks",
                        "seed",
                        "seconds");
        assertThat(result.get("method").asText()).isEqualTo("coupling");
        assertThat(reference)
                .isBetween(result.get("lower").asDouble(), result.get("upper").asDouble());
        Matcher shown = Pattern.compile("interval +\\[(.*), (.*)]")
                .matcher(tvd(Arrays.copyOf(command, 7)).out());
        assertThat(shown.find()).isTrue();
        assertThat(shown.group(1)).hasSizeLessThan(10);
        assertThat(Double.parseDouble(shown.group(1)))
                .isLessThanOrEqualTo(result.get("lower").asDouble());
        assertThat(Double.parseDouble(shown.group(2)))
                .isGreaterThanOrEqualTo(result.get("upper").asDouble());
    }

    @ParameterizedTest
    @CsvSource({
        "--epsilon=0, epsilon",
        "--eta=NaN, eta",
        "--sparsifier=louis, uniform",
        "--method=guess, monte-carlo",
        "--threads=x, --threads",
        "--epsilom=1, --epsilon",
        "--time-limit=-1, --time-limit",
        "--method=deterministic, products",
        "--plugin=absent.jar, absent.jar",
        "--constant=2, paper"
    })
    void aBadOptionGetsOneMessageAndStatusTwo(String option, String named) {
        Invocation run = tvd("distance", P, Q, option);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(named).hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource({"0", "4097"})
    void aSweepTakesTheSameRangeOfThreadsAsADistance(int threads) {
        assertThat(tvd("sweep", example("study.toml"), "--out", folder, "--threads", threads)
                        .err())
                .contains("between 1 and 4096")
                .isEqualTo(tvd("distance", P, Q, "--threads", threads).err());
    }

    @Test
    void helpIsGivenHoweverItIsAskedFor() {
        assertThat(tvd().out())
                .contains("Usage: tvd", "reproduce")
                .isEqualTo(tvd("help").out());
        assertThat(tvd("help", "matrix").out())
                .contains("--heatmap")
                .isEqualTo(tvd("matrix", "--help").out());
    }

    @Test
    void failAboveJudgesTheDistanceAndNeverPassesOnIgnorance() {
        assertThat(tvd("distance", P, Q, "--fail-above", 0.5).status()).isZero();
        assertThat(tvd("distance", P, Q, "--fail-above", 0.001).status()).isEqualTo(3);
        assertThat(tvd("distance", P, example("polca.txt"), "--fail-above", 0).status())
                .isZero();
        assertThat(tvd("distance", P, Q, "--fail-above", 0.5, "--time-limit", 1e-9)
                        .status())
                .isEqualTo(3);
    }

    @Test
    void explainNamesTheMethodAndTheMarginals() {
        // P(cough) is 0.335 in one model and 0.315 in the other.
        assertThat(tvd("distance", P, Q, "--explain").out())
                .contains("enumeration was quick")
                .containsPattern("cough +0.02\n");
    }

    @Test
    void outputIsTheSameInAnyLocale() {
        Locale before = Locale.getDefault();
        String expected =
                tvd("matrix", P, Q, example("network.bif"), "--seed", 1).out();
        try {
            for (String tag : List.of("tr-TR", "de-DE", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                assertThat(tvd("matrix", P, Q, example("network.bif"), "--seed", 1, "--method", "ENUMERATION")
                                .out())
                        .isEqualTo(expected);
            }
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void matrixSharesEtaAndMarksWhatItCannotCompare() throws IOException {
        Path picture = folder.resolve("map.svg");
        Path odd = Files.copy(Path.of(P), folder.resolve("=a&b.json"));
        JsonNode result = tvd("matrix", P, Q, odd, "absent.json", "--json", "--heatmap", picture)
                .json();
        assertThat(result.at("/distances/1/0").asDouble())
                .isEqualTo(
                        tvd("distance", P, Q, "--json").json().get("estimate").asDouble());
        assertThat(result.at("/distances/0/3").isNull()).isTrue();
        assertThat(result.at("/pairs/0/eta").asDouble()).isEqualTo(0.05 / 6);
        assertThat(Files.readString(picture))
                .startsWith("<?xml")
                .doesNotContain("a&b")
                .doesNotContainPattern("<text (?![^>]*font-size)");
        assertThat(tvd("matrix", P, odd, "--csv").out()).contains("'=a&b.json,0.0,0.0");
    }

    @Test
    void aDistanceBelowTheRangeExceedsZeroForCertain() throws IOException {
        Path near = Files.writeString(
                folder.resolve("near.json"),
                Files.readString(Path.of(P)).replace("0.25", "0.25" + "0".repeat(400) + "1"));
        Invocation run = tvd("distance", P, near, "--fail-above", 0);
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("exceeds 0").doesNotContain("uncertain");
        assertThat(tvd("distance", P, near, "--fail-above", 1e-9).status()).isZero();
    }

    /** Seeded. The search accuses a right method with a chance of 1 in 1,000. */
    /** Right code calls a pair suspect under one seed in 1,000. */
    @Test
    void huntDrawsFromNamedFamiliesInTurn() {
        Invocation run =
                tvd("hunt", "--family", "split-state,moralised", "--pairs", 3, "--seeds", 3, "--n", 40, "--k", 8);
        assertThat(run.status()).isZero();
        assertThat(run.out())
                .containsSubsequence("split-state; n=", "moralised; n=", "split-state; n=", "in 9 estimates");
        assertThat(tvd("hunt", "--family", "split").err()).contains("'split'", "split-state");
    }

    @Test
    void huntClearsTheDefaultAndKeepsThePairsThatFoolASingleRow() {
        Invocation sound = tvd("hunt", "--pairs", 3, "--seeds", 4, "--n", 20, "--k", 8, "--out", folder);
        assertThat(sound.status()).isZero();
        assertThat(sound.out()).contains("in 12 estimates", "0 of 3 pairs suspect");
        assertThat(folder).isEmptyDirectory();
        Invocation fooled = tvd("hunt", "--pairs", 1, "--first", 3, "--n", 20, "--rows", 1, "--out", folder);
        assertThat(fooled.status()).isEqualTo(3);
        assertThat(fooled.out()).contains("SUSPECT");
        assertThat(tvd("distance", folder.resolve("3.p.json"), folder.resolve("3.q.json"))
                        .status())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"--pairs=0, --pairs", "--n=3, at least 16", "--time-limit=1e-9, nothing was tested"})
    void aHuntThatCanTestNothingIsRefused(String option, String named) {
        Invocation run = tvd("hunt", "--pairs", 1, option);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(named);
    }

    @Test
    void matrixSaysWhyTheLeastEtaIsTooSmallForIt() {
        assertThat(tvd("matrix", P, Q, P, "--eta", "1e-15").err()).contains("3 pairs", "share of eta");
    }

    @Test
    @Tag("slow")
    void theExampleStudyRunsAndIsReported() {
        assertThat(tvd("sweep", example("study.toml"), "--out", folder).out()).contains("204 ok");
        assertThat(tvd("report", folder).out()).contains("index.html");
        assertThat(folder.resolve("figures/error-by-rows-error.pdf")).isNotEmptyFile();
        assertThat(tvd("report", folder, "--style", "paper").out()).contains("tvdist-report.tex");
        assertThat(folder.resolve("figures-paper/error-by-rows-error.pdf")).isNotEmptyFile();
        assertThat(tvd("report", folder, "--style", "poster").err()).contains("page, paper");
    }

    @Test
    void anEmpiricalResultSaysWhatAProofCostsAndTheDefaultIsOne() throws IOException {
        tvd("generate", "dialled", "--n", 40, "--k", 6, "--distance", 1e-20, "--out", folder);
        Path p = folder.resolve("p.json");
        Path q = folder.resolve("q.json");
        assertThat(tvd("distance", p, q, "--schedule", "adaptive").out())
                .containsPattern("proof +--schedule proven would take roughly [0-9.]+ s");
        assertThat(tvd("distance", p, q).out())
                .contains("guarantee  proven", "reduction")
                .doesNotContain("proof ");
        assertThat(tvd("matrix", p, q, "--guarantee", "proven", "--epsilon", 0.3, "--json")
                        .out())
                .contains("proven")
                .doesNotContain("empirical");
        assertThat(tvd("distance", p, q, "--epsilon", 1e-8).err())
                .contains(
                        "no proven method",
                        "monte-carlo",
                        "the proven schedule needs",
                        "--schedule adaptive is quicker");
        assertThat(tvd("distance", p, q, "--guarantee", "proven", "--rows", 9).err())
                .contains("rules out --rows");
        assertThat(tvd("distance", p, q, "--guarantee", "sure").err()).contains("only proven");
    }
}
