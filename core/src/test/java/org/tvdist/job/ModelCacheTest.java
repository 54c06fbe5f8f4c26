package org.tvdist.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ModelCacheTest {
    private final Object model = new Object();
    private final ModelCache preparations = new ModelCache(List.of(model));
    private final AtomicInteger made = new AtomicInteger();

    private int prepare(Object owner, int key) {
        return ModelCache.of(owner, key, Integer.class, made::incrementAndGet);
    }

    @Test
    void jobsOnSeveralThreadsPrepareAModelOnceForEachKey() {
        new Workers<>(Object::new).run(100, 4, (unused, i) -> preparations.share(() -> prepare(model, i % 2)));
        assertThat(made).hasValue(2);
    }

    @Test
    void nothingIsKeptForOtherModelsOrOutsideASharedJob() {
        Object other = new Object();
        assertThat(preparations.share(() -> List.of(prepare(model, 0), prepare(other, 0), prepare(other, 0))))
                .containsExactly(1, 2, 3);
        assertThat(prepare(model, 0)).isEqualTo(4);
    }
}
