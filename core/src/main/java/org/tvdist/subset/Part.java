package org.tvdist.subset;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tvdist.model.Model;
import org.tvdist.model.Variable;

/**
 * What is asked of one model.
 *
 * @param kept the variables to compare, in rising order
 * @param evidence the state of each variable that is given, and {@link #FREE} for the others
 * @param which the model's name in messages
 */
public record Part(Model model, int[] kept, int[] evidence, String which) {
    public static final int FREE = -1;

    public boolean keeps(int variable) {
        return Arrays.binarySearch(kept, variable) >= 0;
    }

    public boolean isGiven(int variable) {
        return evidence[variable] != FREE;
    }

    IntStream given() {
        return IntStream.range(0, evidence.length).filter(this::isGiven);
    }

    public boolean isWhole() {
        return kept.length == evidence.length && given().findAny().isEmpty();
    }

    public List<Variable> variables() {
        return kept.length == evidence.length
                ? model.variables()
                : Arrays.stream(kept).mapToObj(model.variables()::get).toList();
    }
}
