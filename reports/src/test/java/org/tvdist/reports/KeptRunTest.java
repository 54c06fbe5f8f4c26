package org.tvdist.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.tvdist.experiments.results.Results;
import org.tvdist.reports.outline.Entries;
import org.tvdist.reports.outline.Entry;

/** Checks the report that is drawn from the results in docs/results. */
class KeptRunTest {
    private static List<Entry> entries;

    @BeforeAll
    static void read() throws IOException {
        entries = Entries.of(Results.read(List.of(Path.of("../docs/results")), warning -> fail(warning)));
    }

    @Test
    void everyCaptionHasTwoOrThreeSentences() {
        assertThat(entries)
                .allSatisfy(entry -> assertThat(entry.figure().caption().text().split("\\. "))
                        .hasSizeBetween(2, 3));
    }
}
