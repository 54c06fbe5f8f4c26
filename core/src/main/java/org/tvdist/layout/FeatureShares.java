package org.tvdist.layout;

import java.util.Arrays;
import java.util.List;
import org.tvdist.circuit.VTree;
import org.tvdist.job.Interrupts;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;

/** The weights under which a node's features add up to one model's marginal on the variables below it. They are in doubles. */
public final class FeatureShares {
    private static final double[] NONE = new double[0];

    private final VTree tree;
    private final List<Layer> layers;
    private final double[][] shares;

    /** Lets the weights flow down from the root, where every feature has the weight 1. */
    public FeatureShares(CommonTree common, List<Layer> layers) {
        this.tree = common.tree();
        this.layers = layers;
        shares = new double[tree.size()][];
        shares[tree.root()] = ones(tree.root());
        for (int node = tree.root(); node >= 0; node--) {
            if (layers.get(node) instanceof Layer.Bilinear gate) {
                passDown(node, gate, node == tree.root() ? massesOnTheRight(common) : ones(tree.right(node)));
            }
        }
    }

    /** Returns the weight of each feature of an inner node. The array is shared. */
    public double[] at(int node) {
        return shares[node];
    }

    private double[] ones(int node) {
        double[] ones = new double[layers.get(node).width()];
        Arrays.fill(ones, 1);
        return ones;
    }

    private void passDown(int node, Layer.Bilinear gate, double[] rightMasses) {
        Interrupts.check();
        Counter.add(Operation.SCALAR_STEP, 6.0 * gate.terms().size());
        double[] left = new double[layers.get(tree.left(node)).width()];
        double[] right = new double[rightMasses.length];
        for (Layer.Term term : gate.terms()) {
            double flow = shares[node][term.out()] * term.weight().doubleValue();
            left[term.left()] += flow * rightMasses[term.right()];
            right[term.right()] += flow;
        }
        // Along a chain the weights soon stop changing, and are then held once.
        shares[tree.left(node)] = Arrays.equals(left, shares[node]) ? shares[node] : left;
        shares[tree.right(node)] = tree.isLeaf(tree.right(node)) ? NONE : right;
    }

    /** Returns the masses of the features of the root's right child. They are 1 unless that is a sequence's forward half. */
    private double[] massesOnTheRight(CommonTree common) {
        int top = tree.right(tree.root());
        if (!common.isForward(top)) {
            return ones(top);
        }
        int first = tree.left(tree.root()) + 1;
        double[] masses = ones(first);
        for (int node = first; node <= top; node++) {
            Interrupts.check();
            if (layers.get(node) instanceof Layer.Bilinear gate) {
                Counter.add(Operation.SCALAR_STEP, 4.0 * gate.terms().size());
                double[] next = new double[gate.width()];
                for (Layer.Term term : gate.terms()) {
                    next[term.out()] += masses[term.left()] * term.weight().doubleValue();
                }
                masses = next;
            }
        }
        return masses;
    }
}
