package org.tvdist.experiments.pairs;

import static org.tvdist.experiments.pairs.SmallModel.list;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.tvdist.model.Model;

/** Two small models with their listings: unrelated, or two forms of one distribution, of which one may be nudged. */
record SmallPair(Model p, Model q, Layout layout, Listing ofP, Listing ofQ) {
    private static final List<String> NUDGES = List.of("0", "0", "0.05", "1e-5", "1e-9", "1e-14", "1e-40", "1e-250");

    static SmallPair draw(SmallModel.Kind first, SmallModel.Kind second, Random random) {
        int count = 1 + random.nextInt(7);
        boolean named = random.nextBoolean();
        boolean related = random.nextBoolean();
        boolean twins = related && first == second && random.nextBoolean();
        boolean hasSequence = first.isSequence() || second.isSequence();

        int[] sizes = sizes(count, related ? hasSequence : first.isSequence(), random);
        boolean sameSizes = related || (random.nextBoolean() && (first.isSequence() || !hasSequence));
        int[] otherSizes = sameSizes ? sizes : sizes(count, second.isSequence(), random);
        Layout layout = Layout.of(sizes, named, first.isSequence(), random);
        Layout otherLayout = twins ? layout : Layout.of(otherSizes, named, second.isSequence(), random);

        List<List<BigDecimal>> marginals = related && !twins ? marginals(sizes, hasSequence, random) : List.of();
        long seed = random.nextLong();
        BigDecimal nudge = new BigDecimal(NUDGES.get(random.nextInt(NUDGES.size())));
        SmallModel p = SmallModel.of(first, layout, new RowSource(seed, marginals, BigDecimal.ZERO));
        SmallModel q = SmallModel.of(second, otherLayout, new RowSource(twins ? seed : ~seed, marginals, nudge));
        Listing ofP = Listing.of(p, layout);
        Listing ofQ = Listing.of(q, otherLayout);
        return ofP.isEmpty() || ofQ.isEmpty()
                ? draw(first, second, random)
                : new SmallPair(p.model().get(), q.model().get(), layout, ofP, ofQ);
    }

    /** One variable in four is a constant item. */
    private static int[] sizes(int count, boolean allAlike, Random random) {
        int[] sizes = random.ints(count, 0, 4).map(i -> i == 0 ? 2 : i).toArray();
        if (allAlike) {
            Arrays.fill(sizes, sizes[0]);
        }
        return sizes;
    }

    private static List<List<BigDecimal>> marginals(int[] sizes, boolean allAlike, Random random) {
        RowSource rows = new RowSource(random.nextLong(), List.of(), BigDecimal.ZERO);
        return allAlike
                ? Collections.nCopies(sizes.length, rows.hidden(sizes[0]))
                : list(sizes.length, v -> rows.hidden(sizes[v]));
    }
}
