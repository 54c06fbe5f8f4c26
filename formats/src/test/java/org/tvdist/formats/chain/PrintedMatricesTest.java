package org.tvdist.formats.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tvdist.formats.Fixtures.read;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tvdist.formats.ModelFile;
import org.tvdist.formats.ModelReader;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.Probabilities;

/** One chain in the layouts of R, numpy and pandas. In the one-line texts, a tilde ends a line. */
class PrintedMatricesTest {
    private static final ModelReader UNIFORM =
            ModelReader.defaults().withLength(3).withStart("uniform");
    private static final String ROWS = "sun,0.6,0.3,0.1~snow,0.2,0.5,0.3~sleet,0.1,0.2,0.7~";
    private static final String LIST =
            "sun,sun,0.6~snow,sun,0.2~sleet,sun,0.1~sun,snow,0.3~snow,snow,0.5~sleet,snow,0.2~"
                    + "sun,sleet,0.1~snow,sleet,0.3~sleet,sleet,0.7~";

    private static ModelFile file(String lines) {
        return read(lines.replace('~', '\n'), UNIFORM);
    }

    private static void assertIsTheChain(ModelFile file, String... states) {
        MarkovChain chain = (MarkovChain) file.model();
        assertThat(chain.transition())
                .containsExactly(
                        Probabilities.of(0.6, 0.3, 0.1),
                        Probabilities.of(0.2, 0.5, 0.3),
                        Probabilities.of(0.1, 0.2, 0.7));
        assertThat(chain.variables().get(0).states()).containsExactly(states);
    }

    static Stream<String> named() {
        return Stream.of(
                "      sun snow~sun   0.6  0.3~snow  0.2  0.5~sleet 0.1  0.2~      sleet~sun     0.1~snow    0.3~sleet   0.7",
                """
                       to
                from    sun snow
                  sun   0.6  0.3
                  snow  0.2  0.5
                  sleet 0.1  0.2
                       to
                from    sleet
                  sun     0.1
                  snow    0.3
                  sleet   0.7
                """,
                """
                tomorrow  sun  snow  \\
                today
                sun       0.6   0.3
                snow      0.2   0.5
                sleet     0.1   0.2

                tomorrow  sleet
                today
                sun         0.1
                snow        0.3
                sleet       0.7
                """,
                """
                           to sun to snow to sleet
                from sun      0.6     0.3      0.1
                from snow     0.2     0.5      0.3
                from sleet    0.1     0.2      0.7
                """,
                "#> Fitted in 2020~#>       sun snow sleet~"
                        + ROWS.replace(',', ' ').replaceAll("(^|~)(?=s)", "$1#> ") + "#> AIC 123.4",
                "| | sun | snow | sleet |~|:--|--:|--:|--:|~"
                        + ROWS.replace(",", " | ").replaceAll("([^~]+)~", "| $1 |~"),
                "from,to,p~" + LIST,
                LIST,
                "today,tomorrow,0~" + LIST,
                "p,from,to~" + LIST.replaceAll("(\\w+,\\w+),([\\d.]+)", "$2,$1"),
                "to sun,to snow,to sleet,~" + ROWS.replaceAll("(s\\w+),([^~]+)", "$2,from $1"),
                "Counted in May~~now then share~" + LIST.replace(',', ' '),
                "from,to,n,p~" + LIST.replaceAll(",0\\.(\\d)", ",$1$1,0.$1"),
                "to,from,p~" + LIST.replaceAll("(\\w+),(\\w+),", "$2,$1,"));
    }

