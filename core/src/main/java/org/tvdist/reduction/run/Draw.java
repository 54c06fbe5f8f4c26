package org.tvdist.reduction.run;

import java.util.Arrays;
import java.util.function.Function;
import org.tvdist.matrix.Block;
import org.tvdist.matrix.DrawableRows;
import org.tvdist.spi.Selection;

/**
 * The children that one step of a chain kept. They take a few bytes each at any rank, and from the same parents they give
 * the step's rows again, to the last bit, without scoring anything.
 */
public final class Draw {
    private final int[] rows;
    private final double[] weights;
    private final Function<Block, DrawableRows> children;

    /** Copies the selection. The function gives the children of the parents' rows, as the step first had them. */
    Draw(Selection kept, Function<Block, DrawableRows> children) {
        rows = new int[kept.size()];
        weights = new double[kept.size()];
        Arrays.setAll(rows, kept::index);
        Arrays.setAll(weights, kept::weight);
        this.children = children;
    }

    double bytes() {
        return (Integer.BYTES + Double.BYTES) * (double) rows.length;
    }

    Block repeat(Block parents, Selection scratch) {
        scratch.clear();
        for (int i = 0; i < rows.length; i++) {
            scratch.keep(rows[i], weights[i]);
        }
        Block made = new Block();
        children.apply(parents).select(scratch, made);
        return made;
    }
}
