package org.tvdist.matching;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.Match;
import org.tvdist.MatchedVariable;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.job.Memory;
import org.tvdist.model.Model;
import org.tvdist.model.SequenceModel;
import org.tvdist.model.Variable;
import org.tvdist.pair.Kind;
import org.tvdist.pair.Pair;
import org.tvdist.subset.Part;
import org.tvdist.work.Stop;

/** Matches the variables of two models and their states: by name where both have names, otherwise by position. */
final class Matching {
    /** The least that any method holds for each variable. A sequence's file is small at any length. */
    private static final int BYTES_PER_VARIABLE = 120;

    private final MatchNotes notes = new MatchNotes();

    /** A sequence leads, and keeps its own order of variables and states, so that it stays a chain. */
    private final boolean swapped;

    /** What messages call the variables. */
    private final String noun;

    private final SubsetQuery query;
    private final Part lead;
    private final Part other;
    private final Match by;

    /** The place of each of the other's kept variables among the lead's. */
    private final int[] order;

    /** By the other's variable. Steps of two sequences share one. */
    private final StateMatch[] states;

    Matching(Model p, Model q, Options options, String noun) {
        requireMemory(p);
        this.noun = noun;
        swapped = Kind.of(q).isSequence() && !Kind.of(p).isSequence();
        by = rule(p.variables(), q.variables(), options.variableMatch());
        if (by == Match.POSITION && Kind.of(p).isSequence() && Kind.of(q).isSequence()) {
            requireAsMany(((SequenceModel) p).channels(), ((SequenceModel) q).channels(), "channels");
        }
        query = new SubsetQuery(p, q, by, options, notes);
        lead = query.part(swapped ? 1 : 0);
        other = query.part(swapped ? 0 : 1);
        List<Variable> first = query.part(0).variables();
        List<Variable> second = query.part(1).variables();
        int count = first.size();
        int[] places = by == Match.NAME ? byName(first, second) : byPosition(first, second);
        order = swapped ? inverse(places) : places;
        states = new StateMatch[count];
        for (int v = 0; v < count; v++) {
            Stop.check();
            Variable a = (swapped ? second : first).get(order[v]);
            Variable b = (swapped ? first : second).get(v);
            String name = a.name().isEmpty() ? b.name() : a.name();
            boolean repeats = v > 0
                    && Kind.of(other.model()).isSequence()
                    && states[v - 1].first().equals(a)
                    && states[v - 1].second().equals(b);
            states[v] = repeats
                    ? states[v - 1]
                    : StateMatch.of(a, b, options.stateMatch(), label(name, other.kept()[v]), notes);
        }
    }

    static void requireMemory(Model model) {
        int all = model.variables().size();
        Memory.require((double) BYTES_PER_VARIABLE * all, "the job has " + all + " variables", Memory.LARGER_HEAP);
    }

    private String label(String name, int index) {
        return !name.isEmpty()
                ? "'" + name + "'"
                : Kind.of(other.model()).isSequence() ? "each step" : "variable " + index;
    }

    private static int[] inverse(int[] places) {
        int[] inverse = new int[places.length];
        IntStream.range(0, places.length).forEach(i -> inverse[places[i]] = i);
        return inverse;
    }

    private Match rule(List<Variable> first, List<Variable> second, Optional<Match> asked) {
        List<List<Variable>> named = Stream.of(first, second)
                .filter(variables -> !variables.get(0).name().isEmpty())
                .toList();
        if (named.size() < 2 && asked.equals(Optional.of(Match.NAME))) {
            throw new RefusalException("Options.withVariableMatch(Match.NAME) needs names in both models");
        }
        if (named.size() == 1 && asked.isEmpty()) {
            List<String> names = named.get(0).stream().map(Variable::name).toList();
            // A tool that drops names keeps their order, or sorts them. Position is a guess unless both are the same.
            if (!Names.areSorted(names) && first.size() == second.size()) {
                throw new RefusalException(
                        "only one model names its " + noun + ", as " + NameMatch.shown(names)
                                + "; if the other has them in that order, give Options.withVariableMatch(Match.POSITION), and otherwise name them");
            }
            names.forEach(name -> notes.add(MatchNotes.Note.VARIABLES_BY_POSITION, name));
        }
        return asked.orElse(named.size() == 2 ? Match.NAME : Match.POSITION);
    }

