package org.tvdist.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressLinesTest {
    @Test
    void aLongJobPrintsALineNowAndThenAndAShortOneNone() {
        StringWriter log = new StringWriter();
        AtomicLong clock = new AtomicLong();
        ProgressLines lines = new ProgressLines(new PrintWriter(log), clock::get);
        for (int second = 0; second <= 100; second++) {
            clock.set(second * 1_000_000_000L);
            lines.report("sweep", second, 200);
        }
        assertThat(log.toString().lines())
                .containsExactly(
                        "tvd: sweep: 7% after 15 s", "tvd: sweep: 22% after 45 s", "tvd: sweep: 37% after 75 s");
    }
}
