package org.tvdist.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tvdist.Options;

class AttemptTest {
    private final Job job = new Job(Options.defaults().withEta(0.1));

    @Test
    void allSharesTogetherAreWithinEtaAndWasteLittleOfIt() {
        assertThat(Stream.generate(job::beginAttempt)
                        .limit(30)
                        .mapToDouble(Attempt::eta)
                        .sum())
                .isBetween(0.0999, 0.1);
    }

    @Test
    void lookingAtTheNextAttemptSpendsNothing() {
        Attempt first = job.nextAttempt();
        assertThat(job.beginAttempt()).isEqualTo(first);
        assertThat(job.nextAttempt().eta()).isPositive().isLessThan(0.1 - first.eta());
    }

    @Test
    void noTwoAttemptsShareAStream() {
        List<Attempt> attempts = Stream.generate(job::beginAttempt).limit(5).toList();
        assertThat(attempts.stream()
                        .flatMapToLong(attempt -> LongStream.range(0, 100).map(attempt::stream)))
                .doesNotHaveDuplicates();
    }
}
