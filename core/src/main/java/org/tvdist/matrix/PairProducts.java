package org.tvdist.matrix;

import static org.tvdist.numeric.Kernels.PANEL;

import org.tvdist.numeric.Kernels;
import org.tvdist.spi.Selection;
import org.tvdist.work.Counter;
import org.tvdist.work.Stop;

/**
 * Forms (left row ⊗ right row) × core for chosen pairs. It contracts the core once with each right row, so a pair costs only a
 * product with the matrix that results. Its workspace serves one thread.
 */
public final class PairProducts {
    private static final Kernels KERNELS = Kernels.best();

    private final Selection lefts = new Selection();
    private final Selection rights = new Selection();
    private final Block gathered = new Block();

    /** For each pair, the place of its right row among the distinct ones. */
    private int[] runs = new int[0];

    /** Forgets its pairs, and makes room for so many. */
    public void reset(int pairs) {
        lefts.clear();
        rights.clear();
        if (runs.length < pairs) {
            runs = new int[pairs];
        }
    }

    /** Adds a pair. Those with the same right row should follow one another. */
    public void add(int left, int right, double weight) {
        if (rights.size() == 0 || rights.index(rights.size() - 1) != right) {
            rights.keep(right, 1);
        }
        runs[lefts.size()] = rights.size() - 1;
        lefts.keep(left, weight);
    }

    public int left(int pair) {
        return lefts.index(pair);
    }

    public int right(int pair) {
        return rights.index(runs[pair]);
    }

    public double weight(int pair) {
        return lefts.weight(pair);
    }

    /** Writes a row for each pair, times its weight. The core's entry is (out · leftRank + left) · rightRank + right. */
    public void form(Block left, Block right, double[] core, Block out) {
        int inner = left.columns();
        int size = core.length / right.columns();
        int width = size / inner;
        double[] leftRows = new double[left.count() * inner];
        left.copyRows(leftRows);
        gathered.setSelection(right, rights);
        out.shape(lefts.size(), 1, width);
        // A right row whose pairs start inside a panel multiplies that panel again.
        Counter.addCall(
                (gathered.entries() + (double) PANEL * (out.panels() + rights.size())) * size,
                out.entries(),
                (inner + 4.0) * lefts.size() + (size + 4.0 * width) * rights.size());
        double[] panel = new double[PANEL * inner];
        double[] matrices = new double[PANEL * size];
        double[] matrix = new double[size];
        double[] product = new double[PANEL * width];
        for (int first = 0, run = -1; first < lefts.size(); first += PANEL) {
            Stop.check();
            gather(leftRows, inner, first, panel);
            for (int lane = 0; lane < Math.min(PANEL, lefts.size() - first); lane++) {
                boolean startsRun = runs[first + lane] != run;
                if (startsRun) {
                    contract(++run, core, matrices, matrix);
                }
                if (lane == 0) {
                    KERNELS.multiply(panel, 0, inner, matrix, 0, width, out.data(), first * width);
                } else if (startsRun) {
                    KERNELS.multiply(panel, 0, inner, matrix, 0, width, product, 0);
                    for (int at = lane; at < product.length; at += PANEL) {
                        System.arraycopy(product, at, out.data(), first * width + at, PANEL - lane);
                    }
                }
            }
        }
    }

    /** Fills a panel with the left rows of the pairs from one on, and with zeros past the last. */
    private void gather(double[] leftRows, int inner, int first, double[] panel) {
        for (int lane = 0, pair = first; lane < PANEL; lane++, pair++) {
            int from = pair < lefts.size() ? lefts.index(pair) * inner : 0;
            double weight = pair < lefts.size() ? lefts.weight(pair) : 0;
            for (int column = 0; column < inner; column++) {
                panel[column * PANEL + lane] = weight * leftRows[from + column];
            }
        }
    }

    /** Writes a right row's matrix. Rows must be asked for in turn, since a panel of them is contracted at once. */
    private void contract(int run, double[] core, double[] matrices, double[] matrix) {
        if (run % PANEL == 0) {
            int rank = gathered.columns();
            KERNELS.multiply(gathered.data(), run * rank, rank, core, 0, matrix.length, matrices, 0);
        }
        for (int i = 0, at = run % PANEL; i < matrix.length; i++, at += PANEL) {
            matrix[i] = matrices[at];
        }
    }
}
