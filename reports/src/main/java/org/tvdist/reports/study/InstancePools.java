package org.tvdist.reports.study;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;

/** Finds the instances that a study's cells pool. Results do not store the key {@code instances}, but a cell's rows show it. */
final class InstancePools {
    /** The last instance seed of each pool, under its first. */
    private final TreeMap<Double, Double> ranges = new TreeMap<>();

    InstancePools(List<Row> rows) {
        List<DoubleSummaryStatistics> cells = rows.stream()
                .filter(row -> row.has(Column.TRIAL) && row.has(Column.INSTANCE_SEED))
                .collect(Collectors.groupingBy(
                        Row::cell, Collectors.summarizingDouble(row -> row.number(Column.INSTANCE_SEED))))
                .values()
                .stream()
                .filter(seeds -> seeds.getMax() > seeds.getMin())
                .sorted(Comparator.comparingDouble(DoubleSummaryStatistics::getMin))
                .toList();
        // A shard holds a part of each cell, so ranges that overlap are one pool.
        for (DoubleSummaryStatistics seeds : cells) {
            ranges.merge(first(seeds.getMin()), seeds.getMax(), Math::max);
        }
    }

    private double first(double seed) {
        Map.Entry<Double, Double> range = ranges.floorEntry(seed);
        return range != null && seed <= range.getValue() ? range.getKey() : seed;
    }

    /** Returns the settings, with the first instance of their pool in place of their own. */
    Row pooled(Row settings) {
        double seed = settings.number(Column.INSTANCE_SEED);
        return first(seed) < seed ? settings.with(Column.INSTANCE_SEED, (long) first(seed)) : settings;
    }
}
