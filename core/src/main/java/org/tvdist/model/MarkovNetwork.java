package org.tvdist.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tvdist.RefusalException;

/**
 * A Markov network: a product of non-negative factors, divided by its total mass. Spin systems such as the Ising model are
 * of this kind. It is compared only if its variables can be summed out in tables that fit in memory.
 */
public final class MarkovNetwork implements Model {
    private final List<Variable> variables;
    private final List<Factor> factors;

    /**
     * A function of a few variables.
     *
     * @param scope the variables' indices
     * @param values one for each combination of their states, the last variable's varying fastest
     */
    public record Factor(List<Integer> scope, List<Ratio> values) {
        /** Copies both lists. */
        public Factor {
            scope = List.copyOf(scope);
            values = List.copyOf(values);
        }
    }

    /** Creates a network from exact factors. A variable that is in no factor is uniform. */
    public MarkovNetwork(List<Variable> variables, List<Factor> factors) {
        this.variables = Variable.resolve(
                variables, variables.stream().mapToInt(Variable::size).toArray());
        this.factors = List.copyOf(factors);
        for (int f = 0; f < factors.size(); f++) {
            check("factor " + f, this.factors.get(f));
        }
    }

    private void check(String name, Factor factor) {
        double cells = 1;
        Set<Integer> seen = new HashSet<>();
        for (int variable : factor.scope()) {
            if (variable < 0 || variable >= variables.size() || !seen.add(variable)) {
                throw new RefusalException(name + " lists a variable twice, or one that does not exist");
            }
            cells *= variables.get(variable).size();
        }
        if (factor.values().size() != cells) {
            throw new RefusalException(
                    name + " has " + factor.values().size() + " values, but needs " + Math.round(cells));
        }
        if (factor.values().stream().allMatch(Ratio::isZero)) {
            throw new RefusalException(name + " is 0 everywhere, so the total mass is zero");
        }
    }

    /** Returns a builder that takes doubles. */
    public static Builder builder() {
        return new Builder();
    }

    @Override
    public List<Variable> variables() {
        return variables;
    }

    /** Returns the factors. */
    public List<Factor> factors() {
        return factors;
    }

    /** Returns a factor's value at an outcome, which has a state for each variable. */
    public Ratio value(int factor, int[] outcome) {
        Objects.requireNonNull(outcome, "outcome");
        int index = 0;
        for (int variable : factors.get(factor).scope()) {
            index = index * variables.get(variable).size() + outcome[variable];
        }
        return factors.get(factor).values().get(index);
    }

    /** Returns whether the other has the same variables and parameters. Unequal models can be one distribution. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MarkovNetwork network
                && variables.equals(network.variables)
                && factors.equals(network.factors);
    }

    @Override
    public int hashCode() {
        return Objects.hash(variables, factors);
    }

    @Override
    public String toString() {
        return "MarkovNetwork[variables=" + variables.size() + ", factors=" + factors.size() + "]";
    }

    /** Collects variables, and factors over them. */
    public static final class Builder {
        private final List<Variable> variables = new ArrayList<>();
        private final List<Factor> factors = new ArrayList<>();

        private Builder() {}

        /** Adds a variable, and returns its index. */
        public int variable(Variable variable) {
            variables.add(Objects.requireNonNull(variable, "variable"));
            return variables.size() - 1;
        }

        /** Adds a factor with a value for each combination of its variables' states, the last varying fastest. */
        public Builder factor(int[] scope, double... values) {
            factors.add(new Factor(Arrays.stream(scope).boxed().toList(), Ratio.listOf(values)));
            return this;
        }

        /** Returns the network, after checking it. */
        public MarkovNetwork build() {
            return new MarkovNetwork(variables, factors);
        }
    }
}