    private int[] byPosition(List<Variable> first, List<Variable> second) {
        requireAsMany(first, second, noun);
        return IntStream.range(0, first.size()).toArray();
    }

    private static void requireAsMany(List<Variable> first, List<Variable> second, String what) {
        if (first.size() != second.size()) {
            throw new RefusalException(
                    "the models have different numbers of " + what + ": " + first.size() + " and " + second.size());
        }
    }

    private int[] byName(List<Variable> first, List<Variable> second) {
        List<String> a = first.stream().map(Variable::name).toList();
        List<String> b = second.stream().map(Variable::name).toList();
        NameMatch match = NameMatch.of(a, b);
        if (a.size() != b.size() || match.onlySecond().findAny().isPresent()) {
            throw new RefusalException("the models have different " + noun + ": only the first has "
                    + NameMatch.shown(match.onlyFirst(a.size()).mapToObj(a::get).toList()) + "; only the second has "
                    + NameMatch.shown(match.onlySecond().mapToObj(b::get).toList())
                    + (a.size() == b.size()
                            ? "; if they are in one order, give Options.withVariableMatch(Match.POSITION)"
                            : "; Options.withKeep compares the ones that you name"));
        }
        match.guesses().forEach(guess -> notes.add(MatchNotes.Note.UNDERSCORES, guess));
        return match.places();
    }

    Pair pair() {
        int count = order.length;
        Variable[] merged = new Variable[count];
        int[][] leadStates = new int[count][];
        int[][] otherStates = new int[count][];
        for (int v = 0; v < count; v++) {
            Stop.check();
            boolean repeats = v > 0 && states[v].equals(states[v - 1]);
            merged[order[v]] = repeats ? merged[order[v - 1]] : states[v].merged();
            leadStates[order[v]] = repeats
                    ? leadStates[order[v - 1]]
                    : IntStream.range(0, states[v].first().size()).toArray();
            otherStates[v] = states[v].places();
        }
        List<Variable> variables = List.of(merged);
        int[] sizes = Pair.sizes(variables);
        Relabelling ofLead = new Relabelling(IntStream.range(0, count).toArray(), leadStates, sizes);
        Relabelling ofOther = new Relabelling(order, otherStates, sizes);
        List<Relabelling> moves = swapped ? List.of(ofOther, ofLead) : List.of(ofLead, ofOther);
        if (query.isWhole()) {
            return new Pair(
                    moves.get(0).apply(query.part(0).model()),
                    moves.get(1).apply(query.part(1).model()),
                    variables,
                    count,
                    notes.warnings());
        }
        List<Model> models = new Restriction(query, moves).models();
        List<Variable> all = IntStream.range(0, models.get(0).variables().size())
                .mapToObj(v -> v < count ? Pair.named(merged[v], lead.kept()[v]) : Variable.ofSize(1))
                .toList();
        return new Pair(models.get(0), models.get(1), all, count, notes.warnings());
    }

    /** Returns how each variable was matched, in the order of the first model. */
    List<MatchedVariable> describe() {
        MatchedVariable[] described = new MatchedVariable[order.length];
        List<MatchedVariable.State> names = List.of();
        for (int v = 0; v < order.length; v++) {
            Stop.check();
            names = v > 0 && states[v].equals(states[v - 1]) ? names : states[v].describe(swapped);
            String leading =
                    Pair.named(states[v].first(), lead.kept()[order[v]]).name();
            String following = Pair.named(states[v].second(), other.kept()[v]).name();
            described[swapped ? v : order[v]] = new MatchedVariable(
                    swapped ? following : leading, swapped ? leading : following, by, states[v].by(), names);
        }
        return List.of(described);
    }
}
