package org.tvdist.formats;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tvdist.RefusalException;
import org.tvdist.model.Mixture;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Variable;

/** Collects a latent-class model cell by cell, in any order, and checks that it is complete. */
final class ClassTable {
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,15}(\\.\\d{1,15})?");

    private final Set<String> classes = new LinkedHashSet<>();
    private final Map<String, BigDecimal> weights = new HashMap<>();
    private final Map<String, Set<String>> outcomes = new LinkedHashMap<>();
    private final Map<Cell, BigDecimal> cells = new HashMap<>();

    private record Cell(String group, String variable, String outcome) {
        String place() {
            return "class " + group + ", variable " + Numbers.quote(variable) + ", outcome " + Numbers.quote(outcome);
        }
    }

    void put(String group, String variable, String outcome, String estimate) {
        Cell cell = new Cell(group, variable, outcome);
        classes.add(group);
        outcomes.computeIfAbsent(variable, name -> new LinkedHashSet<>()).add(outcome);
        if (cells.put(cell, Place.at(cell::place, () -> Numbers.cell(estimate))) != null) {
            throw new RefusalException(cell.place() + " is given twice");
        }
    }

    void weigh(String group, String text) {
        classes.add(group);
        BigDecimal weight = Place.at(() -> "the weight of class " + group, () -> Numbers.cell(text));
        BigDecimal earlier = weights.put(group, weight);
        if (earlier != null && earlier.compareTo(weight) != 0) {
            throw new RefusalException("class " + group + " has two weights, " + earlier + " and " + weight);
        }
    }

    List<String> classes() {
        return List.copyOf(classes);
    }

    /** The advice says how a user of this format adds missing weights. */
    Mixture build(Reading reading, String advice) {
        if (cells.isEmpty()) {
            throw new RefusalException("the table has no probabilities");
        }
        requireOneSpelling();
        List<Variable> variables = new ArrayList<>();
        outcomes.forEach((name, states) -> variables.add(new Variable(name, states.size(), ordered(states))));
        List<BigDecimal> shares = new ArrayList<>();
        List<List<Probabilities>> components = new ArrayList<>();
        for (String group : classes) {
            BigDecimal weight = weights.get(group);
            if (weight == null) {
                throw new RefusalException(
                        "class " + group + " has no weight, and weights are never guessed; " + advice);
            }
            shares.add(weight);
            components.add(variables.stream()
                    .map(variable -> row(group, variable, reading))
                    .toList());
        }
        return new Mixture(variables, Place.at(() -> "the class weights", () -> reading.row(shares)), components);
    }

    /** Names that differ in case may be two variables, but not if one of them lacks some class. */
    private void requireOneSpelling() {
        Map<String, String> spellings = new HashMap<>();
        Map<String, Long> counts =
                cells.keySet().stream().collect(Collectors.groupingBy(Cell::variable, Collectors.counting()));
        Predicate<String> complete = name -> counts.getOrDefault(name, 0L)
                == (long) classes.size() * outcomes.getOrDefault(name, Set.of()).size();
        for (String name : outcomes.keySet()) {
            String other = spellings.put(name.toLowerCase(Locale.ROOT), name);
            if (other != null && !(complete.test(name) && complete.test(other))) {
                throw new RefusalException(Numbers.quote(name) + " and " + Numbers.quote(other)
                        + " seem to be one variable; spell it one way");
            }
        }
    }

    /** Numbered outcomes are sorted, so that the order of rows cannot matter against a model without names. */
    private static List<String> ordered(Set<String> states) {
        return states.stream().allMatch(state -> NUMBER.matcher(state).matches())
                ? states.stream()
                        .sorted(Comparator.comparingDouble(Double::parseDouble))
                        .toList()
                : List.copyOf(states);
    }

    private Probabilities row(String group, Variable variable, Reading reading) {
        List<BigDecimal> values = new ArrayList<>();
        for (String state : variable.states()) {
            Cell cell = new Cell(group, variable.name(), state);
            BigDecimal value = cells.get(cell);
            if (value == null) {
                throw new RefusalException(
                        cell.place() + " is missing; if its probability is 0, add a row that says so");
            }
            values.add(value);
        }
        return Place.at(
                () -> "class " + group + ", variable " + Numbers.quote(variable.name()), () -> reading.row(values));
    }
}
