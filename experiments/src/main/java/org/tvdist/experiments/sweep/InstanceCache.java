package org.tvdist.experiments.sweep;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;

/** Keeps what the running study's trials work on, since every round comes back to it. A heap that is short takes it back. */
final class InstanceCache<T> {
    static final List<Column> KEY = Stream.concat(
                    Column.PAIR.stream(),
                    Stream.of(Column.FIRST_FILE, Column.SECOND_FILE, Column.LENGTH, Column.REFERENCE))
            .toList();

    private record Kept<T>(String study, SoftReference<T> value) {}

    private final Map<Row, Kept<T>> kept = new HashMap<>();
    private final Function<Row, T> maker;

    InstanceCache(Function<Row, T> maker) {
        this.maker = maker;
    }

    synchronized T of(Row trial) {
        Row key = trial.only(KEY);
        String study = trial.text(Column.STUDY);
        Kept<T> found = kept.get(key);
        T value = found == null ? null : found.value.get();
        if (value == null) {
            kept.values().removeIf(other -> !other.study.equals(study));
            value = maker.apply(key);
        }
        kept.put(key, new Kept<>(study, new SoftReference<>(value)));
        return value;
    }
}
