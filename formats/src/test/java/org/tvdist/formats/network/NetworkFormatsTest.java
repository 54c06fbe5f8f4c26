package org.tvdist.formats.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tvdist.formats.Fixtures.changed;
import static org.tvdist.formats.Fixtures.distance;
import static org.tvdist.formats.Fixtures.read;
import static org.tvdist.formats.Fixtures.text;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tvdist.RefusalException;
import org.tvdist.formats.JsonModelWriter;
import org.tvdist.formats.ModelFile;

/** Each format against the same network in BIF, whose rows are labelled. */
class NetworkFormatsTest {
    private static final String BIF = text("network.bif");
    private static final String XML = text("network.xmlbif");
    private static final String FASTEST = "0.7 0.25 0.05 0.5 0.3 0.2 0.3 0.35 0.35 0.1 0.4 0.5";
    private static final String SLOWEST = "0.7 0.5 0.3 0.1 0.25 0.3 0.35 0.4 0.05 0.2 0.35 0.5";
    private static final String OLD_XML = XML.replace(
                    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>", "<?XML VERSION=\"1.0\"?>")
            .replace(" VERSION=\"0.3\"", "")
            .replace(" TYPE=\"nature\">", "><TYPE>discrete</TYPE>")
            .replace("OUTCOME", "VALUE")
            .replace("DEFINITION", "PROBABILITY")
            .replace("0.75 0.25 0.4 0.6", "0.75 0.4 0.25 0.6")
            .replace(FASTEST, SLOWEST);

    static Stream<String> sameNetwork() {
        String net = text("network.net");
        return Stream.of(
                XML,
                OLD_XML,
                OLD_XML.replace(
                        "<TABLE>0.75 0.4 0.25 0.6</TABLE>",
                        "<DEFAULT><TABLE>.75 .25</TABLE></DEFAULT><ENTRY><VALUE>yes</VALUE><TABLE>.4 .6</TABLE></ENTRY>"),
                withDoctype("[<!ELEMENT BIF (NETWORK)*> <!ENTITY y \"yes\">]").replace(">yes<", ">&y;<"),
                withDoctype("SYSTEM \"absent.dtd\""),
                XML.replace("<BIF", "<!-- <smile> --><BIF").replace("<NAME>symptoms</NAME>", "<PROPERTY/>"),
                net,
                net.replace("\"no\" \"yes\"", "no yes").replace(") (", ")(").replace("node ", "discrete node "),
                net.replace("\"symptoms\"", "\"50% \\\"sure\\\"; }\"").replace("(fever)", "( fever | )"),
                "% made up\nclass symptoms { inputs = ();" + net.substring(net.indexOf("node fever")) + "}",
                text("network.xdsl"),
                text("network.uai"),
                "c a comment\n" + text("network.uai").replace(' ', '\t').replace("12\n", "12 # the last table\nc\n"),
                "BAYES 3 2 2 3 3  3 1 0 2  1 0  2 0 1  12 .7 .25 .05 .3 .35 .35 .5 .3 .2 .1 .4 .5  2 .7 .3  4 .75 .25 .4 .6",
                text("network.uai").replace("BAYES", "MARKOV").replace("0.7 0.3\n", "7e400 3e400\n"));
    }

    private static String withDoctype(String rest) {
        return XML.replace("<BIF", "<!DOCTYPE BIF " + rest + ">\n<BIF");
    }

    @ParameterizedTest
    @MethodSource("sameNetwork")
    void everyFormatGivesTheSameNetwork(String file) {
        assertThat(distance(file, BIF)).isZero();
        assertThat(read(file).warnings()).isEmpty();
    }

    @Test
    void huginNamesMayHoldBlanks() {
        assertThat(distance(changed("network.net", "fever", "high fever"), BIF.replace("fever", "high fever")))
                .isZero();
    }

    @Test
    void huginNamesMayHaveArguments() {
        UnaryOperator<String> renamed =
                text -> text.replace("fever", "fever(ann,monday)").replace("cough", "cough(ann)");
        assertThat(distance(renamed.apply(text("network.net")), renamed.apply(XML)))
                .isZero();
    }

    @Test
    void aDeterministicNodeTakesOneStateForEachRow() {
        String xdsl = text("network.xdsl")
                .replaceAll(
                        "(?s)<cpt (id=\"fatigue\".*)<probabilities>.*</cpt>",
                        "<deterministic $1<resultingstates>none mild severe severe</resultingstates></deterministic>");
        String bif = BIF.replace("0.7, 0.25, 0.05", "1 0 0")
                .replace("0.5, 0.3, 0.2", "0 1 0")
                .replaceAll("0.3, 0.35, 0.35|0.1, 0.4, 0.5", "0 0 1");
        assertThat(distance(xdsl, bif)).isZero();
    }

    @Test
    void aMarkovNetworkIsItsFactorsOverTheirSum() {
        // The eight products, the last spin fastest, are 4, 4, 1, 4, 24, 3, 24, 12, which sum to 76.
        double fromUniform = DoubleStream.of(4, 4, 1, 4, 24, 3, 24, 12)
                        .map(weight -> Math.abs(weight / 76 - 0.125))
                        .sum()
                / 2;
        assertThat(distance(text("spins.uai"), "MARKOV 3 2 2 2 0")).isCloseTo(fromUniform, within(1e-15));
        assertThat(distance(text("spins.uai"), text("spins.json"))).isZero();
    }

