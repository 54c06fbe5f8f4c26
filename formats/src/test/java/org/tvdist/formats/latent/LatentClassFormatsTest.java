package org.tvdist.formats.latent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tvdist.formats.Fixtures.changed;
import static org.tvdist.formats.Fixtures.distance;
import static org.tvdist.formats.Fixtures.read;
import static org.tvdist.formats.Fixtures.text;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tvdist.RefusalException;
import org.tvdist.formats.Fixtures;
import org.tvdist.formats.ModelFile;
import org.tvdist.model.Variable;

class LatentClassFormatsTest {
    private static final String TABLE = text("latent-classes.csv");
    private static final String NUMBERED = TABLE.replaceAll(",(no|none),", ",1,")
            .replaceAll(",(yes|mild),", ",2,")
            .replace(",severe,", ",3,");
    private static final String WEIGHT_COLUMN = TABLE.replaceAll(".*weight.*\n", "")
            .replace("estimate", "estimate,weight")
            .replaceAll("(?m)^1.*", "$0,0.7")
            .replaceAll("(?m)^2.*", "$0,0.3");

    @Test
    void mplusGivesTheEstimatedModel() {
        assertThat(distance(text("mplus.out"), NUMBERED)).isZero();
        assertThat(distance(
                        text("mplus.out")
                                .replaceAll(".*(Two-Tailed|Estimate ).*", "")
                                .replaceAll("(?m)^ +", ""),
                        NUMBERED))
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        (continuous latent variables +)0  | $11                                | continuous latent variables is 1
        (categorical latent variables +)1 | $12                                | categorical latent variables is 2
        (independent variables +)0        | $12                                | independent variables is 2
        ( dependent variables +)3         | $15                                | only 3 of its 5
        RESULTS IN P                      | MODEL RESULTS/ FEVER WITH/$0       | FEVER WITH
        RESULTS IN P                      | RESULTS IN Q                       | no RESULTS IN PROBABILITY SCALE
        THE ESTIMATED MODEL               | ESTIMATED POSTERIOR PROBABILITIES  | has no weight
        LATENT CLASS ODDS                 | SUMMARY OF ANALYSIS/$0             | a second fit
        """)
    void otherMplusModelsAreRefused(String from, String to, String message) {
        String output = text("mplus.out").replaceAll(from, to.replace('/', '\n'));
        assertThatThrownBy(() -> read(output))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining(message);
    }

    @Test
    void mplusAutomationsColumnsAreKnown() {
        assertThat(distance(
                        WEIGHT_COLUMN.replace("class,variable,outcome,estimate", "LatentClass,param,category,est"),
                        TABLE))
                .isZero();
        assertThat(distance(WEIGHT_COLUMN.replace("weight", "weight,param,est"), TABLE))
                .isZero();
    }

    @Test
    void anItemMayBeCalledWeight() {
        for (String table : List.of(TABLE, WEIGHT_COLUMN, TABLE.replace("weight", "prior"))) {
            assertThat(distance(table.replace("fatigue", "weight"), changed("mixture.p.json", "fatigue", "weight")))
                    .isZero();
        }
    }

    @Test
    void anOutcomeMayBeEmpty() {
        assertThat(Fixtures.states(WEIGHT_COLUMN.replace(",none,", ",,"), 2)).containsExactly("", "mild", "severe");
    }

    @ParameterizedTest
    @ValueSource(strings = {"$0 - $9|$10+|$99", "|low|high", "|very low|high", "low||high", "low|high|", "#1|#2|#3"})
    void polcaLevelsAreFoundAboveTheirNumbers(String joined) {
        Object[] levels = joined.split("\\|", -1);
        String printout = "$spend\n" + "%18s%9s%9s\n".formatted(levels)
                + "class 1:    0.2000   0.3000   0.5000\n\nEstimated class population shares\n 1\n";
        for (String file : List.of(printout, printout.replaceAll("(?m)^", "## "))) {
            assertThat(read(file).model().variables()).containsExactly(Variable.of("spend", joined.split("\\|", -1)));
        }
    }

    @Test
    void aPsddsLiteralsMeetNamesInEitherOrder() {
        String yesFirst = "class,variable,outcome,estimate,weight\n1,a,yes,1,1\n1,a,no,0,1";
        assertThat(distance("psdd 1\nL 0 0 1", yesFirst)).isZero();
        assertThatThrownBy(() -> distance(
                        "psdd 1\nL 0 0 1", yesFirst.replace("yes", "on").replace("no,", "off,")))
                .hasMessageContaining("withStateMatch(Match.POSITION)");
    }

    private static String polca(String shares, int complete) {
        return changed("polca.txt", " 0.3 0.7\n", " " + shares + "\n")
                + "number of observations: 200\nnumber of fully observed cases: " + complete + "\n";
    }

    @Test
    void polcasSharesMayFallShortByItsRespondentsWithoutAnswers() {
        ModelFile file = read(polca("0.27 0.63", 150));
        assertThat(distance(file, read(text("polca.txt")))).isZero();
        assertThat(file.warnings()).singleElement().asString().contains("na.rm=FALSE", "0.90");
    }

    @Test
    void sharesThatFallShortByMoreAreRefusedWithThatCause() {
        assertThatThrownBy(() -> read(polca("0.27 0.63", 190))).hasMessageContaining("na.rm=FALSE");
    }
}
