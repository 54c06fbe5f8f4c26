package org.tvdist.formats.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Puts a table together that R or pandas has wrapped: each later block has further columns, and repeats the rows' labels. */
final class WrappedTable {
    private WrappedTable() {}

    /** Returns the lines from a header on, with the blocks side by side, or nothing if they are not such blocks. */
    static Optional<List<Line>> joined(List<Line> lines) {
        int depth = lines.size() > 2 && lines.get(1).size() == 1 ? 2 : 1;
        int[] starts = IntStream.range(depth, lines.size())
                .filter(i -> lines.get(i).size() > 1
                        && Line.isValue(lines.get(i).cells().get(1))
                        && lines.get(i).first().equals(lines.get(depth).first()))
                .toArray();
        if (starts.length < 2 || starts[0] != depth) {
            return Optional.empty();
        }
        // R repeats the name of the columns on a line above each header.
        int period = starts[1] - starts[0];
        int count = period - depth - (period > depth && lines.get(period - 1).size() == 1 ? 1 : 0);
        int end = starts[starts.length - 1] + count;
        if (count < 1 || end > lines.size()) {
            return Optional.empty();
        }
        List<Line> joined = new ArrayList<>();
        for (int row = -1; row < count; row++) {
            int offset = row < 0 ? -depth : row;
            Line first = lines.get(depth + offset);
            List<String> cells = new ArrayList<>(first.cells());
            for (int block = 1; block < starts.length; block++) {
                Line part = lines.get(starts[block] + offset);
                int width = lines.get(starts[block]).size() - 1;
                boolean fits = row < 0 ? part.size() >= width : part.first().equals(first.first());
                if (!fits || starts[block] != depth + block * period) {
                    return Optional.empty();
                }
                cells.addAll(part.from(row < 0 ? part.size() - width : 1));
            }
            joined.add(new Line(first.number(), cells));
        }
        joined.addAll(lines.subList(end, lines.size()));
        return Optional.of(joined);
    }
}
