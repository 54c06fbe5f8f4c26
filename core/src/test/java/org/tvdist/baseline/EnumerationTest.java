package org.tvdist.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tvdist.Guarantee;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.exact.Problem;
import org.tvdist.job.Job;
import org.tvdist.model.Mixture;
import org.tvdist.model.Probabilities;
import org.tvdist.tree.Pair;

/** What {@code auto} is offered where a sum in doubles takes minutes, and one in decimals far longer. */
class EnumerationTest {
    private static Mixture mixture(String gap) {
        BigDecimal half = new BigDecimal("0.5");
        return new Mixture(
                List.of(),
                Probabilities.of(List.of(half.add(new BigDecimal(gap)), half.subtract(new BigDecimal(gap)))),
                IntStream.of(0, 1)
                        .mapToObj(c -> Collections.nCopies(37, Probabilities.of(0.25 + c / 2.0, 0.75 - c / 2.0)))
                        .toList());
    }

    private static Enumeration enumeration(String gap) {
        Options options = Options.defaults().withSeed(1).withProgress((stage, done, total) -> {
            assertThat(stage).isNotEqualTo("enumerating");
        });
        return new Enumeration(new Problem(Pair.align(mixture("0"), mixture(gap))), new Job(options));
    }

    @Test
    void aLongSumThatMayNotResolveTheDistanceIsNeverStarted() {
        assertThatThrownBy(enumeration("1e-20")::estimate)
                .isInstanceOf(RefusalException.class)
                .hasMessageContainingAll("may not resolve", "--method enumeration");
    }

    @Test
    void onlyASumThatWillSufficeIsPricedInDoubles() {
        assertThat(enumeration("1e-3").cost()).isLessThan(Job.LONGEST);
        assertThat(enumeration("1e-20").cost()).isGreaterThan(Job.LONGEST);
    }

    @Test
    void equalModelsNeedNoSum() {
        assertThat(enumeration("0").estimate().guarantee()).isEqualTo(Guarantee.EXACT);
    }
}
