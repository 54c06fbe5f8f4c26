package org.tvdist.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tvdist.RefusalException;

/** A weighted sum of product distributions, also known as a latent-class model. One component is a product. */
public final class Mixture implements Model {
    private final List<Variable> variables;
    private final Probabilities weights;
    private final List<List<Probabilities>> components;

    /**
     * Creates a mixture from exact rows.
     *
     * @param variables their names, or an empty list
     * @param components for each component, one row for each variable
     */
    public Mixture(List<Variable> variables, Probabilities weights, List<List<Probabilities>> components) {
        if (weights.size() != components.size()) {
            throw new RefusalException(
                    "there are " + weights.size() + " weights, but " + components.size() + " components");
        }
        int[] sizes = components.get(0).stream().mapToInt(Probabilities::size).toArray();
        for (int c = 1; c < components.size(); c++) {
            List<Probabilities> rows = components.get(c);
            if (rows.size() != sizes.length) {
                throw new RefusalException(
                        "component " + c + " has " + rows.size() + " variables, but component 0 has " + sizes.length);
            }
            for (int v = 0; v < sizes.length; v++) {
                if (rows.get(v).size() != sizes[v]) {
                    throw new RefusalException(
                            "variable " + v + " has " + rows.get(v).size() + " states in component " + c + ", but "
                                    + sizes[v] + " in component 0");
                }
            }
        }
        this.variables = Variable.resolve(variables, sizes);
        this.weights = weights;
        this.components = components.stream().map(List::copyOf).toList();
    }

    /** Returns a builder that takes doubles. */
    public static Builder builder() {
        return new Builder();
    }

    @Override
    public List<Variable> variables() {
        return variables;
    }

    /** Returns the components' weights. */
    public Probabilities weights() {
        return weights;
    }

    /** Returns the same components with other weights. */
    public Mixture withWeights(Probabilities other) {
        return new Mixture(variables, other, components);
    }

    /** Returns the distribution of one variable in one component. */
    public Probabilities row(int component, int variable) {
        return components.get(component).get(variable);
    }

    /** Returns whether the other has the same variables and parameters. Unequal models can be one distribution. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Mixture mixture
                && variables.equals(mixture.variables)
                && weights.equals(mixture.weights)
                && components.equals(mixture.components);
    }

    @Override
    public int hashCode() {
        return Objects.hash(variables, weights, components);
    }

    @Override
    public String toString() {
        return "Mixture[variables=" + variables.size() + ", components=" + components.size() + "]";
    }

    /** Collects components one at a time. */
    public static final class Builder {
        private final List<BigDecimal> weights = new ArrayList<>();
        private final List<List<Probabilities>> components = new ArrayList<>();
        private List<Variable> variables = List.of();

        private Builder() {}

        /** Names the variables. */
        public Builder variables(Variable... named) {
            variables = List.of(named);
            return this;
        }

        /** Adds a component with {@code rows[variable][state]}. */
        public Builder add(double weight, double[][] rows) {
            weights.add(Ratio.decimal(weight));
            components.add(Probabilities.rows(rows));
            return this;
        }

        /** Returns the mixture, after checking it. */
        public Mixture build() {
            return new Mixture(variables, Probabilities.of(weights), components);
        }
    }
}
