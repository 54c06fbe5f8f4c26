package org.tvdist.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tvdist.formats.Fixtures.distance;
import static org.tvdist.formats.Fixtures.read;
import static org.tvdist.formats.Fixtures.text;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tvdist.Match;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.TotalVariation;
import org.tvdist.formats.circuit.PsddReader;
import org.tvdist.formats.text.TextFile;
import org.tvdist.model.Model;
import org.tvdist.model.Variable;

class ReadersTest {
    private static final String MIXTURE = text("mixture.p.json");
    private static final String TABLE = text("latent-classes.csv");
    private static final String NETWORK = text("network.bif");

    static List<String> examples() {
        return Fixtures.NAMES;
    }

    @ParameterizedTest
    @MethodSource("examples")
    void encodingsLineEndsAndGzipChangeNothing(String name) throws IOException {
        String text = text(name).replace("fever", "fièvre");
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(text.getBytes(StandardCharsets.UTF_16));
        }
        assertThat(distance(read(text), read(packed.toByteArray()))).isZero();
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")) {
            for (String changed : List.of(
                    (charset.startsWith("UTF-16") ? "\uFEFF" : "") + text.replace("\n", "\r"),
                    (charset.startsWith("UTF") ? "\uFEFF" : "") + "\r\n" + text.replace("\n", " \r\n"))) {
                assertThat(distance(read(text), read(changed.getBytes(Charset.forName(charset)))))
                        .isZero();
            }
        }
    }

    @Test
    void utf8WithASingleAccentIsReadAsWritten() {
        for (char letter = 'À'; letter <= 'ſ'; letter++) {
            String text = "{\"variables\": [\"a" + letter + "b\", \"cough\"], \"weights\": [0.5]}\n";
            assertThat(TextFile.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8))))
                    .isEqualTo(text);
        }
    }

    @Test
    void utf16WithoutItsMarkIsRefusedByName() {
        assertThatThrownBy(() -> read(NETWORK.getBytes(StandardCharsets.UTF_16LE)))
                .hasMessageContaining("byte-order mark");
    }

    static Stream<String> sameMixture() {
        List<String> lines = new ArrayList<>(TABLE.lines().toList());
        Collections.reverse(lines.subList(1, lines.size()));
        String polca = text("polca.txt");
        return Stream.of(
                TABLE,
                polca,
                polca.replaceAll("(?m)^", "#> "),
                polca.replace("$", "\033[32m$"),
                "// fitted on wave 2\n" + MIXTURE,
                polca.replaceAll(
                        "(?s)none +mild severe.*0.0500",
                        "none mild\nclass 1: 0.1 0.4\nclass 2: 0.7 0.25\n severe\nclass 1: 0.5\nclass 2: 0.05"),
                "Wave 2\n\n" + TABLE.replace(',', ';').replace('.', ',').replace("\n", "\n;;;\n"),
                TABLE.toUpperCase(Locale.ROOT).replace(",", " \t "),
                TABLE.replace("weight,,0.7", "prior,NA,70%"),
                TABLE.replace("1,cough,no", "1.0,COUGH,No").replace("2,weight", "02,Weight"),
                TABLE.replaceAll("(?m)^1,", "B,").replaceAll("(?m)^2,", "A,"),
                TABLE + "1,fatigue,extreme,0\n2,fatigue,extreme,0.000\n",
                TABLE.replaceAll(".*weight.*\n", "")
                        .replace("estimate", "probability,weight")
                        .replaceAll("(?m)^1.*", "$0,0.7")
                        .replaceAll("(?m)^2.*", "$0,0.3"),
                String.join("\n", lines).replace(",no,", ",01,").replace(",yes,", ",2.0,"));
    }

    @ParameterizedTest
    @MethodSource("sameMixture")
    void latentClassesReadTheSameHoweverTheyAreSaved(String file) {
        assertThat(distance(file, MIXTURE)).isZero();
    }

    @Test
    void namesThatDifferInCaseStayApartWhereTheTableIsCompleteThatWay() {
        assertThat(read(TABLE.replace("cough", "FEVER")).model().variables())
                .extracting(Variable::name)
                .containsExactly("fever", "FEVER", "fatigue");
    }

    @Test
    void polcaLevelsWithBlanksAreCutWhereTheirNumbersEnd() {
        String printout = """
            $mood
                      1 Very low so so high
            class 1:         0.1  0.40 0.50

            Estimated class population shares
             1
            """;
        assertThat(read(printout).model().variables().get(0).states()).containsExactly("1 Very low", "so so", "high");
        assertThatThrownBy(() -> read(printout.replace("  0.40", " 0.4"))).hasMessageContaining("heading");
    }

    static Stream<String> sameNetwork() {
        String declarations = NETWORK.substring(0, NETWORK.indexOf("probability ( fatigue"));
        return Stream.of(
                declarations
                        + "probability (fatigue | cough, fever) { (yes, yes) .1 .4 .5; (no, yes) .3 .35 .35; /* ; */ (yes, *) .5 .3 .2; default .7 .25 .05; }",
                declarations
                        + "probability ( \"fatigue\" \"fever\" \"cough\" ) { // 12 values\n table .7 .5 .3 .1 .25 .3 .35 .4 .05 .2 .35 .5 ; }",
                NETWORK.replace("{ no, yes };", "{ no, yes };\n property \"position = (1; 2)\";")
                        .replace("table", "TABLE"));
    }

    @ParameterizedTest
    @MethodSource("sameNetwork")
    void bifDialectsAgree(String file) {
        assertThat(distance(file, NETWORK)).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1",
                "<5",
                "Asy/Patch",
                "\"wet, salted\"",
                "(0,5]",
                "very low",
                "(1, 2]",
                "[1, 2)",
                "a;b",
                "f(x);y",
                "5\"",
                "don't",
                "say \"hi\" now",
                "a|b",
                "http://x",
                "a,b",
                ""
            })
    void bifStatesMayHaveOddNames(String name) {
        String renamed = NETWORK.replaceAll("\\bno\\b", name);
        assertThat(Fixtures.states(renamed, 1)).containsExactly(name.replaceAll("^\"(.*)\"$", "$1"), "yes");
        assertThat(distance(renamed, renamed.replace("table 0.7, 0.3", "table 0.6, 0.4")))
                .isCloseTo(0.1, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"high fever", "a;b", "dose, daily", "t (C)", "5\" nail", "cough cough", "a|b"})
    void bifVariablesMayHaveOddNames(String name) {
        for (String variable : List.of("fever", "fatigue")) {
            Model model = read(NETWORK.replace(variable, name)).model();
            assertThat(model.variables()).extracting(Variable::name).contains(name);
            assertThat(TotalVariation.between(
                                    model,
                                    read(NETWORK).model(),
                                    Options.defaults().withVariableMatch(Match.POSITION))
                            .estimate())
                    .isZero();
        }
    }

    @Test
    void roundedRowsAreDividedByTheirExactSum() {
        String thirds = "{\"type\": \"mixture\", \"weights\": [1], \"components\": [[[T, T, T], [T, T, T]]]}";
        assertThat(distance(thirds.replace("T", "0.3333333"), thirds.replace("T", "0.33")))
                .isZero();
        assertThat(read(thirds.replace("T", "0.3333333")).warnings()).isEmpty();
        assertThat(read(thirds.replace("T", "0.33")).warnings())
                .singleElement()
                .asString()
                .contains("0.99");
    }

    @Test
    void aLogMeansAShortDecimalOnlyIfItIsThatDecimalsLogToTheLastBit() {
        assertThat(PsddReader.probability("-0.10536051565782628")).isEqualTo(new BigDecimal("0.9"));
        assertThat(PsddReader.probability("-6.907755278982137")).isEqualTo(new BigDecimal("0.001"));
        for (String near : List.of(
                "-0.1053605156578263",
                "-0.10536051565782627",
                "-0.105360515657826281",
                "-0.1053605",
                "-1e-30",
                "-2000")) {
            assertThat(PsddReader.probability(near)).isEqualTo(PsddReader.exp(near));
        }
    }

    @Test
    void psddMatchesTheTablesThatItsLogsStandFor() {
        String tables =
                "{\"type\": \"mixture\", \"weights\": [0.4, 0.6], \"components\": [[1, 0.7, 0.3], [0, 0.1, 0.3]]}";
        assertThat(distance(text("circuit.psdd"), tables)).isLessThan(1e-15);
        assertThat(distance(text("circuit.psdd").replace("T 5 4 3", "T 5 4 3 -0.35667494393873245"), tables))
                .isLessThan(1e-15);
        assertThat(PsddReader.exp("-1")).isEqualTo(new BigDecimal("0.3678794411714423215955237701614609"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "latent-classes.csv",
                "markov.json",
                "hmmlearn.json",
                "automaton.json",
                "circuit.json",
                "circuit.psdd",
                "spins.uai",
                "transitions.csv"
            })
    void writtenJsonIsTheSameDistribution(String name, @TempDir Path folder) throws IOException {
        ModelFile original = read(text(name));
        JsonModelWriter.write(original.model(), folder.resolve("model.json"));
        assertThat(distance(original, ModelFile.read(folder.resolve("model.json"))))
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            mixture.p.json     | 0.25           | -0.25                  | components[0][2]: the probability -0.25 is negative
            mixture.p.json     | 0.25           | NaN                    | 'NaN' is not a finite number
            mixture.p.json     | 0.25           | null                   | components[0][2][1]: expected a number
            mixture.p.json     | 0.25           | 0.55                   | sum to 1.3
            mixture.p.json     | 0.25           | 1e-99999               | exponent
            mixture.p.json     | 0.8, 0.65      | 0.8                    | component 1 has 2 variables
            mixture.p.json     | "mixture"      | "mixture", "version": 2 | newer tvdist
            circuit.json       | ["low", "high"] | ["low", "a1"]         | 'ab' is not smooth
            circuit.json       | ["ab", "c"]    | ["ab", "c", "a0"]      | 'top' is not decomposable
            circuit.json       | [3, 2]         | [0, 0]                 | total mass is zero
            automaton.json     | [[1, 0], [0, 1]] | [[1, 0]]             | id 'root'
            latent-classes.csv | 2,weight,,0.3  | ,,,                    | class 2 has no weight
            latent-classes.csv | 1,cough,no,0.8 | 1,cough,no,0,8         | line 6
            latent-classes.csv | 1,cough,no     | 1,cough,yes            | is given twice
            latent-classes.csv | 1,cough,no     | 1,COUGH,Yes   | is given twice
            latent-classes.csv | class,variable,outcome,estimate | param,variable,0,1 | get_mm_df
            polca.txt          | Estimated      | Guessed                | has no weight
            network.bif        | (yes) 0.4, 0.6; | ;                     | 'cough': the row (yes) is missing
            network.bif        | (yes) 0.4      | (maybe) 0.4            | 'maybe' is not a state of 'fever'
            network.bif        | table          | property function max; table | noisy-max
            circuit.psdd       | D 6            | X 6                    | line 9
            """)
    void aBadFileIsRefusedByPlaceAndCause(String name, String from, String to, String message) {
        assertThatThrownBy(() -> read(text(name).replace(from, to)))
                .isInstanceOf(RefusalException.class)
                .hasMessageContainingAll(".any: ", message);
    }

    @Test
    void limitsAreRefusedByName() {
        assertThatThrownBy(() -> read("{\"a\":" + "[".repeat(100_000))).hasMessageContaining("depth limit");
        assertThatThrownBy(() -> read(MIXTURE.replace("0.25", "0.2" + "5".repeat(5000))))
                .hasMessageContaining("digits");
        assertThatThrownBy(() -> read(NETWORK.replace("(yes) 0.4, 0.6;", "(*) 0.4, 0.6;".repeat(20))))
                .hasMessageContaining("16 times");
        assertThatThrownBy(() -> read(new byte[] {0x1f, (byte) 0x8b, 8})).hasMessageContaining("gzip");
    }
}
