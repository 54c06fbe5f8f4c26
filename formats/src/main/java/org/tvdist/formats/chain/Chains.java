package org.tvdist.formats.chain;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tvdist.RefusalException;
import org.tvdist.formats.parse.ReadContext;
import org.tvdist.formats.text.Numbers;
import org.tvdist.matching.Names;
import org.tvdist.model.Probabilities;
import org.tvdist.model.SequenceModel;

/** What the readers of Markov chains and HMMs share: a start that the file lacks, and rows of zeros. */
public final class Chains {
    private Chains() {}

    /** Returns the start of a chain whose file has none. The names may be empty, and then a state is given by its index. */
    public static Probabilities start(List<String> names, int size, ReadContext context) {
        String asked = context.start().orElse("uniform").strip();
        if (context.start().isEmpty()) {
            context.warn("the chain has no start, so each of its " + size
                    + " states is taken as equally likely; choose a state, or 'uniform', with ModelReader.withStart");
        }
        if (asked.equalsIgnoreCase("uniform")) {
            // Equal entries are divided by their exact sum, so each is exactly 1/size.
            return Probabilities.of(Collections.nCopies(size, BigDecimal.valueOf(1.0 / Math.max(1, size))));
        }
        List<String> states = names.isEmpty()
                ? IntStream.range(0, size).mapToObj(Integer::toString).toList()
                : names;
        int state = Names.find(states, asked);
        if (state < 0) {
            throw new RefusalException("ModelReader.withStart " + Numbers.quote(asked)
                    + " is not a state; the chain has " + Numbers.quote(String.join(", ", states)));
        }
        return Probabilities.of(1).spread(new int[] {state}, size);
    }

    /** Refuses a row of zeros that a sequence of this length can reach. The functions name a state's two rows. */
    public static void requireZerosUnreached(
            SequenceModel model, ReadContext context, IntFunction<String> transition, IntFunction<String> emission) {
        if (!context.hasStandIns()) {
            return;
        }
        int length = model.variables().size();
        List<Probabilities> emitted = model.emission();
        int[] firstStep = new int[model.start().size()];
        Deque<Integer> open = new ArrayDeque<>();
        enter(model.start(), 1, firstStep, open);
        while (!open.isEmpty()) {
            int state = open.remove();
            int step = firstStep[state];
            if (context.isStandIn(emitted.get(state))) {
                throw reached(emission.apply(state), step, "give it symbols");
            }
            if (step < length && context.isStandIn(model.transition().get(state))) {
                throw reached(transition.apply(state), step, "for a state that is never left, put 1 in its own column");
            }
            if (step < length) {
                enter(model.transition().get(state), step + 1, firstStep, open);
            }
        }
    }

    private static void enter(Probabilities row, int step, int[] firstStep, Deque<Integer> open) {
        for (int state = 0; state < firstStep.length; state++) {
            if (firstStep[state] == 0 && !row.get(state).isZero()) {
                firstStep[state] = step;
                open.add(state);
            }
        }
    }

    private static RefusalException reached(String row, int step, String advice) {
        return new RefusalException(row + ": the probabilities are all 0, but a sequence can be in that state at step "
                + step + "; " + advice);
    }
}
