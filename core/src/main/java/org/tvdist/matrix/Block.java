package org.tvdist.matrix;

import static org.tvdist.numeric.Kernels.PANEL;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.tvdist.job.Memory;
import org.tvdist.numeric.CompensatedSum;
import org.tvdist.numeric.Kernels;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;
import org.tvdist.work.Counter;
import org.tvdist.work.Stop;

/**
 * A matrix of rows in panels, whose storage is reused. Row (parent, sibling) has index parent · siblings + sibling, but
 * lies in slab (parent / PANEL) · siblings + sibling, so that one product writes all siblings. Spare lanes hold 0.
 */
public final class Block implements Rows {
    private static final Kernels KERNELS = Kernels.best();

    private static final int OVERHEAD_BYTES = 400;

    /** The columns of a triangle that one product makes. A power of two. */
    private static final int STRIP = 8;

    private double[] data = new double[0];
    private int parents;
    private int siblings = 1;
    private int columns;
    private double lewisConstant = Double.POSITIVE_INFINITY;

    private double[] scratch = new double[0];
    private final double[] lane = new double[PANEL];
    private final int[] sources = new int[PANEL];

    public static Block of(double[][] values) {
        Block block = new Block();
        block.shape(values.length, 1, values[0].length);
        for (int row = 0; row < values.length; row++) {
            for (int column = 0; column < block.columns; column++) {
                block.data[block.start(row) + column * PANEL] = values[row][column];
            }
        }
        return block;
    }

    /** Returns a block with the rows of a column-major matrix. */
    public static Block ofColumns(double[] matrix, int rows) {
        Block block = new Block();
        block.shape(rows, 1, matrix.length / rows);
        for (int row = 0; row < rows; row++) {
            int start = block.start(row);
            for (int column = 0; column < block.columns; column++) {
                block.data[start + column * PANEL] = matrix[column * rows + row];
            }
        }
        return block;
    }

    public static Block identity(int size) {
        Block block = new Block();
        block.shape(size, 1, size);
        for (int i = 0; i < size; i++) {
            block.data[block.start(i) + i * PANEL] = 1;
        }
        return block;
    }

    /** Returns a block with rows that lie one after another. */
    public static Block ofRows(double[] rows, int columns) {
        Block block = new Block();
        block.setRows(rows, rows.length / columns, columns);
        return block;
    }

    /** Becomes the first of some rows that lie one after another. */
    public void setRows(double[] rows, int count, int width) {
        shape(count, 1, width);
        Arrays.fill(data, count / PANEL * PANEL * width, panels() * PANEL * width, 0);
        for (int row = 0, at = 0; row < count; row++) {
            for (int column = 0, start = start(row); column < width; column++) {
                data[start + column * PANEL] = rows[at++];
            }
        }
    }

    void shape(int newParents, int newSiblings, int newColumns) {
        parents = newParents;
        siblings = newSiblings;
        columns = newColumns;
        lewisConstant = Double.POSITIVE_INFINITY;

        long size = (long) panels() * siblings * columns * PANEL;
        if (data.length < size) {
            // Most blocks are small, and the message would take longer to make than they do.
            if (8.0 * size > Memory.available()) {
                Memory.require(
                        8.0 * size,
                        "a step has " + Memory.count((double) parents * siblings) + " rows",
                        "keep fewer rows");
            }
            data = new double[(int) size];
        }
    }

    int panels() {
        return (parents + PANEL - 1) / PANEL;
    }

    int slabs() {
        return panels() * siblings;
    }

    /** Returns the entries that a kernel passes over, spare lanes included. */
    double entries() {
        return (double) slabs() * PANEL * columns;
    }

    /** Returns the memory of a block of this size, at most, with the objects around its numbers. */
    public static double bytes(double rows, int columns) {
        return 8 * (rows + PANEL) * columns + OVERHEAD_BYTES;
    }

    public double bytes() {
        return bytes(count(), columns);
    }

    /** Records a certificate, which holds until the rows change. */
    public void setLewisConstant(double constant) {
        lewisConstant = constant;
    }

    @Override
    public double lewisConstant() {
        return lewisConstant;
    }

    double[] data() {
        return data;
    }

    /** Returns a row's place in storage order. */
    private int slot(int row) {
        int parent = siblings == 1 ? row : siblings == 2 ? row >> 1 : row / siblings;
        return (parent & -PANEL) * siblings + (row - parent * siblings) * PANEL + (parent & (PANEL - 1));
    }

    int start(int row) {
        int slot = slot(row);
        return (slot & -PANEL) * columns + (slot & (PANEL - 1));
    }

