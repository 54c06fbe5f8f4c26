package org.tvdist.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Ratio;
import org.tvdist.model.SequenceModel;
import org.tvdist.work.Stop;

/**
 * The states in which a sequence can be at each step. A state's row of transitions sums to 1, so each of them can also be
 * completed. The sets repeat from some step on, and each is held once.
 */
public final class ReachableStates {
    /** Cycles of coprime lengths can delay the repeat exponentially. Past so many sets for each state, all states are kept. */
    private static final int MOST_SETS_PER_STATE = 4;

    private final List<int[]> sets = new ArrayList<>();

    /** The set that follows the last. */
    private final int repeatsFrom;

    public ReachableStates(SequenceModel model) {
        int states = model.start().size();
        List<BitSet> successors =
                model.transition().stream().map(ReachableStates::support).toList();
        Map<BitSet, Integer> seen = new HashMap<>();
        BitSet current = support(model.start());
        while (!seen.containsKey(current) && sets.size() <= model.length()) {
            Stop.check();
            seen.put(current, sets.size());
            sets.add(current.stream().toArray());
            BitSet next = new BitSet();
            if (sets.size() < MOST_SETS_PER_STATE * states) {
                current.stream().forEach(state -> next.or(successors.get(state)));
                current = next;
            } else {
                sets.add(IntStream.range(0, states).toArray());
                repeatsFrom = sets.size() - 1;
                return;
            }
        }
        repeatsFrom = seen.getOrDefault(current, 0);
    }

    private static BitSet support(Probabilities row) {
        BitSet support = new BitSet();
        IntStream.range(0, row.size()).filter(s -> !row.get(s).isZero()).forEach(support::set);
        return support;
    }

    private int setAt(int step) {
        return step < sets.size() ? step : repeatsFrom + (step - repeatsFrom) % (sets.size() - repeatsFrom);
    }

    /** Returns the states at a step from 0 to the length, in rising order. The array is shared. */
    public int[] at(int step) {
        return sets.get(setAt(step));
    }

    /** Returns a row's entries for the states at a step. */
    public List<Ratio> entries(Probabilities row, int step) {
        int[] states = at(step);
        return states.length == row.size()
                ? row.values()
                : Arrays.stream(states).mapToObj(row::get).toList();
    }

    /** Returns, for a step, each channel's rows for the states at that step. */
    public IntFunction<List<List<Probabilities>>> emissions(SequenceModel model) {
        List<List<Probabilities>> emissions = model.emissions();
        return shared(t -> emissions.stream()
                .map(channel -> Arrays.stream(at(t)).mapToObj(channel::get).toList())
                .toList());
    }

    /**
     * Returns a function of the step that is worked out once for each set. It may depend only on the states at that step
     * and at the next.
     */
    public <T> IntFunction<T> shared(IntFunction<T> ofStep) {
        Map<Integer, T> made = new HashMap<>();
        return step -> made.computeIfAbsent(setAt(step), unused -> ofStep.apply(step));
    }
}