    @ParameterizedTest
    @MethodSource("named")
    void aPrintoutIsTheChain(String text) {
        assertIsTheChain(file(text), "sun", "snow", "sleet");
        assertThat(file(text).warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        today: #         | tomorrow: #
        von #            | nach #
        current state: # | next state: #
        prev_#           | #
        P(#)             | t1.#
        from#            | to#
        [# ->]           | [-> #]
        at #_t           | at #_t+1
        """)
    void anyWordsAroundTheLabelsAreLeftOut(String row, String column) {
        String header = ",sun,snow,sleet~".replaceAll("s\\w+", column.replace("#", "$0"));
        ModelFile file = file(header + ROWS.replaceAll("s\\w+", row.replace("#", "$0")));
        String kept = row.startsWith("at") ? "at " : "";
        assertIsTheChain(file, kept + "sun", kept + "snow", kept + "sleet");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[[0.6 0.3 0.1]~ [0.2 0.5 0.3]~ [0.1 0.2 0.7]]",
                "Transitions:~[[6.e-01 3.e-01~  1.e-01]~ [2.e-01 5.e-01~  3.e-01]~ [1.e-01 2.e-01~  7.e-01]]",
                "array([[0.6, 0.3, 0.1],~       [0.2, 0.5, 0.3],~       [0.1, 0.2, 0.7]], dtype=float32)",
                "[~ [0.6,0.3,0.1],~ [0.2,0.5,0.3],~ [0.1,0.2,0.7]~]"
            })
    void bracketsHoldTheRows(String text) {
        assertIsTheChain(file(text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "     [,1] [,2]~[1,]  0.6  0.3~[2,]  0.2  0.5~[3,]  0.1  0.2~     [,3]~[1,]  0.1~[2,]  0.3~[3,]  0.7",
                "    1   2~1 0.6 0.3~2 0.2 0.5~3 0.1 0.2~    3~1 0.1~2 0.3~3 0.7",
                ",i,j,p~1,1,1,0.6~2,1,2,0.3~3,1,3,0.1~4,2,1,0.2~5,2,2,0.5~6,2,3,0.3~7,3,1,0.1~8,3,2,0.2~9,3,3,0.7"
            })
    void statesMayBeNumbers(String text) {
        assertIsTheChain(file(text), "1", "2", "3");
    }

    @Test
    void statesMayBeFractionsUnlessTheyCouldBeAStart() {
        String rows = ROWS.replaceAll("s\\w+,", "");
        assertIsTheChain(file("0.5,1.5,2.5~" + rows), "0.5", "1.5", "2.5");
        assertThatThrownBy(() -> file("0.5,0.3,0.2~" + rows)).hasMessageContaining("not recognised");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ,a~a,1         | a
        a~a 1          | a
        ,V1~1,1        | 1
        ,0~0,1.0       | 0
        [,1]~[1,]    1 | 1
        """)
    void aChainMayHaveOneState(String text, String state) {
        MarkovChain chain = (MarkovChain) file(text).model();
        assertThat(chain.transition()).containsExactly(Probabilities.of(1));
        assertThat(chain.variables().get(0).states()).containsExactly(state);
    }

    @Test
    void oneColumnMayHaveSeveralRows() {
        MarkovChain chain =
                (MarkovChain) read(",end\nend,1\nin,1", UNIFORM.withStart("in")).model();
        assertThat(chain.transition()).containsExactly(Probabilities.of(1, 0), Probabilities.of(1, 0));
    }

    @Test
    void theStartExcusesOnlyItsOwnRowFromHavingAColumn() {
        String text = ",a,b\nin,1,0\na,0.5,0.5\n";
        assertThat(((MarkovChain) read(text, UNIFORM.withStart("in")).model()).start())
                .isEqualTo(Probabilities.of(0, 0, 1));
        assertThatThrownBy(() -> read(text + "bb,0.5,0.5", UNIFORM.withStart("in")))
                .hasMessageContaining("the row 'bb' has no column, and the column 'b' has no row");
    }

    @Test
    void aGridOfZerosAndOnesIsNoListOfTransitions() {
        assertThat(((MarkovChain) file("s,0,1~0,0,1~1,0,1").model()).transition())
                .containsOnly(Probabilities.of(0, 1));
    }

    static Stream<String> withTotals() {
        String summed = ",sun,snow,sleet,Summe~" + ROWS.replace("~", ",1~");
        return Stream.of(
                summed,
                summed + "Summe,0.9,1.0,1.1,3",
                summed + "Summe,0.3,0.33,0.37,1",
                summed.replaceAll(",s", ",to s").replaceAll("~s", "~from s") + "Summe,0.9,1.0,1.1,3",
                ",sun,snow,sleet~" + ROWS + "Summe,0.9,1.0,1.1",
                ",sun,snow,sleet,Summe~" + ROWS.replace("~", ",250~"));
    }

    @ParameterizedTest
    @MethodSource("withTotals")
    void totalsThatCannotBeAStateAreLeftOutByName(String text) {
        assertIsTheChain(file(text), "sun", "snow", "sleet");
        assertThat(file(text).warnings()).singleElement().asString().contains("'Summe'", "left out");
    }

    @Test
    void aRowThatCouldBeTotalsIsRefusedUnlessTheStartSettlesIt() {
        String text = ",sun,snow,sleet\n" + ROWS.replace('~', '\n');
        String mean = text + "All,0.3,0.33,0.37";
        assertThatThrownBy(() -> file(mean)).hasMessageContainingAll("'All'", "totals");
        assertThat(((MarkovChain) read(mean, UNIFORM.withStart("All")).model()).start())
                .isEqualTo(Probabilities.of(0, 0, 0, 1));
        assertThat(((MarkovChain) read(mean, UNIFORM.withStart("sun")).model()).start())
                .isEqualTo(Probabilities.of(1, 0, 0, 0));
        assertThat(file(text + "dawn,1,0,0").warnings())
                .singleElement()
                .asString()
                .contains("never entered");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ,a,b,c~a,0.5,0.5,0~b,0,0.5,0.5~cc,1,0,0 | the row 'cc' has no column, and the column 'c' has no row
        ,a,b,c,d~a,0.5,0,0,0.5~b,0,0.5,0.5,0    | the last 2 states have no row
        ,1,2~0,0.9,0.1~1,0.2,0.8                | the row '0' has no column, and the column '2' has no row
        a,a,0.9~a,bb,0.1~b,a,0.2~b,b,0.8        | no transition leaves the state 'bb'
        a,a,0.9~a,b,0.1~b,a,0.2~b,a,0.8         | line 4: the transition from 'b' to 'a' is given twice
        a,a,0.9~a,b,0.1~b,a,0.2~b,b,NA          | line 4: 'NA' is not a finite number
        a,a,1~a,b,~b,a,0.2~b,b,0.8              | line 2: a number is missing
        a,a,0.9~a,b,0.1~b,a,0.2                 | the row 'b': the probabilities sum to 0.2
        a,a,0.9~b,a,0.1~a,b,0.2~b,b,0.8         | transpose
        ,i,j,p~0,a,a,NaN~1,a,b,0.1~2,b,a,1      | line 2: 'NaN' is not a finite number
        ,i,j,p~0,a,a,0.9~1,a,bb,0.1~2,b,a,1     | no transition leaves the state 'bb'
        ,i,j,p~0,a,a,0.9~1,b,a,0.1~2,a,b,1      | transpose
        """)
    void aSlipIsRefusedByName(String text, String message) {
        assertThatThrownBy(() -> file(text)).hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Start~ S1 S2~ 0.7 0.3~~Moves~ S1 S2~S1 0.9 0.1~S2 0.4 0.6",
                "Moves~ S1 S2~S1 0.9 0.1~S2 0.4 0.6~~Symbols~ bus car~S1 0.7 0.3~S2 0.1 0.9",
                ",S1,S2~S1,0.9,0.1~S2,0.4,0.6~~,bus,car~S1,0.7,0.3~S2,0.1,0.9",
                ",n~n,12~m,7",
                ",dry~very,1",
                "state,tea,cake~1,0.2,0.3~2,0.9,0.6",
                ",item1,item2~Class 1,0.2,0.3~Class 2,0.9,0.6",
                "[0.5 0.5]~[[0.9 0.1]~ [0.4 0.6]]",
                "[[[0.9 0.1]~ [0.4 0.6]]~~ [[0.8 0.2]~ [0.3 0.7]]]",
                "[[0.1 ... 0.1]~ ...~ [0.1 ... 0.1]]",
                "[[0.7 0.2 0.1]~ [0.1 0.3 0.6]]",
                "a  a  0.9~   b  0.1~b  a  0.4~   b  0.6",
                "Estimate Std.Error~(Intercept) 1.25 0.31~age 0.02 0.01"
            })
    void whatIsNoMatrixAloneGetsTheOneMessage(String text) {
        assertThatThrownBy(() -> file(text))
                .hasMessageContainingAll("not recognised", "one transition matrix alone", "docs/formats.md");
    }

    @Test
    void aBinaryFileIsToldToBeExported() {
        for (String start : List.of("\u0080\4\u0095\0\0\0", "\u0080\2}q", "X\n\0\0\0\3", "PK\3\4")) {
            assertThatThrownBy(() -> read(start.getBytes(StandardCharsets.ISO_8859_1)))
                    .hasMessageContainingAll("pickle", "RDS", "spreadsheet", "exported");
        }
    }
}
