package org.tvdist.matching;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.Match;
import org.tvdist.MatchedVariable;
import org.tvdist.RefusalException;
import org.tvdist.model.Variable;

/**
 * The states of two variables on one list. The first's keep their places, and those that only the second has follow.
 *
 * @param places the place of each of the second's states
 * @param size the length of the list
 */
record StateMatch(Variable first, Variable second, Match by, int[] places, int size) {
    private static final List<String> TRUTH = List.of("false", "true");
    private static final Map<String, Integer> TRUTH_VALUES =
            Map.of("false", 0, "no", 0, "0", 0, "true", 1, "yes", 1, "1", 1);
    private static final Pattern WHOLE = Pattern.compile("-?\\d{1,18}");

    /**
     * Returns the match of two variables' states. Without a rule, names decide where both have them. The label says in
     * messages which variable this is.
     */
    static StateMatch of(Variable a, Variable b, Optional<Match> rule, String label, MatchNotes notes) {
        boolean named = !a.states().isEmpty() && !b.states().isEmpty();
        if (!named && rule.equals(Optional.of(Match.NAME))) {
            throw new RefusalException(
                    "Options.withStateMatch(Match.NAME) needs names in both models, but " + label + " lacks them");
        }
        if (!named || rule.equals(Optional.of(Match.POSITION))) {
            if (rule.isEmpty()) {
                requireSortedNames(a.states().isEmpty() ? b : a, a.states().isEmpty() ? a : b, label, notes);
            }
            return byPosition(a, b, label, notes);
        }
        if (isBoolean(a) && isBoolean(b)) {
            int flip = truth(a, 0) ^ truth(b, 0);
            return new StateMatch(a, b, Match.NAME, new int[] {flip, 1 - flip}, 2);
        }
        NameMatch match = NameMatch.of(a.states(), b.states());
        if (match.onlySecond().count() < b.size()) {
            return byName(a, b, match, rule.isPresent(), label, notes);
        }
        if (rule.isEmpty() && (isBareTruth(a) || isBareTruth(b))) {
            requireSortedNames(isBareTruth(a) ? b : a, isBareTruth(a) ? a : b, label, notes);
            return byPosition(a, b, label, notes);
        }
        throw new RefusalException(label + " has no state in common: one model has " + NameMatch.shown(a.states())
                + ", the other " + NameMatch.shown(b.states())
                + "; if they are in one order, give Options.withStateMatch(Match.POSITION)");
    }

    /**
     * Refuses to guess which unnamed state is which. A tool that drops names keeps their order, or sorts them, so position
     * is safe only where both are the same, and no state is missing.
     */
    private static void requireSortedNames(Variable named, Variable unnamed, String label, MatchNotes notes) {
        if (named.states().isEmpty()) {
            return;
        }
        String states = label + " as " + NameMatch.shown(named.states());
        if (named.size() != unnamed.size() || !Names.areSorted(named.states())) {
            throw new RefusalException(
                    "only one model names the states of " + states + "; if the other's " + unnamed.size()
                            + " are in that order, give Options.withStateMatch(Match.POSITION), and otherwise name them");
        }
        notes.add(MatchNotes.Note.STATES_BY_POSITION, states);
    }

    private static int truth(Variable variable, int state) {
        return TRUTH_VALUES.getOrDefault(Names.fold(variable.states().get(state)), -1);
    }

    private static boolean isBoolean(Variable variable) {
        return variable.size() == 2 && truth(variable, 0) + truth(variable, 1) == 1;
    }

    /**
     * Returns whether the states are just false and true, as in a PSDD. Those come from its format, so they say nothing
     * against another file's names.
     */
    private static boolean isBareTruth(Variable variable) {
        return variable.name().isEmpty() && variable.states().equals(TRUTH);
    }

    private static StateMatch byPosition(Variable a, Variable b, String label, MatchNotes notes) {
        if (a.size() != b.size()) {
            notes.add(
                    MatchNotes.Note.ONE_SIDED,
                    label + " has " + a.size() + " states in one and " + b.size() + " in the other");
        }
        return new StateMatch(
                a, b, Match.POSITION, IntStream.range(0, b.size()).toArray(), Math.max(a.size(), b.size()));
    }

