package org.tvdist.baseline.cap;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tvdist.job.Memory;
import org.tvdist.model.SequenceModel;
import org.tvdist.model.Variable;
import org.tvdist.pair.Pair;

/**
 * Seeks a {@link Cap} for two sequence models, in two stages: by matching their states, and then by fitting a map between
 * them, which costs far more. Its caller decides whether a stage is worth its cost.
 */
public final class CapSearch {
    /** The share of the interval's half-width that a cap may lose. A smaller share raises the cap only slowly. */
    private static final double LOSS_SHARE = 0.04;

    /**
     * States count as copies if their outlooks differ by less than this, times distance / √length. Merging states that differ
     * more would raise the cap to hundreds of times the distance.
     */
    private static final double COPIES_APART = 200;

    /** The bytes of a move, in a rewriting or a fit, and of its share of their matrices. */
    private static final int MOVE_BYTES = 48;

    private enum Stage {
        MATCH,
        FIT,
        DONE
    }

    private final SequenceModel larger;
    private final SequenceModel smaller;
    private final double distance;
    private final double halfWidth;
    private Stage stage = Stage.MATCH;
    private Cap best = Cap.NONE;

    private CapSearch(SequenceModel p, SequenceModel q, double distance, double epsilon) {
        boolean firstIsLarger = p.start().size() >= q.start().size();
        larger = firstIsLarger ? p : q;
        smaller = firstIsLarger ? q : p;
        this.distance = distance;
        halfWidth = epsilon * distance;
    }

    /** Returns the search for a pair of about this distance, if they are sequences. A wrong distance costs only time. */
    public static Optional<CapSearch> of(Pair pair, double distance, double epsilon) {
        return pair.areSequences() && distance > 0
                ? Optional.of(new CapSearch((SequenceModel) pair.p(), (SequenceModel) pair.q(), distance, epsilon))
                : Optional.empty();
    }

    /** Returns the predicted operations of the next stage, or infinity if there is none. */
    public double nextCost() {
        double states = larger.start().size();
        double width = smaller.start().size();
        int symbols = larger.channels().get(larger.channels().size() - 1).size();
        if (stage == Stage.DONE || MOVE_BYTES * states * states * symbols > Memory.available()) {
            return Double.POSITIVE_INFINITY;
        }
        int allSymbols = larger.channels().stream().mapToInt(Variable::size).sum();
        double certifying = Rewriting.cost(states, width, symbols)
                + PathMoments.cost(states, symbols, larger.length())
                + Rewriting.stayCost(states, width, allSymbols - symbols);
        return stage == Stage.MATCH ? certifying : 2 * certifying + MapFit.cost(states, width, symbols);
    }

    /** Runs the next stage, and returns the best cap so far. */
    public Cap next() {
        HiddenChain from = HiddenChain.of(larger);
        HiddenChain to = HiddenChain.of(smaller);
        seek(StateMap.nearest(from, to), List.of());
        // Where each model has split another state, neither maps to the other, but both map to the one that they came
        // from.
        StateMap merging = StateMap.merging(to, COPIES_APART * distance / Math.sqrt(to.length()));
        if (merging.to().states() < to.states()) {
            seek(StateMap.nearest(from, merging.to()), List.of(merging));
        }
        // A fit would have to list the symbols of all channels together.
        stage = stage == Stage.MATCH && from.emissions().length == 1 ? Stage.FIT : Stage.DONE;
        return best;
    }

    /** Tries this stage's maps from the larger model, each with the smaller model's map to the same target, if it needs one. */
    private void seek(StateMap nearest, List<StateMap> ofSmaller) {
        for (StateMap tried : stage == Stage.MATCH ? List.of(nearest) : fitted(nearest)) {
            List<StateMap> maps = new ArrayList<>(List.of(tried));
            maps.addAll(ofSmaller);
            best = best.orBetter(Cap.through(maps, LOSS_SHARE * halfWidth, distance), halfWidth);
        }
    }

    private static List<StateMap> fitted(StateMap guess) {
        StateMap map = MapFit.from(guess);
        return List.of(map, map.rounded());
    }
}
