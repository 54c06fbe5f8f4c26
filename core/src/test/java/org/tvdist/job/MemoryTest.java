package org.tvdist.job;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class MemoryTest {
    @Test
    void aRefusalNeverShowsEqualSizesAndSuggestsAHeapOnlyWhereOneHelps() {
        assertThatThrownBy(() -> Memory.require(Memory.available() + 1, "a table", "keep fewer"))
                .hasMessageContainingAll("more than the", "keep fewer, or " + Memory.LARGER_HEAP);
        assertThatThrownBy(() -> Memory.require(1e15, "a table", "keep fewer"))
                .hasMessageEndingWith("are free; keep fewer");
    }
}
