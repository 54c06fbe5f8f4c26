package org.tvdist.experiments.pairs;

import static org.tvdist.experiments.pairs.SmallModel.list;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.tvdist.model.Model;

/** Two small models with their listings: unrelated, or two forms of one distribution, of which one may be nudged. */
record SmallPair(Model p, Model q, Layout layout, Listing ofP, Listing ofQ) {
    private static final List<String> NUDGES = List.of("0", "0", "0.05", "1e-5", "1e-9", "1e-14", "1e-40", "1e-250");

    static SmallPair draw(SmallModel.Kind first, SmallModel.Kind second, Random random) {
        boolean hasSequence = first.isSequence() || second.isSequence();
        boolean hasChannels = first == SmallModel.Kind.CHANNELS || second == SmallModel.Kind.CHANNELS;
        // A chain or a plain HMM can meet only one channel.
        int channels = !hasChannels ? 0 : hasSequence ? 1 : 2 + random.nextInt(2);
        int count = channels > 1 ? channels * (1 + random.nextInt(6 / channels)) : 1 + random.nextInt(7);
        boolean named = random.nextBoolean();
        boolean related = random.nextBoolean();
        boolean twins = related && first == second && random.nextBoolean();
        int period = hasChannels ? channels : hasSequence ? 1 : count;
        int[] sizes = sizes(count, related || hasChannels || first.isSequence() ? period : count, random);
        boolean sameSizes = related || (random.nextBoolean() && (first.isSequence() || !hasSequence || hasChannels));
        int[] otherSizes = sameSizes
                ? sizes
                : sizes(count, second.isSequence() || second == SmallModel.Kind.CHANNELS ? period : count, random);
        Layout layout = Layout.of(sizes, named, first, channels, random);
        Layout otherLayout = twins ? layout : Layout.of(otherSizes, named, second, channels, random);
        List<List<BigDecimal>> marginals = related && !twins ? marginals(sizes, period, random) : List.of();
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
    private static int[] sizes(int count, int period, Random random) {
        int[] drawn = random.ints(count, 0, 4).map(i -> i == 0 ? 2 : i).toArray();
        return IntStream.range(0, count).map(v -> drawn[v % period]).toArray();
    }

    private static List<List<BigDecimal>> marginals(int[] sizes, int period, Random random) {
        RowSource rows = new RowSource(random.nextLong(), List.of(), BigDecimal.ZERO);
        List<List<BigDecimal>> drawn = list(period, v -> rows.hidden(sizes[v]));
        return list(sizes.length, v -> drawn.get(v % period));
    }
}
