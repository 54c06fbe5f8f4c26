package org.tvdist.formats.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tvdist.formats.Fixtures.changed;
import static org.tvdist.formats.Fixtures.distance;
import static org.tvdist.formats.Fixtures.read;
import static org.tvdist.formats.Fixtures.text;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tvdist.RefusalException;
import org.tvdist.formats.ModelFile;
import org.tvdist.formats.ModelReader;

class ChainFormatsTest {
    private static final String MATRIX = text("transitions.csv");
    private static final String JSON = """
            {"type": "markov", "states": ["paid", "browse", "basket"], "start": [0, 1, 0],
             "transition": [[1, 0, 0], [0, 0.7, 0.3], [0.4, 0.25, 0.35]]}""";
    private static final ModelReader FROM_BROWSE =
            ModelReader.defaults().withLength(4).withStart("Browse");

    static Stream<String> sameChain() {
        return Stream.of(
                MATRIX,
                MATRIX.replace("from", "").replaceAll("[a-z]+", "\"$0\""),
                MATRIX.replace("from,", ""),
                MATRIX.replace(',', ' '),
                MATRIX.replace("from,", "").replaceAll("[a-z]+", "\"$0\"").replace(",", "   ")
                        + "Source: made up in 2020\n",
                "# " + MATRIX.replaceAll("(?m)^\\w+,", ""),
                ",To_paid,To_basket,To_browse\nFrom_basket,0.4,0.35,0.25\nFrom_browse,0,0.3,0.7\n",
                "Transition matrix\n  topaid tobasket tobrowse\nfrombasket 0.4 0.35 0.25\nfrombrowse 0 0.3 0.7\n",
                "from basket paid browse\npaid   0.00 1.0 0.00\nbrowse 0.30 0.0 0.70\nbasket 0.35 0.4 0.25\n",
                "paid,1,0,0\nbrowse,0,0.7,0.3\nbasket,0.4,0.25,0.35\n",
                MATRIX.replaceAll("(?m)^\\w+,", ""),
                "Visits, week 2\n\n" + MATRIX.replace(',', ';').replace('.', ',') + ";;;\nSource: made up\n",
                MATRIX.replace(",", "\t").replace("0.7", "70%").replace("\npaid", "\nPAID"),
                "from,paid,basket,browse\nbasket,0.4,0.35,0.25\nbrowse,0,0.3,0.7\n",
                "paid,basket,browse,from\n0.4,0.35,0.25,basket\n0,0.3,0.7,browse\nSource: made up\n",
                "from,paid,basket,browse,note\nbasket,0.4,0.35,0.25,checked\nbrowse,0,0.3,0.7,\n",
                JSON.replace("\"start\": [0, 1, 0],", ""),
                JSON.replace(
                        "\"states\": [\"paid\", \"browse\", \"basket\"]",
                        "\"variables\": [{\"name\": \"page\", \"states\": [\"paid\", \"browse\", \"basket\"]}]"));
    }

