package org.tvdist.formats.latent;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.tvdist.RefusalException;
import org.tvdist.formats.parse.ReadContext;
import org.tvdist.formats.text.Numbers;
import org.tvdist.formats.text.Place;
import org.tvdist.matching.Names;
import org.tvdist.model.Mixture;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Variable;

/** Collects a latent-class model cell by cell, in any order, and checks that it is complete. */
final class ClassTable {
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,15}(\\.\\d{1,15})?");

    private final Set<String> classes = new LinkedHashSet<>();
    private final Map<String, BigDecimal> weights = new HashMap<>();
    private final Map<String, Set<String>> outcomes = new LinkedHashMap<>();
    private final Map<Cell, BigDecimal> cells = new LinkedHashMap<>();

    private record Cell(String group, String variable, String outcome) {
        String place() {
            return "class " + group + ", variable " + Numbers.quote(variable) + ", outcome " + Numbers.quote(outcome);
        }
    }

    void put(String group, String variable, String outcome, String estimate) {
        Cell cell = new Cell(group, variable, outcome);
        put(cell, Place.at(cell::place, () -> Numbers.cell(estimate)));
    }

    private void put(Cell cell, BigDecimal estimate) {
        classes.add(cell.group);
        outcomes.computeIfAbsent(cell.variable, name -> new LinkedHashSet<>()).add(cell.outcome);
        if (cells.put(cell, estimate) != null) {
            throw new RefusalException(cell.place() + " is given twice");
        }
    }

    void weigh(String group, String text) {
        weigh(group, Place.at(() -> "the weight of class " + group, () -> Numbers.cell(text)));
    }

    private void weigh(String group, BigDecimal weight) {
        classes.add(group);
        BigDecimal earlier = weights.put(group, weight);
        if (earlier != null && earlier.compareTo(weight) != 0) {
            throw new RefusalException("class " + group + " has two weights, " + earlier + " and " + weight);
        }
    }

    BigDecimal totalWeight() {
        return weights.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** Scales all weights by one factor, which keeps their proportions exact, so that they sum to about 1. */
    void normaliseWeights() {
        BigDecimal factor = BigDecimal.ONE.divide(totalWeight(), MathContext.DECIMAL64);
        weights.replaceAll((group, weight) -> weight.multiply(factor));
    }

    List<String> classes() {
        return List.copyOf(classes);
    }

    /** Returns the mixture. The advice says how a user of this format adds missing weights. */
    Mixture build(ReadContext context, String advice) {
        if (cells.isEmpty()) {
            throw new RefusalException("the table has no probabilities");
        }
        long expected =
                classes.size() * outcomes.values().stream().mapToLong(Set::size).sum();
        // Names that differ only in spelling are distinct if the table is complete that way.
        return (cells.size() == expected ? this : respelled()).mixture(context, advice);
    }

    /** Returns the table with every name in the first of its spellings. */
    private ClassTable respelled() {
        Map<List<String>, String> first = new HashMap<>();
        BinaryOperator<String> spelling =
                (kind, name) -> first.computeIfAbsent(List.of(kind, Names.fold(name)), key -> name);
        ClassTable table = new ClassTable();
        cells.forEach((cell, estimate) -> {
            String variable = spelling.apply("variable", cell.variable);
            table.put(
                    new Cell(
                            spelling.apply("class", cell.group),
                            variable,
                            spelling.apply("outcome of " + variable, cell.outcome)),
                    estimate);
        });
        weights.forEach((group, weight) -> table.weigh(spelling.apply("class", group), weight));
        return table;
    }

    private Mixture mixture(ReadContext context, String advice) {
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
                    .map(variable -> row(group, variable, weight.signum() == 0 ? context::rowOrStandIn : context::row))
                    .toList());
        }
        return new Mixture(variables, Place.at(() -> "the class weights", () -> weights(shares, context)), components);
    }

    private Probabilities weights(List<BigDecimal> shares, ReadContext context) {
        try {
            return context.row(shares);
        } catch (RefusalException refusal) {
            boolean fallShort = shares.stream().allMatch(share -> share.signum() > 0)
                    && totalWeight().compareTo(BigDecimal.ONE) < 0;
            throw fallShort
                    ? new RefusalException(
                            refusal.getMessage()
                                    + "; if no class is missing, and poLCA made them with na.rm=FALSE, divide them by their sum",
                            refusal)
                    : refusal;
        }
    }

    /**
     * Returns the outcomes in order. Numbered outcomes are sorted, so that the order of rows cannot matter against a
     * model without names.
     */
    private static List<String> ordered(Set<String> states) {
        return states.stream().allMatch(state -> NUMBER.matcher(state).matches())
                ? states.stream()
                        .sorted(Comparator.comparingDouble(Double::parseDouble))
                        .toList()
                : List.copyOf(states);
    }

    private Probabilities row(String group, Variable variable, Function<List<BigDecimal>, Probabilities> reader) {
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
                () -> "class " + group + ", variable " + Numbers.quote(variable.name()), () -> reader.apply(values));
    }
}
