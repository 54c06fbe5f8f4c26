package org.tvdist.reduction;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.tvdist.numeric.Block;
import org.tvdist.spi.Selection;

class AuditTest {
    private static double[] masses(double[][] rows) {
        return new Audit.Meter().masses(Block.of(rows), Coreset.ofAll(Block.of(new double[][] {{1, 0}, {0, 1}})));
    }

    /** If it did, the audit would call right runs lost at any number of rows. */
    @Test
    void aDirectionThatThePilotUnderratesDoesNotHideTheOthers() {
        assertThat(masses(new double[][] {{0.5, 100}, {0.5, -100}})).containsExactly(1, 200);
    }

    @Test
    void aRunWithoutRowsHoldsNothing() {
        Block none = new Block();
        none.setSelection(Block.of(new double[][] {{1, 1}}), new Selection());
        assertThat(new Audit.Meter().masses(none, Coreset.ofAll(Block.of(new double[][] {{1, 0}}))))
                .containsExactly(0);
    }
}