    @Test
    void aVariableInNoFactorSurvivesJson(@TempDir Path folder) throws IOException {
        ModelFile loose = read("MARKOV 3 2 5 3 2 0 2 2 0 1 7 6 1 2 3 4 5 6");
        JsonModelWriter.write(loose.model(), folder.resolve("model.json"));
        assertThat(distance(loose, ModelFile.read(folder.resolve("model.json"))))
                .isZero();
    }

    @Test
    void agrumsFilesAreRefusedOnlyWhereTheOrderOfParentsMatters() {
        String xdsl = changed("network.xdsl", "<smile", "<!-- created by pyAgrum 1.9.0 -->\n<smile");
        String uai = changed("network.uai", "1 0\n2 0 1\n3 0 1 2\n", "1 0 # fever\n2 0 1 # cough\n3 0 1 2 # fatigue\n");
        for (String file : List.of(xdsl, uai)) {
            assertThatThrownBy(() -> read(file)).hasMessageContainingAll("aGrUM", "BIF");
            assertThat(distance(
                            file.replace("0.5 0.3 0.2", "0.3 0.35 0.35"),
                            BIF.replace("0.5, 0.3, 0.2", "0.3, 0.35, 0.35")))
                    .isZero();
        }
    }

    @Test
    void aTransposedTableIsRefusedEvenIfRoundingCouldExplainItsSums() {
        assertThatThrownBy(() -> read(changed("network.uai", FASTEST, SLOWEST)))
                .hasMessageContainingAll("sum", "pgmpy");
        assertThatThrownBy(() -> read(XML.replace("0.75 0.25 0.4 0.6", "0.8 0.3 0.2 0.7")))
                .hasMessageContaining("slowest");
    }

    @Test
    void xmlLoadsNothingFromOutsideAndBoundsItsEntities(@TempDir Path folder) throws IOException {
        URI outside = Files.writeString(folder.resolve("state.txt"), "yes").toUri();
        assertThatThrownBy(() -> read(
                        withDoctype("[<!ENTITY y SYSTEM \"" + outside + "\">]").replace(">yes<", ">&y;<")))
                .hasMessageContaining("never loaded");
        URI definitions = Files.writeString(folder.resolve("outside.dtd"), "<!ENTITY y \"yes\">")
                .toUri();
        for (String doctype :
                List.of("SYSTEM \"" + definitions + "\"", "[<!ENTITY % all SYSTEM \"" + definitions + "\"> %all;]")) {
            assertThatThrownBy(() -> read(withDoctype(doctype).replace(">yes<", ">&y;<")))
                    .isInstanceOf(RefusalException.class);
        }
        String nested = IntStream.range(1, 12)
                .mapToObj(i -> "<!ENTITY e" + i + " \"" + ("&e" + (i - 1) + ";").repeat(10) + "\">")
                .collect(Collectors.joining());
        assertThatThrownBy(() ->
                        read(withDoctype("[<!ENTITY e0 \"x\">" + nested + "]").replace("symptoms", "&e11;")))
                .hasMessageContaining("limit");
        assertThatThrownBy(() -> read(withDoctype("[<!ENTITY e \"" + "x".repeat(10_000) + "\">]")
                        .replace("symptoms", "&e;".repeat(5000))))
                .hasMessageContaining("limit");
        assertThatThrownBy(() -> read("<BIF>".repeat(10_000))).hasMessageContaining("limit");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        network.xmlbif | "nature"><NAME>cough | "decision"><NAME>cough | line 6: node 'cough' is of the kind 'decision'
        network.xmlbif | <GIVEN>cough    | <GIVEN>wheeze          | 'wheeze' is not declared
        network.xmlbif | 0.4 0.6         | 0.4                    | 'cough': expected 4 numbers
        network.xmlbif | </NETWORK>      | ~~                     | line 17
        network.xmlbif | BIF             | graphml                | XML with the root 'graphml'
        network.xdsl   | cpt             | noisymax               | node 'fever' is of the kind 'noisymax'
        network.xdsl   | </nodes>        | </nodes><dynamic/>     | dynamic
        network.net    | node cough      | continuous node cough  | line 9: node 'cough' is of the kind 'continuous'
        network.net    | node cough      | utility cough          | node 'cough' is of the kind 'utility'
        network.net    | data = (0.7     | model_data = (0.7      | only an expression
        network.net    | (0.4 0.6)       | (0.4 0.9)              | 'cough': the row (yes): the probabilities sum to 1.3
        network.uai    | 2 0 1           | 2 0 3                  | line 6: there is no variable 3
        network.uai    | 0.4 0.5         | 0.4                    | ends early
        network.uai    | 0.4 0.5         | 0.4 0.5 1              | more text follows
        spins.uai      | 1 4 2 1         | 1 -4 2 1               | logs
        spins.uai      | 1 4 2 1         | 0 0 0 0                | total mass is zero
        spins.uai      | 2 2 0           | 2 2 2                  | lists a variable twice
        spins.json     | [[1, 4], [2, 1]] | [1, 4, 2, 1]          | factors[3].table has 4 entries
        """)
    void aBadFileIsRefusedByPlaceAndCause(String name, String from, String to, String message) {
        String file = changed(name, from, to);
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining(message);
    }

    /** By default, JDK 17 allows 10,000 attributes and JDK 24 allows 200. */
    @Test
    void anElementMayHaveAThousandAttributesOnAnyJdk() {
        IntFunction<String> withAttributes = count -> XML.replace(
                "<NETWORK",
                IntStream.range(0, count)
                        .mapToObj(i -> " a" + i + "=''")
                        .collect(Collectors.joining("", "<NETWORK", "")));

        assertThat(distance(withAttributes.apply(1000), BIF)).isZero();
        assertThatThrownBy(() -> read(withAttributes.apply(1001)))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining("attributes");
    }
}
