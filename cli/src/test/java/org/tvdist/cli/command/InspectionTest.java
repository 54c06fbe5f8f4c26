package org.tvdist.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tvdist.cli.Invocation.example;
import static org.tvdist.cli.Invocation.tvd;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that show what was read, and how it was matched. */
class InspectionTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "network.bif, bif, bayesian-network, arcs, 3",
        "network.xmlbif, xmlbif, bayesian-network, parameters, 18",
        "network.net, hugin, bayesian-network, arcs, 3",
        "network.xdsl, xdsl, bayesian-network, arcs, 3",
        "spins.uai, uai, markov-network, width, 2",
        "mplus.out, mplus, mixture, components, 2",
        "polca.txt, polca, mixture, parameters, 16",
        "latent-classes.csv, latent-class-table, mixture, components, 2",
        "transitions.csv, transition-matrix, markov, states, 3",
        "hmmlearn.json, json, hmm, parameters, 10",
        "automaton.json, json, wta, nodes, 5",
        "circuit.json, json, circuit, gates, 9"
    })
    void infoNamesTheFormatKindAndSize(String file, String format, String kind, String count, int value)
            throws IOException {
        JsonNode info = tvd("info", example(file), "--json").json();
        assertThat(info.get("format").asText()).isEqualTo(format);
        assertThat(info.get("kind").asText()).isEqualTo(kind);
        assertThat(info.get("size").get(count).asInt()).isEqualTo(value);
    }

    @Test
    void infoListsStatesAndWarnings() throws IOException {
        assertThat(tvd("info", example("network.net")).out())
                .containsPattern("outcomes +12")
                .containsPattern("2 +fatigue +none, mild, severe");
        JsonNode bare = tvd("info", example("transitions.csv"), "--json").json();
        assertThat(bare.get("warnings").toString()).contains("--length", "--start");
        JsonNode whole = tvd("info", example("transitions.csv"), "--length", 4, "--start", "browse", "--json")
                .json();
        assertThat(whole.get("warnings")).isEmpty();
        assertThat(whole.at("/variables/3/states/1").asText()).isEqualTo("basket");
        assertThat(tvd("info", example("study.toml")).status()).isEqualTo(ExitStatus.REFUSED);
    }

    @Test
    void explainShowsTheMatching() throws IOException {
        Path coded = Files.writeString(
                folder.resolve("coded.bif"),
                Files.readString(Path.of(example("network.bif")))
                        .replaceAll("\\bno\\b", "0")
                        .replace("yes", "1")
                        .replace("cough", "Cough"));
        assertThat(tvd("distance", example("network.net"), coded, "--explain").out())
                .containsPattern("cough = Cough +by name +no = 0, yes = 1");
        JsonNode matching = tvd(
                        "distance",
                        example("network.uai"),
                        coded,
                        "--explain",
                        "--json",
                        "--match-variables=position",
                        "--match-states=position")
                .json()
                .get("matching");
        assertThat(matching.get(2).toString())
                .startsWith(
                        "{\"p\":\"2\",\"q\":\"fatigue\",\"by\":\"position\",\"states_by\":\"position\",\"states\":[{\"p\":\"0\",\"q\":\"none\"}");
    }

    @ParameterizedTest
    @CsvSource({"distance, /estimate", "compare, /reference/estimate", "matrix, /pairs/0/estimate"})
    void everyCommandTakesTheMatchingOptions(String command, String field) throws IOException {
        assertThat(tvd(command, example("mplus.out"), example("latent-classes.csv"))
                        .err())
                .contains("--match-states position");
        JsonNode result = tvd(
                        command,
                        example("mplus.out"),
                        example("latent-classes.csv"),
                        "--match-states",
                        "position",
                        "--match-variables",
                        "name",
                        "--json")
                .json();
        assertThat(result.at(field).asDouble(-1)).isZero();
    }
}