    private double[] scratch(int size) {
        if (scratch.length < size) {
            scratch = new double[size];
        }
        return scratch;
    }

    /** Becomes a copy of any rows. */
    public void setCopy(Rows rows) {
        if (rows instanceof Block block) {
            shape(block.parents, block.siblings, block.columns);
            Counter.addCall(0, entries(), 0);
            System.arraycopy(block.data, 0, data, 0, slabs() * columns * PANEL);
            lewisConstant = block.lewisConstant;
            return;
        }
        shape(rows.count(), 1, rows.columns());
        Counter.addCall(0, 0, entries());
        Arrays.fill(data, 0);
        for (int row = 0; row < parents; row++) {
            for (int column = 0; column < columns; column++) {
                data[start(row) + column * PANEL] = rows.get(row, column);
            }
        }
    }

    /** Becomes each row of {@code left} times each side-by-side matrix. If {@code left} has siblings, count must be 1. */
    public void setProduct(Block left, double[] matrices, int count, int width) {
        setProduct(left, matrices, 0, count, width);
    }

    /** The same for matrices that start at {@code from}. */
    public void setProduct(Block left, double[] matrices, int from, int count, int width) {
        shape(left.parents, count * left.siblings, width);
        int wide = count * width;
        Counter.addCall(entries() * left.columns, entries(), 0);
        for (int panel = 0; panel < left.slabs(); panel++) {
            Stop.check();
            KERNELS.multiply(
                    left.data,
                    panel * PANEL * left.columns,
                    left.columns,
                    matrices,
                    from,
                    wide,
                    data,
                    panel * PANEL * wide);
        }
    }

    /** Multiplies in place by a square matrix. */
    public void transform(double[] matrix) {
        transform(IntStream.range(0, columns).toArray(), matrix, column -> columns);
    }

    /** Multiplies in place by a factorisation's T. That is a triangle in the order of its pivots, which halves the work. */
    void transform(Cholesky factor) {
        transform(factor.pivots(), factor.transform(), column -> column + 1);
    }

    /** A column of the matrix has its entries in the first so many rows of an order. */
    private void transform(int[] order, double[] matrix, IntUnaryOperator height) {
        lewisConstant = Double.POSITIVE_INFINITY;
        double[] packed = new double[columns * columns];
        int[] heights = new int[(columns + STRIP - 1) / STRIP];
        int used = 0;
        for (int column = 0; column < columns; column++) {
            heights[column / STRIP] = height.applyAsInt(Math.min(columns - 1, column | (STRIP - 1)));
            for (int i = 0; i < heights[column / STRIP]; i++) {
                packed[used++] = matrix[column * columns + order[i]];
            }
        }
        Counter.addCall((double) slabs() * PANEL * used, entries(), used);
        int size = columns * PANEL;
        double[] slab = scratch(size);
        for (int s = 0; s < slabs(); s++) {
            Stop.check();
            for (int i = 0; i < columns; i++) {
                System.arraycopy(data, s * size + order[i] * PANEL, slab, i * PANEL, PANEL);
            }
            for (int first = 0, at = 0; first < columns; at += STRIP * heights[first / STRIP], first += STRIP) {
                int wide = Math.min(STRIP, columns - first);
                KERNELS.multiply(slab, 0, heights[first / STRIP], packed, at, wide, data, s * size + first * PANEL);
            }
        }
    }

    /** Becomes the kept rows of another block, times their weights. */
    public void setSelection(Block source, Selection kept) {
        shape(kept.size(), 1, source.columns);

        double[] from = source.data;
        double[] to = data;
        Counter.addCall(0, 0, entries() + 3.0 * parents);
        int size = columns * PANEL;
        for (int panel = 0; panel < panels(); panel++) {
            for (int i = 0; i < PANEL; i++) {
                int place = panel * PANEL + i;
                sources[i] = place < parents ? source.start(kept.index(place)) : 0;
                lane[i] = place < parents ? kept.weight(place) : 0;
            }
            for (int i = 0; i < PANEL; i += 2) {
                int first = sources[i];
                int second = sources[i + 1];
                double firstWeight = lane[i];
                double secondWeight = lane[i + 1];
                int at = panel * size + i;
                for (int offset = 0; offset < size; offset += PANEL) {
                    to[at + offset] = from[first + offset] * firstWeight;
                    to[at + offset + 1] = from[second + offset] * secondWeight;
                }
            }
        }
    }

