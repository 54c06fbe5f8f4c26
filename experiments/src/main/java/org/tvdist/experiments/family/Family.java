package org.tvdist.experiments.family;

import java.util.List;
import org.tvdist.Labels;
import org.tvdist.RefusalException;
import org.tvdist.job.Memory;

/** The kinds of generated pairs. Each holds its distance roughly fixed while a size grows. */
public enum Family {
    NEAR_IDENTICAL(1e-3, "a mixture and a slight refit of it"),
    OVERLAPPING(0.15, "components that overlap at every n"),
    SEPARATED(0.15, "components that share almost no outcome"),
    RARE_EVENT(1e-6, "mixtures that differ only in the chances of rare symbols"),
    PRODUCT(0.15, "two product distributions, whatever k is"),
    DIALLED(0.01, "a shared bulk written two ways, plus a light pair: any distance from 0.4 to 1e-300"),
    GENERIC(0.15, "overlapping mixtures with every row drawn afresh, so of full rank in k and q"),
    TINY_WEIGHTS(1e-9, "weights that fall towards 0, where only the lightest component differs"),
    NEAR_DUPLICATES(0.01, "components in pairs that agree to six digits"),
    STICKY_CHAIN(0.01, "two-state Markov chains that seldom switch, whatever k and q are"),
    DEEP_TREE(0.15, "the overlapping family as automata on a long spine of six-leaf subtrees"),
    CIRCUIT(0.15, "circuits with sparse random wiring on a balanced v-tree"),
    AUTOMATON(0.15, "unnormalised tree automata with dense tensors on a balanced tree"),
    HMM(0.15, "hidden Markov models of length n"),
    JOIN_NEEDLE(1e-4, "circuits of two chains and many disjoint classes, of which a few differ in weight"),
    SPINE_NEEDLE(
            1e-4, "classes with hidden states, a few of them different, carried through a join every six variables"),
    BALANCED_CLASSES(1e-4, "classes with hidden states that keep their mass, and differ only at the ends of a chain"),
    CLOSED_CLASSES(1e-4, "HMMs of q/2 regimes that are never left, and differ in weight"),
    NEARLY_CLOSED(0.01, "HMMs of two regimes that are seldom left, at rates that differ");

    private final double usualDistance;
    private final String description;

    Family(double usualDistance, String description) {
        this.usualDistance = usualDistance;
        this.description = description;
    }

    /** Returns the distance that the family aims for unless it is given another. */
    public double usualDistance() {
        return usualDistance;
    }

    public String description() {
        return description + (isSampled() ? "; sampled reference" : "; exact reference");
    }

    /** Returns the k that an instance really has. */
    public int width(int k) {
        return this == PRODUCT ? 2 : this == STICKY_CHAIN ? 4 : hasRegimes() ? Math.max(4, k) : k;
    }

    /** Returns the q that an instance really has. */
    public int alphabet(int q) {
        return this == STICKY_CHAIN ? 2 : hasRegimes() ? Math.max(4, q) : q;
    }

    private boolean hasRegimes() {
        return this == CLOSED_CLASSES || this == NEARLY_CLOSED;
    }

    /** Returns whether the family is built to make a sampler lose mass unseen. */
    public boolean isHostile() {
        return hasRegimes()
                || List.of(JOIN_NEEDLE, SPINE_NEEDLE, BALANCED_CLASSES).contains(this);
    }

    /** Returns whether the models are mixtures, which the paper's first algorithm needs. */
    public boolean isMixture() {
        return !isHostile()
                && !List.of(STICKY_CHAIN, DEEP_TREE, CIRCUIT, AUTOMATON, HMM).contains(this);
    }

    /** Returns whether the reference at large sizes is a Monte Carlo run. */
    boolean isSampled() {
        return List.of(GENERIC, CIRCUIT, AUTOMATON, HMM).contains(this);
    }

    static void requireFit(double numbers) {
        Memory.require(150 * numbers, "the instance has " + Memory.count(numbers) + " numbers", "lower n, k or q");
    }

    public Instance generate(Shape asked) {
        Shape shape = new Shape(asked.n(), width(asked.k()), alphabet(asked.q()), asked.distance(), asked.seed());
        double k = shape.k();
        double numbers = this == HMM || hasRegimes()
                ? k * (k + shape.q())
                : shape.n() * k * (shape.q() + (this == AUTOMATON ? k * k / 4 : isMixture() ? 0 : isHostile() ? 4 : k));
        requireFit(numbers);
        if (this != DIALLED && shape.distance() < (isSampled() ? 1e-4 : 1e-12)) {
            throw new RefusalException(
                    Labels.of(this) + " cannot reach the distance " + shape.distance() + "; use dialled");
        }
        return switch (this) {
            case DIALLED -> DialledFamily.generate(shape);
            case STICKY_CHAIN -> StickyChains.generate(shape);
            case DEEP_TREE -> DeepTrees.rewrite(OVERLAPPING.generate(shape));
            case GENERIC, CIRCUIT, AUTOMATON, HMM -> RandomModels.generate(this, shape);
            case JOIN_NEEDLE -> Needles.atJoin(shape);
            case SPINE_NEEDLE -> Needles.onSpine(shape);
            case BALANCED_CLASSES -> Needles.balanced(shape);
            case CLOSED_CLASSES -> Regimes.closed(shape);
            case NEARLY_CLOSED -> Regimes.nearlyClosed(shape);
            default -> BlockFamilies.generate(this, shape);
        };
    }
}
