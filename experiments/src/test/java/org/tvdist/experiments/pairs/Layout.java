package org.tvdist.experiments.pairs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.tvdist.model.Variable;

/**
 * The order in which one model lists a pair's variables and states. Without names, that is the pair's own order.
 *
 * @param variables for each of the model's variables, its number in the pair
 * @param states for each of the model's variables, the numbers that its states have in the pair
 * @param channels the variables of a step, if a model of the pair has channels, and otherwise 0
 */
record Layout(List<Integer> variables, List<List<Integer>> states, boolean named, int channels) {
    static Layout of(int[] sizes, boolean named, SmallModel.Kind kind, int channels, Random random) {
        int period = kind == SmallModel.Kind.CHANNELS ? channels : kind.isSequence() ? 1 : sizes.length;
        List<Integer> order = numbers(kind == SmallModel.Kind.CHANNELS ? channels : sizes.length, named, random);
        List<Integer> variables =
                SmallModel.list(sizes.length, v -> v - v % order.size() + order.get(v % order.size()));
        List<List<Integer>> states = new ArrayList<>();
        for (int variable : variables) {
            states.add(
                    states.size() >= period
                            ? states.get(states.size() - period)
                            : numbers(sizes[variable], named, random));
        }
        return new Layout(variables, states, named, channels);
    }

    private static List<Integer> numbers(int count, boolean shuffled, Random random) {
        List<Integer> numbers =
                new ArrayList<>(IntStream.range(0, count).boxed().toList());
        if (shuffled && random.nextBoolean()) {
            Collections.shuffle(numbers, random);
        }
        return numbers;
    }

    int count() {
        return variables.size();
    }

    int size(int variable) {
        return states.get(variable).size();
    }

    String variableName(int number) {
        return named && channels > 0
                ? "x" + number % channels + "[" + number / channels + "]"
                : (named ? "x" : "") + number;
    }

    String stateName(int number) {
        return (named ? "s" : "") + number;
    }

    int numberIn(String name) {
        String[] parts = name.replaceFirst("[xs]", "").split("[\\[\\]]");
        return Integer.parseInt(parts[0]) + (parts.length > 1 ? channels * Integer.parseInt(parts[1]) : 0);
    }

    List<Variable> declared() {
        return IntStream.range(0, count())
                .mapToObj(v -> named
                        ? new Variable(
                                variableName(variables.get(v)),
                                size(v),
                                states.get(v).stream().map(this::stateName).toList())
                        : Variable.ofSize(size(v)))
                .toList();
    }

    /** Returns one of the model's outcomes in the pair's numbers. */
    List<Integer> inPair(int[] outcome) {
        Integer[] translated = new Integer[outcome.length];
        for (int v = 0; v < outcome.length; v++) {
            translated[variables.get(v)] = states.get(v).get(outcome[v]);
        }
        return List.of(translated);
    }
}