    private static StateMatch byName(
            Variable a, Variable b, NameMatch match, boolean isAskedFor, String label, MatchNotes notes) {
        if (!match.doubts().isEmpty()) {
            throw new RefusalException(
                    "among the states of " + label + ", " + match.doubts().get(0)
                            + "; rename it, or if the states are in one order, give Options.withStateMatch(Match.POSITION)");
        }
        match.guesses().forEach(guess -> notes.add(MatchNotes.Note.UNDERSCORES, guess));
        List<String> onlyFirst =
                match.onlyFirst(a.size()).mapToObj(a.states()::get).toList();
        List<String> onlySecond = match.onlySecond().mapToObj(b.states()::get).toList();
        if (!isAskedFor && ((!onlyFirst.isEmpty() && !onlySecond.isEmpty()) || startOneApart(a, b))) {
            throw new RefusalException("the states of " + label
                    + " differ, as after a typo or where one tool counts from 0 and the other from 1: "
                    + Stream.of(onlyFirst, onlySecond)
                            .filter(states -> !states.isEmpty())
                            .map(NameMatch::shown)
                            .collect(Collectors.joining(", and only the other has ", "only one model has ", ""))
                    + "; give Options.withStateMatch(Match.POSITION) if they are in one order,"
                    + " or Options.withStateMatch(Match.NAME) if these have probability 0 where they are missing");
        }
        Stream.concat(onlyFirst.stream(), onlySecond.stream())
                .forEach(state -> notes.add(MatchNotes.Note.ONE_SIDED, "'" + state + "' of " + label));
        int[] places = match.places().clone();
        int size = a.size();
        for (int s = 0; s < places.length; s++) {
            places[s] = places[s] < 0 ? size++ : places[s];
        }
        return new StateMatch(a, b, Match.NAME, places, size);
    }

    /** Returns whether the codes may be shifted. StepMix pads short items, so its 0, 1, 2 can stand for another tool's 1, 2. */
    private static boolean startOneApart(Variable a, Variable b) {
        OptionalLong from = leastNumber(a);
        OptionalLong to = leastNumber(b);
        return from.isPresent() && to.isPresent() && Math.abs(from.getAsLong() - to.getAsLong()) == 1;
    }

    private static OptionalLong leastNumber(Variable variable) {
        List<String> names = variable.states().stream().map(Names::fold).toList();
        return names.stream().allMatch(name -> WHOLE.matcher(name).matches())
                ? names.stream().mapToLong(Long::parseLong).min()
                : OptionalLong.empty();
    }

    /** Returns the variable on the joint list, with the first's names where it has them. */
    Variable merged() {
        String name = first.name().isEmpty() ? second.name() : first.name();
        if (by == Match.POSITION) {
            List<String> states = first.states().size() == size ? first.states() : second.states();
            return new Variable(name, size, states.size() == size ? states : List.of());
        }
        Stream<String> extra = IntStream.range(0, places.length)
                .filter(s -> places[s] >= first.size())
                .mapToObj(second.states()::get);
        return new Variable(
                name, size, Stream.concat(first.states().stream(), extra).toList());
    }

    /** Returns the names that the joint states go by. */
    List<String> labels() {
        return IntStream.range(0, size).mapToObj(merged()::label).toList();
    }

    /** Returns a state's index in each variable, or −1 where one lacks it. An index counts only where there are no names. */
    Optional<int[]> find(String name) {
        int joint = Names.find(labels(), name);
        int truth = TRUTH_VALUES.getOrDefault(Names.fold(name), -1);
        for (Variable named : List.of(first, second)) {
            int own = Names.find(named.states(), name);
            if (own < 0 && !named.states().isEmpty() && isBoolean(named) && truth >= 0) {
                own = truth(named, 0) ^ truth;
            }
            joint = joint >= 0 || own < 0 ? joint : named.equals(first) ? own : places[own];
        }
        int found = joint;
        int inSecond = IntStream.range(0, places.length)
                .filter(s -> places[s] == found)
                .findFirst()
                .orElse(-1);
        return found < 0 ? Optional.empty() : Optional.of(new int[] {found < first.size() ? found : -1, inSecond});
    }

    /** Returns the joint states by their names on each side. */
    List<MatchedVariable.State> describe(boolean swapped) {
        int[] source = new int[size];
        Arrays.fill(source, -1);
        IntStream.range(0, places.length).forEach(s -> source[places[s]] = s);
        return List.copyOf(IntStream.range(0, size)
                .mapToObj(s -> swapped
                        ? new MatchedVariable.State(name(second, source[s]), name(first, s))
                        : new MatchedVariable.State(name(first, s), name(second, source[s])))
                .toList());
    }

    private static Optional<String> name(Variable variable, int state) {
        if (state < 0 || state >= variable.size()) {
            return Optional.empty();
        }
        return Optional.of(variable.label(state));
    }
}
