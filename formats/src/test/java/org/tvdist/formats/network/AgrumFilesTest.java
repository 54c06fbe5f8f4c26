package org.tvdist.formats.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tvdist.formats.Fixtures.changed;
import static org.tvdist.formats.Fixtures.distance;
import static org.tvdist.formats.Fixtures.read;
import static org.tvdist.formats.Fixtures.states;
import static org.tvdist.formats.Fixtures.text;

import org.junit.jupiter.api.Test;

/** Where aGrUM writes something other than a format's specification. */
class AgrumFilesTest {
    private static final String PLAIN =
            "MARKOV 3 2 3 2 2  2 1 0  3 0 1 2  6 1 2 3 4 5 6  12 1 2 3 4 5 6 7 8 9 10 11 12";

    /** The second table is in neither the order of its scope nor that of the indices. */
    private static final String SAVED = """
            MARKOV
            3 # nbr Nodes
            2 3 2
            2 # nbr Factors
            2 0 1
            3 2 0 1

            6 # {0, 1}
              1 2 3 4 5 6

            12 # {1, 2, 0}
              1 3 5 2 4 6 7 9 11 8 10 12
            """;

    @Test
    void aMarkovNetworksTablesAreInTheOrderOfTheirComments() {
        assertThat(distance(SAVED, PLAIN)).isZero();
        assertThat(read(SAVED).warnings()).singleElement().asString().contains("aGrUM");
    }

    @Test
    void aTableWhoseOrderIsUnknownIsRefused() {
        for (String comment : new String[] {"", "# {0, 2}", "# {0, 0}"}) {
            assertThatThrownBy(() -> read(SAVED.replace("# {0, 1}", comment)))
                    .hasMessageContainingAll("aGrUM", "[0, 1]");
        }
    }

    @Test
    void aCommentWithOneDashIsAComment() {
        assertThat(distance(
                        changed("network.xmlbif", "<OUTCOME>no<", "<!- the first state->\n<OUTCOME>no<"),
                        text("network.bif")))
                .isZero();
    }

    private static String hugin(String statesOfFatigue) {
        return changed("network.net", "\"none\" \"mild\" \"severe\"", statesOfFatigue)
                .replace("name = ", "software = \"aGrUM 2.3.2\";\n  name = ");
    }

    @Test
    void statesWithoutQuotesMayHoldTheSignsOfHuginsLanguage() {
        assertThat(states(hugin("[0;2.5[ (2.5;7) 50% "), 2)).containsExactly("[0;2.5[", "(2.5;7)", "50%");
    }

    @Test
    void statesWithBlanksAreRefusedWithAWayOut() {
        assertThatThrownBy(() -> read(hugin("none not much severe "))).hasMessageContainingAll("aGrUM", "XMLBIF");
    }
}
