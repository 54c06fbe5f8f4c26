package org.tvdist.formats.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tvdist.formats.Fixtures.changed;
import static org.tvdist.formats.Fixtures.distance;
import static org.tvdist.formats.Fixtures.read;
import static org.tvdist.formats.Fixtures.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tvdist.RefusalException;
import org.tvdist.formats.JsonModelWriter;
import org.tvdist.formats.ModelFile;
import org.tvdist.formats.ModelReader;
import org.tvdist.model.SequenceModel;

/** Channels in JSON and from ChromHMM, stationary starts, and tables of counts. */
class FittedSequencesTest {
    private static final ModelReader STATIONARY =
            ModelReader.defaults().withLength(3).withStart("stationary");
    private static final String MARKS = """
            2\t2\tE\t-12.5\t20
            probinit\t1\t1.0
            probinit\t2\t0.0
            transitionprobs\t1\t1\t0.7
            transitionprobs\t1\t2\t0.3
            transitionprobs\t2\t1\t0.1
            transitionprobs\t2\t2\t0.9
            emissionprobs\t1\t0\tPol II\t0\t0.2
            emissionprobs\t1\t0\tPol II\t1\t0.8
            emissionprobs\t1\t1\tCTCF\t0\t0.6
            emissionprobs\t1\t1\tCTCF\t1\t0.4
            emissionprobs\t2\t0\tPol II\t0\t0.9995
            emissionprobs\t2\t0\tPol II\t1\t5.0E-4
            emissionprobs\t2\t1\tCTCF\t0\t0.75
            emissionprobs\t2\t1\tCTCF\t1\t0.25
            """;
    private static final String MARKS_IN_JSON = """
            {"type": "hmm", "start": [1, 0], "transition": [[0.7, 0.3], [0.1, 0.9]],
             "variables": [{"name": "CTCF", "states": [true, false]}, {"name": "Pol II", "states": [0, 1]}],
             "emissions": [[[0.4, 0.6], [0.25, 0.75]], [[0.2, 0.8], [0.9995, 0.0005]]]}""";
    private static final String SHARES = "from,a,b,c\na,0.5,0.25,0.25\nb,0.1,0.6,0.3\nc,0,0.2,0.8\n";
    private static final String COUNTS = "from,a,b,c\na,6,3,3\nb,2,12,6\nc,0,1,4\n";

    private static double[] start(String text, ModelReader reader) {
        return ((SequenceModel) read(text, reader).model()).start().toDoubles();
    }

    @Test
    void chromHmmsModelIsTheHmmThatItLists() {
        assertThat(read(MARKS).warnings()).isEmpty();
        for (String same : List.of(MARKS, MARKS.strip(), MARKS.replace("\n", "\t\t\n"), MARKS.replace('.', ','))) {
            assertThat(distance(same, MARKS_IN_JSON)).isZero();
        }
        assertThat(distance(text("chromhmm.p.txt").replace("\t", "  "), text("chromhmm.p.txt")))
                .isZero();
    }

    /** A cut that leaves the last row's sum within 1e-9 of 1 cannot be seen. */
    @Test
    void aChromHmmFileThatIsCutOffAnywhereIsRefused() {
        String whole = text("chromhmm.p.txt");
        int unseen = whole.lastIndexOf('.') + 8;
        for (int end = whole.indexOf("probinit") + 10; end < unseen; end += end < unseen - 200 ? 13 : 1) {
            String head = whole.substring(0, end);
            assertThatThrownBy(() -> read(head)).as(head).hasMessageContaining("cut off");
        }
    }

    @Test
    void theStationaryLawReplacesAnyStart() {
        String inJson = MARKS_IN_JSON.replace("\"start\": [1, 0],", "");
        String chain = "{\"type\": \"markov\", \"start\": [1, 0], \"transition\": [[0.7, 0.3], [0.1, 0.9]]}";
        for (String text : List.of(MARKS, MARKS_IN_JSON, inJson, chain, "0.7,0.3\n0.1,0.9")) {
            assertThat(start(text, STATIONARY)).containsExactly(new double[] {0.25, 0.75}, within(1e-15));
            assertThat(read(text, STATIONARY).warnings()).isEmpty();
        }
    }

    @Test
    void aRowOfZerosHasNoPartInAStationaryLaw() {
        assertThat(start(",a,b,c\na,0,0,0\nb,0,7,3\nc,0,1,9", STATIONARY))
                .containsExactly(new double[] {0, 0.25, 0.75}, within(1e-15));
        assertThatThrownBy(() -> start(",a,b\na,7,3\nb,0,0", STATIONARY.withLength(1)))
                .hasMessageContainingAll("'b'", "no stationary law");
    }

    @Test
    void aStateCalledStationaryIsToldFromTheLaw() {
        String moves = ",stationary,walking\nstationary,0.7,0.3\nwalking,0.1,0.9";
        assertThatThrownBy(() -> start(moves, STATIONARY))
                .hasMessageContainingAll("stationary-state", "stationary-law");
        assertThat(start(moves, STATIONARY.withStart("stationary-state"))).containsExactly(1, 0);
        assertThat(start(moves, STATIONARY.withStart("stationary-law"))[1]).isCloseTo(0.75, within(1e-15));
    }

