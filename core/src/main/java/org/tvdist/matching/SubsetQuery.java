package org.tvdist.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.Match;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.model.Model;
import org.tvdist.model.SequenceModel;
import org.tvdist.model.Variable;
import org.tvdist.subset.Part;

/** Finds the variables and states that {@code Options.withKeep} and {@code Options.withGiven} name, in both models. */
final class SubsetQuery {
    private static final Pattern INDEX = Pattern.compile("\\d{1,9}");
    private static final List<String> WHICH = List.of("the first model", "the second model");

    private final List<Model> models;
    private final Match by;
    private final Options options;
    private final List<Part> parts = new ArrayList<>();

    /** For each model, the place of each variable's name. It is empty if the model has no names. */
    private final List<Names.Index> names = new ArrayList<>();

    /** For each model and variable, the same variable in the other model, or −1. */
    private final int[][] partners = new int[2][];

    SubsetQuery(Model p, Model q, Match by, Options options, MatchNotes notes) {
        models = List.of(p, q);
        this.by = by;
        this.options = options;
        if (!options.keep().isEmpty() || !options.given().isEmpty()) {
            findPartners();
        }
        List<int[]> asked = options.keep().stream()
                .flatMap(this::steps)
                .map(name -> find(name, "Options.withKeep"))
                .toList();
        for (int side = 0; side < 2; side++) {
            int own = side;
            int[] evidence = new int[count(side)];
            Arrays.fill(evidence, Part.FREE);
            IntStream kept = asked.isEmpty()
                    ? IntStream.range(0, count(side))
                    : asked.stream().mapToInt(both -> both[own]).distinct().sorted();
            parts.add(new Part(models.get(side), kept.toArray(), evidence, WHICH.get(side)));
        }
        options.given().forEach((variable, state) -> observe(variable, state, notes));
    }

    Part part(int side) {
        return parts.get(side);
    }

    boolean isWhole() {
        return parts.stream().allMatch(Part::isWhole);
    }

    /** Returns the first model's variable that is this one of the second, or −1. */
    int inFirst(int variable) {
        return partners[1][variable];
    }

    private int count(int side) {
        return models.get(side).variables().size();
    }

    private List<String> namesOf(int side) {
        List<Variable> variables = models.get(side).variables();
        return variables.get(0).name().isEmpty()
                ? List.of()
                : variables.stream().map(Variable::name).toList();
    }

    private void findPartners() {
        IntStream.range(0, 2).forEach(side -> names.add(new Names.Index(namesOf(side))));
        partners[1] = by == Match.NAME
                ? NameMatch.of(namesOf(0), namesOf(1)).places()
                : IntStream.range(0, count(1)).map(v -> v < count(0) ? v : -1).toArray();
        partners[0] = new int[count(0)];
        Arrays.fill(partners[0], -1);
        IntStream.range(0, count(1)).filter(v -> partners[1][v] >= 0).forEach(v -> partners[0][partners[1][v]] = v);
    }

    /** Returns the names of a channel's variables, or else the name itself. */
    private Stream<String> steps(String name) {
        for (Model model : models) {
            int channel = ChannelMatching.find(model, name);
            if (channel >= 0) {
                int width = ((SequenceModel) model).channels().size();
                return IntStream.iterate(channel, v -> v < model.variables().size(), v -> v + width)
                        .mapToObj(v -> model.variables().get(v).name());
            }
        }
        return Stream.of(name);
    }

    /** Returns a variable's index in each model. A name wins over an index. */
    private int[] find(String name, String option) {
        for (int side = 0; side < 2; side++) {
            int place = names.get(side).find(name);
            if (place >= 0) {
                if (by == Match.POSITION
                        && count(0) != count(1)
                        && options.variableMatch().isEmpty()) {
                    throw new RefusalException(
                            option + ": only " + WHICH.get(side) + " names its variables, and the models have "
                                    + count(0) + " and " + count(1) + ", so the place of '" + name
                                    + "' in the other is unknown; if it is the same, give Options.withVariableMatch(Match.POSITION)");
                }
                return inBoth(side, place, name, option);
            }
        }
        if (INDEX.matcher(name.strip()).matches() && Integer.parseInt(name.strip()) < count(0)) {
            return inBoth(0, Integer.parseInt(name.strip()), name, option);
        }
        List<String> known = namesOf(0).isEmpty() ? namesOf(1) : namesOf(0);
        throw new RefusalException(option + ": there is no variable '" + name + "'; give "
                + (known.isEmpty() ? "" : "one of " + NameMatch.shown(likestFirst(known, name)) + ", or ")
                + "an index from 0 to " + (count(0) - 1));
    }

    private static List<String> likestFirst(List<String> known, String name) {
        char[] wanted = Names.fold(name).toCharArray();
        return known.stream()
                .sorted(Comparator.comparingInt(
                        other -> -Arrays.mismatch(wanted, (Names.fold(other) + "\0").toCharArray())))
                .toList();
    }

    private int[] inBoth(int side, int place, String name, String option) {
        int partner = partners[side][place];
        if (partner < 0) {
            throw new RefusalException(option + ": " + WHICH.get(1 - side) + " has no variable '" + name + "'");
        }
        return side == 0 ? new int[] {place, partner} : new int[] {partner, place};
    }

    private void observe(String name, String state, MatchNotes notes) {
        int[] places = find(name, "Options.withGiven");
        // A variable that is compared gets its notes there.
        StateMatch match = StateMatch.of(
                models.get(0).variables().get(places[0]),
                models.get(1).variables().get(places[1]),
                options.stateMatch(),
                "'" + name + "'",
                part(0).keeps(places[0]) ? new MatchNotes() : notes);
        int[] states = match.find(state)
                .orElseThrow(() -> new RefusalException("Options.withGiven: the variable '" + name + "' has no state '"
                        + state + "'; it has " + NameMatch.shown(match.labels())));
        for (int side = 0; side < 2; side++) {
            Part part = part(side);
            if (states[side] < 0) {
                throw new RefusalException("the evidence has probability 0 in " + part.which()
                        + ", which has no state '" + state + "' of '" + name + "'");
            }
            if (part.isGiven(places[side]) && part.evidence()[places[side]] != states[side]) {
                throw new RefusalException("Options.withGiven has two states for the variable '" + name + "'");
            }
            part.evidence()[places[side]] = states[side];
        }
    }
}
