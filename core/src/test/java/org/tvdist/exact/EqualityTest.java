package org.tvdist.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tvdist.model.Mixture;
import org.tvdist.model.Probabilities;
import org.tvdist.tree.Pair;

/** Pairs that are built against the screen's fixed prime. */
class EqualityTest {
    private static final BigDecimal HALF = new BigDecimal("0.5");
    private static final BigDecimal MULTIPLE = BigDecimal.valueOf(SmallResidues.PRIME, 12);

    private static Mixture coin(BigDecimal heads, BigDecimal tails) {
        return new Mixture(List.of(), Probabilities.of(1), List.of(List.of(Probabilities.of(List.of(heads, tails)))));
    }

    @Test
    void modelsThatAgreeModuloTheSmallPrimeAreStillToldApart() {
        assertThat(Equality.holds(Pair.align(coin(HALF, HALF), coin(HALF.add(MULTIPLE), HALF.subtract(MULTIPLE)))))
                .isFalse();
    }

    @Test
    void aRowWhoseSumTheSmallPrimeDividesIsStillCompared() {
        BigDecimal nearlyHalf = MULTIPLE.multiply(BigDecimal.valueOf(233));
        assertThat(Equality.holds(Pair.align(coin(HALF, HALF), coin(nearlyHalf, nearlyHalf))))
                .isTrue();
    }
}
