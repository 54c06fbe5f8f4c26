package org.tvdist.model;

import java.util.List;
import org.tvdist.RefusalException;

/** One gate of a {@link Circuit}. Children are the indices of earlier gates. */
public sealed interface Gate {
    /** Returns the gates that this one reads. */
    List<Integer> children();

    /**
     * A non-negative function of one variable.
     *
     * @param variable the variable's index
     * @param table the value for each state
     */
    record Leaf(int variable, List<Ratio> table) implements Gate {
        /** Copies the table. */
        public Leaf {
            table = List.copyOf(table);
        }

        @Override
        public List<Integer> children() {
            return List.of();
        }
    }

    /**
     * The product of gates over disjoint variables.
     *
     * @param children the factors
     */
    record Product(List<Integer> children) implements Gate {
        /** Copies the list. */
        public Product {
            children = List.copyOf(children);
        }
    }

    /**
     * A weighted sum of gates over the same variables.
     *
     * @param children the terms
     * @param weights one weight for each
     */
    record Sum(List<Integer> children, List<Ratio> weights) implements Gate {
        /** Checks that each child has a weight. */
        public Sum {
            children = List.copyOf(children);
            weights = List.copyOf(weights);
            if (children.size() != weights.size()) {
                throw new RefusalException(children.size() + " children have " + weights.size() + " weights");
            }
        }
    }
}
