package org.tvdist.baseline.density;

import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.tvdist.circuit.NormalisedCircuit;
import org.tvdist.job.Memory;
import org.tvdist.model.Circuit;
import org.tvdist.model.Gate;
import org.tvdist.model.Ratio;
import org.tvdist.numeric.AliasTables;
import org.tvdist.numeric.Kernels;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Stop;
import org.tvdist.work.Work;

/**
 * A circuit's density, gate by gate across a batch. Gates over few outcomes hold plain probabilities, since all that
 * underflow there have no mass worth counting; gates over more hold an exponent beside each.
 */
public final class CircuitDensity implements Density {
    /** The natural log of the most outcomes that a gate in plain probabilities may cover. */
    private static final double MOST_PLAIN = 500;

    private static final double LOG_TWO = Math.log(2);

    /** A gate: a leaf if it has a variable, else a sum if it has weights, else a product. */
    private record Node(
            int variable,
            int[] children,
            double[] weights,
            @Nullable AliasTables choice,
            boolean scaled) {
        Node copy() {
            return new Node(variable, children.clone(), weights.clone(), choice == null ? null : choice.copy(), scaled);
        }
    }

    private final Kernels kernels = Kernels.best();
    private final Node[] nodes;

    /** The slots of each gate's children. */
    private final int[][] inputs;

    private final int[] slots;
    private final int variables;
    private final double evaluationUlps;
    private final double samplingUlps;
    private int slotCount;
    private double vectorSteps;
    private double scalarSteps;

    public CircuitDensity(Circuit circuit) {
        List<Gate> gates = NormalisedCircuit.of(circuit, MathContext.DECIMAL128);
        variables = circuit.variables().size();
        nodes = new Node[gates.size()];
        slots = new int[nodes.length];
        inputs = new int[nodes.length][];
        int[] lastUse = new int[nodes.length];
        lastUse[nodes.length - 1] = nodes.length;
        for (int g = nodes.length - 1; g >= 0; g--) {
            for (int child : lastUse[g] > 0 ? gates.get(g).children() : List.<Integer>of()) {
                lastUse[child] = Math.max(lastUse[child], g);
            }
        }
        double[] logOutcomes = new double[nodes.length];
        Deque<Integer> free = new ArrayDeque<>();
        for (int g = 0; g < nodes.length; g++) {
            if (lastUse[g] == 0) {
                continue;
            }
            nodes[g] = node(gates.get(g), g, logOutcomes);
            Counter.add(Operation.CALL, 3);
            vectorSteps += nodes[g].children.length * (nodes[g].scaled ? 5 : 1);
            scalarSteps += nodes[g].variable >= 0 ? 1 : 0.25;
            inputs[g] =
                    Arrays.stream(nodes[g].children).map(child -> slots[child]).toArray();
            slots[g] = free.isEmpty() ? slotCount++ : free.pop();
            for (int child : nodes[g].children) {
                if (lastUse[child] == g) {
                    lastUse[child] = -1;
                    free.push(slots[child]);
                }
            }
        }
        pack();
        evaluationUlps = worstTrace(node -> Ulps.FACTOR + Ulps.sum(node.children.length));
        samplingUlps = worstTrace(node -> Ulps.draw(node.weights.length));
    }

    /** Returns the most error that the gates of one draw add up to: all factors of a product, and one term of a sum. */
    private double worstTrace(ToDoubleFunction<Node> own) {
        double[] errors = new double[nodes.length];
        for (int g = 0; g < nodes.length; g++) {
            if (nodes[g] != null) {
                for (int child : nodes[g].children) {
                    errors[g] =
                            nodes[g].choice == null ? errors[g] + errors[child] : Math.max(errors[g], errors[child]);
                }
                errors[g] += own.applyAsDouble(nodes[g]);
            }
        }
        return errors[nodes.length - 1];
    }

    /**
     * The gates were made among the garbage of exact arithmetic, and sampling allocates too little for a collection to
     * compact them. Copies lie side by side, in the order in which they are read.
     */
    private void pack() {
        for (int g = 0; g < nodes.length; g++) {
            if (nodes[g] != null) {
                nodes[g] = nodes[g].copy();
                inputs[g] = inputs[g].clone();
            }
        }
    }