    /** Writes each row times a matrix into {@code out}, row after row. The block has no siblings. */
    public void multiplyInto(double[] matrix, int width, double[] out) {
        Counter.addCall(entries() * width, 0, (double) parents * width);
        double[] product = scratch(width * PANEL);
        for (int panel = 0; panel < panels(); panel++) {
            Stop.check();
            KERNELS.multiply(data, panel * PANEL * columns, columns, matrix, 0, width, product, 0);
            for (int i = 0; i < Math.min(PANEL, parents - panel * PANEL); i++) {
                for (int column = 0; column < width; column++) {
                    out[(panel * PANEL + i) * width + column] = product[column * PANEL + i];
                }
            }
        }
    }

    /** Writes the entries into {@code out}, row after row. */
    public void copyRows(double[] out) {
        Counter.addCall(0, 0, entries());
        for (int parent = 0, to = 0; parent < parents; parent++) {
            int from = (parent & -PANEL) * siblings * columns + (parent & (PANEL - 1));
            for (int end = to + siblings * columns; to < end; to++, from += PANEL) {
                out[to] = data[from];
            }
        }
    }

    /** Writes one row into {@code out}, from {@code at} on. */
    public void copyRow(int row, double[] out, int at) {
        for (int column = 0, start = start(row); column < columns; column++) {
            out[at + column] = data[start + column * PANEL];
        }
    }

    /** Returns the sum of all entries' absolute values. */
    public double absoluteSum() {
        Counter.addCall(0, 0, 2 * entries());
        CompensatedSum sum = new CompensatedSum();
        for (int i = 0, size = slabs() * columns * PANEL; i < size; i++) {
            sum.add(Math.abs(data[i]));
        }
        return sum.value();
    }

    /** Returns the sum of the rows. */
    public double[] sum() {
        Counter.addCall(0, 0, entries());
        double[] sum = new double[columns];
        for (int s = 0, at = 0; s < slabs(); s++) {
            for (int column = 0; column < columns; column++) {
                double part = 0;
                for (int i = 0; i < PANEL; i++) {
                    part += data[at++];
                }
                sum[column] += part;
            }
        }
        return sum;
    }

    /** Writes each row's product with a vector. */
    public void dots(double[] vector, double[] out) {
        Counter.addCall(0, entries(), count());
        for (int panel = 0, at = 0; panel < panels(); panel++) {
            for (int sibling = 0; sibling < siblings; sibling++, at += columns * PANEL) {
                KERNELS.multiply(data, at, columns, vector, 0, 1, lane, 0);
                scatter(panel, sibling, out);
            }
        }
    }

    @Override
    public int count() {
        return parents * siblings;
    }

    @Override
    public int columns() {
        return columns;
    }

    @Override
    public double get(int row, int column) {
        return data[start(Objects.checkIndex(row, count())) + Objects.checkIndex(column, columns) * PANEL];
    }

    @Override
    public int siblings() {
        return siblings;
    }

    @Override
    public void norms(double[] out) {
        Counter.addCall(0, entries(), 2.0 * count());
        for (int panel = 0, at = 0; panel < panels(); panel++) {
            for (int sibling = 0; sibling < siblings; sibling++, at += columns * PANEL) {
                KERNELS.norms(data, at, columns, lane, 0);
                scatter(panel, sibling, out);
            }
        }
    }

    /** Writes Σ |a·y| over the queries y for each row a. They lie one after another, and are a multiple of four. */
    public void absoluteRowSums(double[] queries, int count, double[] out) {
        Counter.addCall(entries() * count, 0, count());
        for (int panel = 0, at = 0; panel < panels(); panel++) {
            for (int sibling = 0; sibling < siblings; sibling++, at += columns * PANEL) {
                Stop.check();
                KERNELS.absoluteRowSums(data, at, columns, queries, 0, count, lane);
                scatter(panel, sibling, out);
            }
        }
    }

    /** Does the same for one panel of a block that has no siblings, and leaves the counting to its caller. */
    public void absoluteRowSums(int panel, double[] queries, int count, double[] out) {
        KERNELS.absoluteRowSums(data, panel * PANEL * columns, columns, queries, 0, count, out);
    }

    /** Returns a row's product with the vector that starts at {@code at}. */
    public double dot(int row, double[] vectors, int at) {
        double sum = 0;
        for (int column = 0, start = start(row); column < columns; column++) {
            sum += data[start + column * PANEL] * vectors[at + column];
        }
        return sum;
    }

    private void scatter(int panel, int sibling, double[] out) {
        int used = Math.min(PANEL, parents - panel * PANEL);
        for (int i = 0, row = panel * PANEL * siblings + sibling; i < used; i++, row += siblings) {
            out[row] = lane[i];
        }
    }
}
