package org.tvdist.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tvdist.cli.Invocation.example;
import static org.tvdist.cli.Invocation.tvd;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tvdist.Estimate;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.TotalVariation;
import org.tvdist.cli.Invocation;
import org.tvdist.formats.ModelFile;
import org.tvdist.model.Model;

/** {@code tvd curve} and {@code tvd matrix --against}, on coins whose distances have closed forms. */
class SequenceCommandsTest {
    @TempDir
    Path folder;

    private Path coin(String name, double heads) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                "{\"type\": \"hmm\", \"length\": 1, \"start\": [1], \"transition\": [[1]], \"emission\": [["
                        + (1 - heads) + ", " + heads + "]]}");
    }

    /** A fair coin is at 1 − 2^−n from one that never shows heads. */
    @Test
    void aCurveComesAsATableCsvJsonAndAPlot() throws IOException {
        Path fair = coin("fair.json", 0.5);
        Path tails = coin("tails.json", 0);
        Path plot = folder.resolve("curve.png");
        assertThat(tvd("curve", fair, tails, "--plot", plot).out())
                .containsPattern("\n1 +0.5 +exact.*\n2 +0.75 .*\n4 +0.9375 .*\n\n")
                .contains("length of about 4.", "above 2 and at most 4");
        assertThat(ImageIO.read(plot.toFile()).getWidth()).isGreaterThan(1000);
        assertThat(tvd("curve", fair, tails, "--lengths", "4,3").out()).contains("from a length of 4.");
        assertThat(tvd("curve", fair, tails, "--length", 3).out()).contains("Up to a length of 3, no test");
        assertThat(tvd("curve", fair, tails, "--lengths", "3", "--csv").out().lines())
                .containsExactly(
                        "length,estimate,lower,upper,guarantee,converged,method",
                        "3,0.875,0.875,0.875,exact,true,enumeration");
        JsonNode json = tvd("curve", fair, tails, "--lengths", "1,10", "--json").json();
        assertThat(json.at("/points/1/length").asInt()).isEqualTo(10);
        assertThat(json.at("/points/1/estimate").asDouble()).isCloseTo(1023 / 1024.0, within(1e-12));
        assertThat(Stream.of("too_short", "likely_enough", "long_enough").map(json::get))
                .extracting(JsonNode::asText)
                .containsExactly("1", "null", "10");
    }

    @Test
    void aCurveChecksItsFilesUpToItsLongestLength() throws IOException {
        Path ends = Files.writeString(folder.resolve("ends.csv"), ",a,b\na,0.5,0.5\nb,0,0\n");
        assertThat(tvd("curve", ends, ends, "--start", "a", "--lengths", "1,2").status())
                .isZero();
        assertThat(tvd("curve", ends, ends, "--start", "a", "--lengths", "1,3").err())
                .contains("the probabilities are all 0");
    }

    @Test
    void badRequestsAreRefused() throws IOException {
        Path fair = coin("fair.json", 0.5);
        assertThat(Stream.of(
                        tvd("curve", fair, example("mixture.p.json")),
                        tvd("curve", fair, fair, "--lengths", "0,5"),
                        tvd("curve", fair, fair, "--plot", "curve.gif"),
                        tvd("matrix", fair),
                        tvd("matrix", "--against", folder.resolve("absent"), fair),
                        tvd("matrix", "--against", fair, fair, "--heatmap", "map.png")))
                .allMatch(run -> run.status() == 2)
                .zipSatisfy(
                        List.of("needs an HMM", "at least 1", ".png", "--against", "absent", "all pairs"),
                        (run, cause) -> assertThat(run.err()).contains(cause));
    }

    @Test
    void oneModelAgainstOthersSharesEtaAmongItsPairsAlone() throws IOException {
        List<Path> files = List.of(coin("fit.json", 0.5), coin("=a.json", 0.25), coin("b.json", 0.625));
        JsonNode json = tvd(
                        "matrix",
                        "--against",
                        files.get(0),
                        files.get(1),
                        files.get(2),
                        "--method",
                        "monte-carlo",
                        "--eta",
                        2e-6,
                        "--seed",
                        1,
                        "--json")
                .json();
        List<Model> models =
                files.stream().map(file -> ModelFile.read(file).model()).toList();
        List<Estimate> inJava = TotalVariation.against(
                models.get(0),
                models.subList(1, 3),
                Options.defaults().withMethod(Method.MONTE_CARLO).withEta(2e-6).withSeed(1));
        assertThat(json.get("pairs"))
                .extracting(pair -> pair.get("eta").asDouble())
                .containsExactly(1e-6, 1e-6);
        assertThat(json.get("distances")).hasSize(1);
        for (int i = 0; i < 2; i++) {
            assertThat(json.at("/distances/0/" + (i + 1)).asDouble())
                    .isEqualTo(inJava.get(i).estimate())
                    .isCloseTo(0.25 / (i + 1), within(0.05 * 0.25 / (i + 1)));
        }
        Invocation csv = tvd("matrix", "--against", files.get(0), files.get(1), example("mixture.p.json"), "--csv");
        assertThat(csv.out().lines().skip(1))
                .containsExactly("'=a.json,0.25,0.25,0.25,exact,true,enumeration", "mixture.p.json,,,,,,");
        assertThat(tvd("matrix", "--against", files.get(0), files.get(2)).out())
                .containsPattern("(?s)Against fit.json.*b.json +0.125 +exact");
    }
}