    private Node node(Gate gate, int index, double[] logOutcomes) {
        Stop.check();
        int[] children = gate.children().stream().mapToInt(i -> i).toArray();
        List<Ratio> numbers = List.of();
        int variable = -1;
        if (gate instanceof Gate.Leaf leaf) {
            numbers = leaf.table();
            variable = leaf.variable();
            logOutcomes[index] = Math.log(numbers.size());
        } else if (gate instanceof Gate.Sum sum) {
            numbers = sum.weights();
            logOutcomes[index] = logOutcomes[children[0]];
        } else {
            logOutcomes[index] = Arrays.stream(children)
                    .mapToDouble(child -> logOutcomes[child])
                    .sum();
        }
        double[] weights = numbers.stream().mapToDouble(Ratio::doubleValue).toArray();
        AliasTables choice = weights.length == 0 ? null : AliasTables.of(List.of(weights));
        // Two gates of one scope can round to either side of the limit.
        boolean scaled =
                logOutcomes[index] > MOST_PLAIN || Arrays.stream(children).anyMatch(child -> nodes[child].scaled);
        return new Node(variable, children, weights, choice, scaled);
    }

    @Override
    public int variables() {
        return variables;
    }

    @Override
    public double evaluationUlps(double logSize) {
        return evaluationUlps + Ulps.LOG * logSize;
    }

    @Override
    public double samplingUlps() {
        return samplingUlps;
    }

    @Override
    public Work evaluationWork() {
        return Work.of(Operation.VECTOR_STEP, vectorSteps)
                .plus(Operation.SCALAR_STEP, scalarSteps + variables)
                .plus(Operation.FUNCTION, 1);
    }

    @Override
    public Work samplingWork() {
        return Work.of(Operation.DRAW, 2).plus(Operation.SCALAR_STEP, 8).times(variables);
    }

    @Override
    public void sample(int[] outcome, SplittableRandom random) {
        // Open gates cover disjoint variables, so there are never more of them than variables.
        int[] open = new int[variables];
        int count = 0;
        open[count++] = nodes.length - 1;
        while (count > 0) {
            Node node = nodes[open[--count]];
            if (node.choice == null) {
                System.arraycopy(node.children, 0, open, count, node.children.length);
                count += node.children.length;
            } else if (node.variable >= 0) {
                outcome[node.variable] = node.choice.draw(0, random);
            } else {
                open[count++] = node.children[node.choice.draw(0, random)];
            }
        }
    }

    @Override
    public Evaluator evaluator(int batch) {
        boolean anyScaled = nodes[nodes.length - 1].scaled;
        Memory.require(
                (anyScaled ? 16.0 : 8.0) * slotCount * batch,
                "the circuit has width " + slotCount,
                "use a larger heap");
        double[][] values = new double[slotCount][batch];
        long[][] exponents = new long[slotCount][anyScaled ? batch : 0];
        int[][] columns = new int[variables][batch];
        return (outcomes, out) -> {
            for (int v = 0; v < variables; v++) {
                for (int i = 0; i < batch; i++) {
                    columns[v][i] = outcomes[i][v];
                }
            }
            for (int g = 0; g < nodes.length; g++) {
                Stop.check();
                if (nodes[g] != null && nodes[g].scaled) {
                    evaluateScaled(g, values, exponents);
                } else if (nodes[g] != null) {
                    evaluate(nodes[g], inputs[g], columns, values, values[slots[g]]);
                }
            }
            int root = slots[nodes.length - 1];
            for (int i = 0; i < batch; i++) {
                out[i] = Math.log(values[root][i]) + (anyScaled ? LOG_TWO * exponents[root][i] : 0);
            }
        };
    }

    private void evaluate(Node node, int[] from, int[][] columns, double[][] values, double[] out) {
        if (node.variable >= 0) {
            int[] states = columns[node.variable];
            for (int i = 0; i < out.length; i++) {
                out[i] = node.weights[states[i]];
            }
        } else if (node.choice != null) {
            kernels.combine(values, from, node.weights, out);
        } else if (from.length == 1) {
            System.arraycopy(values[from[0]], 0, out, 0, out.length);
        } else {
            for (int c = 1; c < from.length; c++) {
                kernels.multiplyEach(c == 1 ? values[from[0]] : out, values[from[c]], out);
            }
        }
    }

    private void evaluateScaled(int gate, double[][] values, long[][] exponents) {
        Node node = nodes[gate];
        double[] out = values[slots[gate]];
        long[] outExponents = exponents[slots[gate]];
        for (int child : node.children) {
            if (!nodes[child].scaled) {
                // Its slot may have held a scaled gate before.
                Arrays.fill(exponents[slots[child]], 0);
            }
        }
        if (node.choice != null) {
            kernels.combineScaled(values, exponents, inputs[gate], node.weights, out, outExponents);
            kernels.normalise(out, outExponents);
            return;
        }
        Arrays.fill(out, 1);
        Arrays.fill(outExponents, 0);
        for (int input : inputs[gate]) {
            kernels.multiplyEach(out, values[input], out);
            long[] added = exponents[input];
            for (int i = 0; i < added.length; i++) {
                outExponents[i] += added[i];
            }
            kernels.normalise(out, outExponents);
        }
    }
}
