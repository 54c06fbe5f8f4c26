package org.tvdist.matrix;

import static org.tvdist.numeric.Kernels.PANEL;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.tvdist.job.Interrupts;
import org.tvdist.numeric.Doubles;
import org.tvdist.numeric.Kernels;
import org.tvdist.spi.Selection;
import org.tvdist.work.Counter;

/**
 * Each row of a block times each symbol's matrix, without forming the products. A query is pulled back through the
 * matrices and asked of the parents, and only rows that are kept are multiplied out. Its workspace serves one thread.
 */
public final class Extension implements DrawableRows {
    /** The random queries behind a rough norm, which is then good to about a quarter. */
    public static final int SKETCH = 8;

    private static final Kernels KERNELS = Kernels.best();

    /** The mean of |a·u| for a unit row, with u uniform on the cube from −1 to 1, lies between 0.46 and 0.5. */
    private static final double MEAN_PROJECTION = 0.47;

    private final Block group = new Block();
    private final Block product = new Block();
    private final Selection members = new Selection();
    private final double[] lane = new double[PANEL];
    private Block parents = new Block();
    private double[] matrices = new double[0];
    private int symbols;
    private int rank;
    private double[] sketch = new double[0];

    private boolean formed;
    private double[] pulled = new double[0];
    private double[] scratch = new double[0];
    private double[] byParent = new double[0];
    private int[] order = new int[0];
    private int[] ends = new int[0];

    /**
     * Returns this workspace, set to parents without siblings, and one matrix for each symbol, side by side. Nothing is
     * copied.
     */
    public Extension set(Block rows, double[] bySymbol, int count, RandomGenerator random) {
        parents = rows;
        matrices = bySymbol;
        symbols = count;
        rank = bySymbol.length / count / rows.columns();

        formed = false;
        if (sketch.length != rank * SKETCH) {
            sketch = new double[rank * SKETCH];
        }
        for (int i = 0; i < sketch.length; i++) {
            sketch[i] = (2 * random.nextDouble() - 1) / (MEAN_PROJECTION * SKETCH);
        }
        if (byParent.length < rows.count()) {
            byParent = new double[rows.count()];
        }
        return this;
    }

    @Override
    public int count() {
        return parents.count() * symbols;
    }

    @Override
    public int columns() {
        return rank;
    }

    @Override
    public int siblings() {
        return symbols;
    }

    /** Makes {@code out} the children that the rows of the identity would have, which are the matrices' own rows. */
    public void childrenOfIdentity(Block out) {
        int inner = parents.columns();
        out.shape(inner, symbols, rank);
        Counter.addCall(0, out.entries(), out.entries() / 4);
        for (int first = 0, at = 0; first < inner; first += PANEL) {
            int used = Math.min(PANEL, inner - first);
            for (int column = 0; column < symbols * rank; column++, at += PANEL) {
                System.arraycopy(matrices, column * inner + first, out.data(), at, used);
                Arrays.fill(out.data(), at + used, at + PANEL, 0);
            }
        }
    }

    /** Returns every row, at the full price, for a sparsifier that asks for more than scores. */
    private Block all() {
        if (!formed) {
            product.setProduct(parents, matrices, symbols, rank);
            formed = true;
        }
        return product;
    }

    @Override
    public double get(int row, int column) {
        return all().get(row, column);
    }

    @Override
    public void norms(double[] out) {
        all().norms(out);
    }

    @Override
    public void roughNorms(double[] out) {
        absoluteSums(sketch, out);
    }

    /** Writes the rough norms that the rows would have after a change of basis. */
    public void roughNorms(double[] transform, double[] out) {
        absoluteSums(Matrices.eachTimes(transform, 1, rank, sketch), out);
    }

    /** Leaves each symbol's matrix times the queries in {@link #pulled}, and returns how many the queries are. */
    private int pull(double[] queries) {
        int count = queries.length / rank;
        if (pulled.length < symbols * parents.columns() * count) {
            pulled = new double[symbols * parents.columns() * count];
        }
        if (scratch.length < PANEL * (rank + count)) {
            scratch = new double[PANEL * (rank + count)];
        }
        Matrices.eachTimes(matrices, symbols, parents.columns(), queries, pulled, scratch);
        return count;
    }

    private void absoluteSums(double[] queries, double[] out) {
        int count = pull(queries);
        int inner = parents.columns();
        Counter.addCall(parents.entries() * symbols * count, 0, count());
        for (int panel = 0; panel < parents.panels(); panel++) {
            Interrupts.check();
            for (int symbol = 0; symbol < symbols; symbol++) {
                KERNELS.absoluteRowSums(
                        parents.data(), panel * PANEL * inner, inner, pulled, symbol * inner * count, count, lane);
                scatter(panel, symbol, out);
            }
        }
    }

    private void scatter(int panel, int symbol, double[] out) {
        int used = Math.min(PANEL, parents.count() - panel * PANEL);
        for (int i = 0, row = panel * PANEL * symbols + symbol; i < used; i++, row += symbols) {
            out[row] = lane[i];
        }
    }

    @Override
    public void dots(double[] vector, double[] out) {
        pull(vector);
        parents.multiplyInto(pulled, symbols, out);
    }

    @Override
    public double[] sum(double[] factors) {
        Counter.addCall(0, 0, count() + matrices.length);
        double[] sum = new double[rank];
        for (int symbol = 0, at = 0; symbol < symbols; symbol++) {
            Interrupts.check();
            for (int parent = 0; parent < parents.count(); parent++) {
                byParent[parent] = factors[parent * symbols + symbol];
            }
            double[] row = parents.sum(byParent);
            for (int column = 0; column < rank; column++, at += row.length) {
                sum[column] += Doubles.dot(row, matrices, at);
            }
        }
        return sum;
    }

    /** Rows are multiplied a symbol at a time, and put back in their order, so that relatives stay neighbours. */
    @Override
    public void select(Selection kept, Block out) {
        sortBySymbol(kept);
        formed = false;
        Counter.addCall(0, 0, (rank + 6.0) * kept.size());
        out.shape(kept.size(), 1, rank);

        double[] to = out.data();
        Arrays.fill(to, kept.size() / PANEL * PANEL * rank, out.panels() * PANEL * rank, 0);
        for (int symbol = 0, from = 0; symbol < symbols; from = ends[symbol++]) {
            members.clear();
            for (int i = from; i < ends[symbol]; i++) {
                members.keep(kept.index(order[i]) / symbols, kept.weight(order[i]));
            }
            group.setSelection(parents, members);
            product.setProduct(group, matrices, symbol * rank * parents.columns(), 1, rank);
            double[] rows = product.data();
            for (int i = 0; i < members.size(); i++) {
                int source = product.start(i);
                int target = out.start(order[from + i]);
                for (int offset = 0; offset < rank * PANEL; offset += PANEL) {
                    to[target + offset] = rows[source + offset];
                }
            }
        }
    }

    private void sortBySymbol(Selection kept) {
        if (order.length < kept.size()) {
            order = new int[kept.size()];
        }
        if (ends.length < symbols + 1) {
            ends = new int[symbols + 1];
        }
        Arrays.fill(ends, 0);
        for (int i = 0; i < kept.size(); i++) {
            ends[kept.index(i) % symbols + 1]++;
        }
        for (int symbol = 0; symbol < symbols; symbol++) {
            ends[symbol + 1] += ends[symbol];
        }
        for (int i = 0; i < kept.size(); i++) {
            order[ends[kept.index(i) % symbols]++] = i;
        }
    }
}
