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
import org.tvdist.model.MarkovChain;
import org.tvdist.model.Probabilities;
import org.tvdist.model.SequenceModel;
import org.tvdist.model.Variable;

/** What the readers of Markov chains and HMMs share: a start other than the file's, and rows of zeros. */
public final class Chains {
    private static final String STATIONARY = "stationary";

    /** A state may be called stationary too, as in a chain of a person's movements. These words say which is meant. */
    private static final String THE_LAW = "stationary-law";

    private static final String THE_STATE = "stationary-state";

    private static final String NEVER_LEFT = "for a state that is never left, put 1 in its own column";

    private Chains() {}

    /** Returns whether the stationary law is asked for. The file's own start is then not read. */
    public static boolean startsStationary(ReadContext context) {
        return context.asksForStart(STATIONARY, THE_LAW);
    }

    /**
     * Returns the stationary law. A row of zeros is refused unless no other row enters its state.
     *
     * @param names the states' names, or none
     * @param row names a state's row
     */
    public static Probabilities stationary(
            List<String> names, List<Probabilities> transition, ReadContext context, IntFunction<String> row) {
        int size = transition.size();
        Probabilities uniform = uniform(size);
        // A row that leads everywhere makes no closed class of its own.
        List<Probabilities> rows = transition.stream()
                .map(own -> context.isStandIn(own) && own.size() == size ? uniform : own)
                .toList();
        MarkovChain chain = new MarkovChain(List.of(new Variable("", size, names)), 1, uniform, rows);
        List<Probabilities> written =
                transition.stream().filter(own -> !context.isStandIn(own)).toList();
        for (int state = 0; state < size; state++) {
            int to = state;
            if (context.isStandIn(transition.get(state))
                    && (written.isEmpty()
                            || written.stream().anyMatch(from -> !from.get(to).isZero()))) {
                throw new RefusalException(row.apply(state)
                        + ": the probabilities are all 0, so there is no stationary law; " + NEVER_LEFT);
            }
        }
        return chain.withStationaryStart().start();
    }

    /** Equal entries are divided by their exact sum, so each is exactly 1/size. */
    private static Probabilities uniform(int size) {
        return Probabilities.of(Collections.nCopies(size, BigDecimal.valueOf(1.0 / Math.max(1, size))));
    }

    /** Returns the start of a chain whose file has none. The names may be empty, and then a state is given by its index. */
    public static Probabilities start(
            List<String> names, List<Probabilities> transition, ReadContext context, IntFunction<String> row) {
        if (context.asksForStart(STATIONARY) && Names.find(names, STATIONARY) >= 0) {
            throw new RefusalException("the chain has a state called 'stationary'; give ModelReader.withStart(\""
                    + THE_STATE + "\") for that, or ModelReader.withStart(\"" + THE_LAW + "\") for the stationary law");
        }
        if (startsStationary(context)) {
            return stationary(names, transition, context, row);
        }
        int size = transition.size();
        String asked = context.asksForStart(THE_STATE)
                ? STATIONARY
                : context.start().orElse("uniform").strip();
        if (context.start().isEmpty()) {
            context.warn(
                    "the chain has no start, so each of its " + size
                            + " states is taken as equally likely; choose a state, 'uniform' or 'stationary' with ModelReader.withStart");
        }
        if (asked.equalsIgnoreCase("uniform")) {
            return uniform(size);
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
        int length = model.length();
        List<List<Probabilities>> emitted = model.emissions();
        int[] firstStep = new int[model.start().size()];
        Deque<Integer> open = new ArrayDeque<>();
        enter(model.start(), 1, firstStep, open);
        while (!open.isEmpty()) {
            int state = open.remove();
            int step = firstStep[state];
            if (emitted.stream().anyMatch(channel -> context.isStandIn(channel.get(state)))) {
                throw reached(emission.apply(state), step, "give it symbols");
            }
            if (step < length && context.isStandIn(model.transition().get(state))) {
                throw reached(transition.apply(state), step, NEVER_LEFT);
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
