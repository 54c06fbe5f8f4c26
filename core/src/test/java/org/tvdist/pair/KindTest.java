package org.tvdist.pair;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tvdist.Sample;
import org.tvdist.model.Model;

class KindTest {
    private static Stream<Class<?>> leaves(Class<?> type) {
        return type.isSealed() ? Stream.of(type.getPermittedSubclasses()).flatMap(KindTest::leaves) : Stream.of(type);
    }

    /** This is the one step of adding a kind of model that the compiler cannot ask for. */
    @Test
    void everyClassOfModelHasAKindOfItsOwn() {
        List<Model> models = Stream.of(Sample.Kind.values())
                .map(kind -> Sample.of(kind, 3, 2, new Random(1)).model())
                .toList();
        assertThat(models.stream().<Class<?>>map(Object::getClass))
                .hasSameElementsAs(leaves(Model.class).toList());
        assertThat(models.stream().map(Kind::of)).containsOnly(Kind.values());
    }
}