    @ParameterizedTest
    @MethodSource("sameChain")
    void statesAreMatchedByLabelInAnyLayout(String file) {
        assertThat(distance(read(file, FROM_BROWSE), read(JSON, FROM_BROWSE))).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.9,0.1\n0.3,0.7",
                "0,1\n0.9,0.1\n0.3,0.7",
                ",0,1\n0,0.9,0.1\n1,0.3,0.7",
                "0,1\n0,0.9,0.1\n1,0.3,0.7",
                "x,1,0\n0,0.1,0.9\n1,0.7,0.3",
                "0,9;0,1\n0,3;0,7",
                "9.000e-01 1.000e-01\n3.000e-01 7.000e-01",
                ",X1,X0\n0,0.1,0.9\n1,0.7,0.3"
            })
    void labelsMayBeNumbersOrAbsent(String file) {
        ModelReader reader = ModelReader.defaults().withLength(3).withStart("1");
        String json =
                "{\"type\": \"markov\", \"states\": [0, 1], \"start\": [0, 1], \"transition\": [[0.9, 0.1], [0.3, 0.7]]}";
        assertThat(distance(read(file, reader), read(json, reader))).isZero();
    }

    /** The rows are aligned with each other, and could pass for a table without the line above them. */
    @Test
    void aHeaderThatIsNotAlignedStillOrdersTheColumns() {
        assertThat(distance("toB toA\n\nfromA 0.3 0.7\nfromB 0.6 0.4", ",a,b\na,0.7,0.3\nb,0.4,0.6"))
                .isZero();
        assertThat(distance("to b a\nfrom\na 0.3 0.7\nb 0.6 0.4", ",a,b\na,0.7,0.3\nb,0.4,0.6"))
                .isZero();
    }

    @Test
    void aMissingStartIsUniformWithAWarning() {
        assertThat(read(MATRIX).warnings()).singleElement().asString().contains("ModelReader.withStart");
        ModelFile asked = read(MATRIX, ModelReader.defaults().withLength(3).withStart("uniform"));
        assertThat(asked.warnings()).isEmpty();
        assertThat(distance(asked, read(MATRIX))).isZero();
        assertThat(distance(asked, read(JSON))).isCloseTo(2 / 3.0, within(1e-15));
        assertThat(read(JSON, FROM_BROWSE).warnings())
                .singleElement()
                .asString()
                .contains("ModelReader.withStart has no effect");
        assertThatThrownBy(() -> read(MATRIX, FROM_BROWSE.withStart("door")))
                .hasMessageContainingAll("'door'", "browse");
    }

    @Test
    void aStateMayLackItsColumnOrItsRow() {
        ModelReader reader = ModelReader.defaults().withLength(3).withStart("in");
        ModelFile ragged = read(",stay,out\nin,0.9,0.1\nstay,0.5,0.5", reader);
        assertThat(ragged.warnings()).hasSize(2);
        assertThat(distance(ragged, read(",in,stay,out\nin,0,0.9,0.1\nstay,0,0.5,0.5\nout,0,0,1", reader)))
                .isZero();
    }

    @Test
    void aStatesFieldThatCannotNameTheSymbolsIsWarnedOfAndOneThatShouldIsRefused() {
        assertThatThrownBy(() -> read(changed("hmm.json", "\"type\"", "\"states\": [\"a\", \"b\", \"c\"], \"type\"")))
                .hasMessageContaining("'states' must name each of the 2 symbols");
        for (String states : List.of("2", "[\"hidden\", \"hidden\"]")) {
            ModelFile file = read(changed("hmm.json", "\"type\"", "\"states\": " + states + ", \"type\""));
            assertThat(file.warnings()).singleElement().asString().contains("'states' is ignored");
            assertThat(file.model()).isEqualTo(read(text("hmm.json")).model());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ,a,b/a,0.9,0.2/b,0.1,0.8       | transpose
        ,a,b/a,89.5,10.5/b,20,80       | the row 'a': the probabilities sum to 100
        ,a,b/a,0.9,0.1/a,0.2,0.8       | line 3: the row 'a' is given twice
        ,a,b/a,0.9,0.1/b,1             | line 3: the row has 1 numbers
        ,a,b/a,0.9,0.1/b               | line 3: the row has 0 numbers
        ,a,b/a,0.9,0.1/b,NA,NA         | 'NA' is not a finite number
        ,a,b/a,0.9,0.1/b,-0.1,1.1      | negative
        ,a,b/a,0.9,0.1/b,0,0           | put 1 in its own column
        ,a,b/x,0.9,0.1/y,0.2,0.8       | share labels
        0.9 0.2/0.1 0.8                | transpose
        a b/a 0.9 0.1/b NA NA          | 'NA' is not a finite number
        ,To_a,To_b/From_a,0.9,0.1/From_b | line 3: the row has 0 numbers
        """)
    void aBadMatrixIsRefused(String lines, String message) {
        assertThatThrownBy(() -> read(lines.replace('/', '\n')))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        "start"  | "initial"   | could be it
        "states" | "staets"    | could be a slip for 'states'
        "states" | "varaibles" | could be a slip for 'variables'
        "states" | "emission"  | give it the type hmm
        """)
    void anUnknownFieldThatCouldChangeTheChainIsRefused(String field, String typed, String message) {
        assertThatThrownBy(() -> read(JSON.replace(field, typed))).hasMessageContaining(message);
    }

    @Test
    void anOptionWithNoEffectSaysSo() {
        ModelReader start = ModelReader.defaults().withStart("0");
        for (String name : List.of("hmm.json", "mixture.p.json")) {
            assertThat(read(text(name), start).warnings())
                    .singleElement()
                    .asString()
                    .contains("withStart has no effect");
        }
        ModelReader length = ModelReader.defaults().withLength(7);
        assertThat(read(text("hmm.json"), length).warnings()).isEmpty();
        assertThat(read(text("mixture.p.json"), length).warnings())
                .singleElement()
                .asString()
                .contains("withLength has no effect");
    }

    @Test
    void onlyAnHmmOfOneTrialIsRead() {
        UnaryOperator<String> trials = count -> changed("hmmlearn.json", "{", "{\"n_trials\": " + count + ", ");
        assertThat(distance(trials.apply("[1]"), text("hmmlearn.json"))).isZero();
        for (String count : List.of("5", "[1, 2]", "[null]")) {
            assertThatThrownBy(() -> read(trials.apply(count))).hasMessageContaining("n_trials");
        }
    }

    @Test
    void aColumnOfRemarksIsNamedButAStateWithoutNumbersIsNoRemark() {
        assertThat(read("from,a,note,b\na,1,x,0\nb,0.5,y,0.5\n", FROM_BROWSE.withStart("a"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("'note'");
        assertThatThrownBy(() -> read("from,a,b,c\na,1,0,NA\nb,0.5,0.5,NA\nc,1,0,NA\n"))
                .hasMessageContaining("'NA'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"\",\"V1\",\"V2\"\n\"1\",0.9,0.1\n\"2\",0.3,0.7",
                "\"V2\" \"V1\"\n\"1\" 0.1 0.9\n\"2\" 0.7 0.3",
                "     [,1] [,2]\n[1,]  0.9  0.1\n[2,]  0.3  0.7",
                "\"1\" 0.9 0.1\n\"2\" 0.3 0.7"
            })
    void theNumberingsOfRAreOneNumbering(String file) {
        ModelReader reader = ModelReader.defaults().withLength(3).withStart("2");
        assertThat(distance(read(file, reader), read(",1,2\n1,0.9,0.1\n2,0.3,0.7", reader)))
                .isZero();
        assertThat(read(file, reader).warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ,V1,V2/x,0.9,0.1/y,0.3,0.7 | share no label
        ,x,y/1,0.9,0.1/2,0.3,0.7   | share no label
        x y/0.9 0.1/0.3 0.7        | the rows have no labels
        x,y/0.9,0.1/0.3,0.7        | the rows have no labels
        """)
    void namesOnOneSideServeBothWithAWarning(String lines, String warning) {
        ModelReader reader = ModelReader.defaults().withLength(3).withStart("y");
        ModelFile file = read(lines.replace('/', '\n'), reader);
        assertThat(distance(file, read(",x,y\nx,0.9,0.1\ny,0.3,0.7", reader))).isZero();
        assertThat(file.warnings()).singleElement().asString().contains(warning);
    }
}
