package org.tvdist.reduction.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tvdist.spi.Selection;

class SectionCacheTest {
    /** Returns a section's draws, which take 120 bytes. */
    private static List<Draw> draws() {
        Selection kept = new Selection();
        IntStream.range(0, 10).forEach(row -> kept.keep(row, 1));
        return List.of(new Draw(kept, parents -> parents));
    }

    /** Four sections take 1,000 bytes each. */
    @ParameterizedTest
    @CsvSource({"4480, 4, 4", "4479, 3, 4", "1479, 0, 4", "250, 0, 2", "0, 0, 0"})
    void coresetsGiveWayToDraws(double room, long held, long drawn) {
        SectionCache cache = new SectionCache(room);
        List<List<Draw>> sections =
                Stream.generate(SectionCacheTest::draws).limit(4).toList();
        sections.forEach(draws -> cache.add(List.of(), 1000, draws));
        assertThat(IntStream.range(0, 4)
                        .filter(i -> cache.coresets(i).isPresent())
                        .count())
                .isEqualTo(held);
        assertThat(IntStream.range(0, 4)
                        .filter(i -> cache.draws(i).equals(Optional.of(sections.get(i))))
                        .count())
                .isEqualTo(drawn);
        assertThat(cache.holdsAll()).isEqualTo(held == 4);
    }
}