    /** The law has thousands of digits, which is more than a file may have. */
    @Test
    void aStationaryStartCanBeWrittenAndRead(@TempDir Path folder) throws IOException {
        String rare = MARKS.replace("0.3\n", "0.3" + "0".repeat(1500) + "1\n")
                .replace("0.9\n", "0.9" + "0".repeat(1500) + "7\n");
        ModelFile file = read(rare, STATIONARY);
        JsonModelWriter.write(file.model(), folder.resolve("model.json"));
        assertThat(distance(ModelFile.read(folder.resolve("model.json")), file)).isLessThanOrEqualTo(1e-300);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                COUNTS,
                "c,b,a\n4,1,0\n6,12,2\n3,3,6",
                "c,4,1,0\nb,6,12,2\na,3,3,6",
                "from,a,b,c,All\na,6,3,3,12\nb,2,12,6,20\nc,0,1,4,5\nAll,8,16,13,37",
                "from,a,b,c,n\na,6,3,3,12\nb,2,12,6,20\nc,0,1,4,5",
                "from,a,b,c\na,6,3,3\nb,2,12,6\nc,0,1,4\nSumme,8,16,13",
                ",from,a,b,c\n0,a,6,3,3\n1,b,2,12,6\n2,c,0,1,4",
                "    to\nfrom  a  b\n   a  6  3\n   b  2 12\n   c  0  1\n    to\nfrom  c\n   a  3\n   b  6\n   c  4",
                ",a,b,c\na,6.0,3.0,3.0\nb,2.0,1.2e+01,6.0\nc,0.0,1.0,4.0",
                "from,to,times\na,a,6\na,b,3\na,c,3\nb,a,2\nb,b,12\nb,c,6\nc,b,1\nc,c,4",
                "Freq,to,from,\n6,a,a,1\n3,b,a,2\n3,c,a,3\n2,a,b,4\n12,b,b,5\n6,c,b,6\n1,b,c,7\n4,c,c,8",
                "Freq,Var1,Var2,\n6,a,a,10\n3,a,b,11\n3,a,c,12\n2,b,a,13\n12,b,b,14\n6,b,c,15\n1,c,b,16\n4,c,c,17"
            })
    void countsAreDividedByTheirRowsSums(String counts) {
        assertThat(distance(counts, SHARES)).isZero();
        assertThat(read(counts).warnings()).anyMatch(warning -> warning.contains("holds counts"));
    }

    /** Counts that all differ look like an index, which R leaves out of its header. */
    @Test
    void aListsHeaderIsNeverPassedOver() {
        String list = "Freq,to,from,\n30,a,a,1\n10,b,a,2\n5,a,b,3\n20,b,b,4";
        assertThat(distance(list, ",a,b\na,0.75,0.25\nb,0.2,0.8")).isZero();
        assertThatThrownBy(() -> read(list.replace("Freq,to,from,", "x,count,to,from")))
                .isInstanceOf(RefusalException.class);
    }

    @Test
    void aChainWithoutChanceHoldsNoCounts() {
        assertThat(read("0,1\n1,0", STATIONARY).warnings()).isEmpty();
    }

    static Stream<Arguments> refused() {
        return Stream.of(
                Arguments.of(COUNTS.replace("from", "to"), "transpose"),
                Arguments.of("    from\nto  a  b\n  a  6  3\n  b  2 12", "transpose"),
                Arguments.of(",a,b\na,90,30\nb,10,70", "transpose"),
                Arguments.of(COUNTS.replace(',', ';').replace("12", "12.000"), "thousands"),
                Arguments.of(",a,b,Sum\na,6,3,9\nb,2,12,15\nSum,8,15,23", "'Sum' is named like totals"),
                Arguments.of("from,id,a,b\na,1,6,3\nb,2,2,12", "'id' has no row"),
                Arguments.of("from,to,n\na,a,6\nA.,b,3\nb,a,2\nb,b,12", "no transition enters the state 'A.'"),
                Arguments.of("6,3,9\n2,12,14\n8,15,23", "could hold the totals"),
                Arguments.of("6,3\n2,12\n8,15", "not recognised"),
                Arguments.of(",x,y\n1,6,3\n2,2,12\n3,8,15", "not recognised"),
                Arguments.of("from,to\n1,1\n2,1\n3,1\n1,2\n2,2\n3,2\n1,3\n2,3\n3,3", "not recognised"),
                Arguments.of(COUNTS.replace("12", "12.5"), "not 1"),
                Arguments.of("State (Emission order)\tA\tB\n1\t0.5\t0.5\n2\t0.1\t0.9", "model_N.txt"),
                Arguments.of(MARKS.substring(MARKS.indexOf("probinit")), "numbers of states and marks"),
                Arguments.of(MARKS.replace("2\t2\tE", "2000000000\t2\tE"), "no line for 'transitionprobs 1 3'"),
                Arguments.of(MARKS.replace("probinit\t2", "probinit\t3"), "line 3: the state must be from 1 to 2"),
                Arguments.of(MARKS + "probinit\t2\t0.0\n", "given twice"),
                Arguments.of(MARKS.replace("2\t1\tCTCF", "2\t1\tH3"), "called both"),
                Arguments.of(MARKS.replace("\t1.0", "\t0.0"), "probinit: the probabilities are all 0"),
                Arguments.of(MARKS_IN_JSON.replace("variables", "channels"), "could name the channels"),
                Arguments.of(MARKS_IN_JSON.replace("[0.25, 0.75]", "[0, 0]"), "a row of state 1"),
                Arguments.of(changed("channels.json", "\"length\"", "\"emission\""), "both 'emission' and"),
                Arguments.of(changed("channels.json", "\"length\": 10", "\"states\": [0, 1]"), "field 'states'"));
    }

    @ParameterizedTest
    @MethodSource("refused")
    void whatIsAmbiguousIsRefusedWithItsCause(String text, String cause) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining(cause);
    }
}
