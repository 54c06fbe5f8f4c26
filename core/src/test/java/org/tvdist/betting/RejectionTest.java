package org.tvdist.betting;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RejectionTest {
    @Test
    void theEndIsRejectedAndCloseToTheEdgeFromEitherSide() {
        for (double edge = -99.7; edge < 0; edge += 3.3) {
            double at = edge;
            assertThat(Rejection.nearest(x -> x <= at, -100, 0).orElseThrow()).isBetween(at - 1e-11, at);
            assertThat(Rejection.nearest(x -> x >= at, 0, -100).orElseThrow()).isBetween(at, at + 1e-11);
        }
    }

    @Test
    void aTestThatRejectsNothingGivesNoEnd() {
        assertThat(Rejection.nearest(x -> false, -100, 0)).isEmpty();
        assertThat(Rejection.nearest(x -> false, 0, -100)).isEmpty();
    }
}
