package org.tvdist.experiments.family;

import org.tvdist.Estimate;
import org.tvdist.Labels;
import org.tvdist.RefusalException;
import org.tvdist.experiments.family.BlockFamilies.Variant;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.experiments.natural.NaturalPairs;
import org.tvdist.experiments.natural.RewrittenMixtures;
import org.tvdist.experiments.natural.RewrittenNetworks;
import org.tvdist.experiments.natural.RewrittenSequences;
import org.tvdist.job.Memory;

/** The kinds of generated pairs. Each holds its distance roughly fixed while a size grows, and is one entry here. */
public enum Family {
    NEAR_IDENTICAL(
            Form.MIXTURES,
            Truth.EXACT,
            BlockFamilies.of(Variant.OVERLAPPING),
            1e-3,
            "a mixture and a slight refit of it"),
    OVERLAPPING(
            Form.MIXTURES,
            Truth.EXACT,
            BlockFamilies.of(Variant.OVERLAPPING),
            0.15,
            "components that overlap at every n"),
    SEPARATED(
            Form.MIXTURES,
            Truth.EXACT,
            BlockFamilies.of(Variant.SEPARATED),
            0.15,
            "components that share almost no outcome"),
    RARE_EVENT(
            Form.MIXTURES,
            Truth.EXACT,
            BlockFamilies.of(Variant.RARE_EVENT),
            1e-6,
            "mixtures that differ only in the chances of rare symbols"),
    PRODUCT(
            Form.PRODUCTS,
            Truth.EXACT,
            BlockFamilies.of(Variant.OVERLAPPING),
            0.15,
            "two product distributions, whatever k is"),
    DIALLED(
            Form.MIXTURES,
            Truth.SCALED,
            DialledFamily::generate,
            0.01,
            "a shared bulk written two ways, plus a light pair: any distance from 0.4 to 1e-300"),
    GENERIC(
            Form.MIXTURES,
            Truth.SAMPLED,
            RandomModels::mixtures,
            0.15,
            "overlapping mixtures with every row drawn afresh, so of full rank in k and q"),
    TINY_WEIGHTS(
            Form.MIXTURES,
            Truth.EXACT,
            BlockFamilies.of(Variant.TINY_WEIGHTS),
            1e-9,
            "weights that fall towards 0, where only the lightest component differs"),
    NEAR_DUPLICATES(
            Form.MIXTURES,
            Truth.EXACT,
            BlockFamilies.of(Variant.NEAR_DUPLICATES),
            0.01,
            "components in pairs that agree to six digits"),
    STICKY_CHAIN(
            Form.TWO_STATE_CHAINS,
            Truth.EXACT,
            StickyChains::generate,
            0.01,
            "two-state Markov chains that seldom switch, whatever k and q are"),
    DEEP_TREE(
            Form.CIRCUITS,
            Truth.EXACT,
            DeepTrees::generate,
            0.15,
            "the overlapping family as automata on a long spine of six-leaf subtrees"),
    CIRCUIT(
            Form.CIRCUITS,
            Truth.SAMPLED,
            RandomModels::circuits,
            0.15,
            "circuits with sparse random wiring on a balanced v-tree"),
    AUTOMATON(
            Form.DENSE_AUTOMATA,
            Truth.SAMPLED,
            RandomModels::automata,
            0.15,
            "unnormalised tree automata with dense tensors on a balanced tree"),
    HMM(Form.HMMS, Truth.SAMPLED, RandomModels::hiddenMarkov, 0.15, "hidden Markov models of length n"),
    ISING(
            Form.SPIN_STRIPS,
            Truth.SAMPLED,
            RandomModels::spinGlasses,
            0.15,
            "Ising models with random couplings and fields, on a strip log2(k/2) spins wide"),
    JOIN_NEEDLE(
            Form.CLASS_CIRCUITS,
            Truth.EXACT,
            Needles::atJoin,
            1e-4,
            "circuits of two chains and many disjoint classes, of which a few differ in weight"),
    SPINE_NEEDLE(
            Form.CLASS_CIRCUITS,
            Truth.EXACT,
            Needles::onSpine,
            1e-4,
            "classes with hidden states, a few of them different, carried through a join every six variables"),
    BALANCED_CLASSES(
            Form.CLASS_CIRCUITS,
            Truth.EXACT,
            Needles::balanced,
            1e-4,
            "classes with hidden states that keep their mass, and differ only at the ends of a chain"),
    CLOSED_CLASSES(
            Form.REGIME_HMMS,
            Truth.EXACT,
            Regimes::closed,
            1e-4,
            "HMMs of q/2 regimes that are never left, and differ in weight"),
    NEARLY_CLOSED(
            Form.REGIME_HMMS,
            Truth.EXACT,
            Regimes::nearlyClosed,
            0.01,
            "HMMs of two regimes that are seldom left, at rates that differ"),
    MERGED_NEEDLE(
            Form.CLASS_CIRCUITS,
            Truth.EXACT,
            MergedNeedle::generate,
            1e-6,
            "circuits whose classes merge after every join, and differ where one class is drawn at all of them"),
    SLOW_SPREAD(
            Form.TAGGED_MIXTURES,
            Truth.EXACT,
            SlowSpreads::inSpread,
            3e-4,
            "mixtures with a class whose likelihood ratio builds up over all n variables"),
    SLOW_TAILS(
            Form.TAGGED_MIXTURES,
            Truth.EXACT,
            SlowSpreads::inTails,
            3e-4,
            "slow-spread with three moments matched, so that the class differs in its tails"),
    TREE_TAILS(
            Form.TAGGED_CIRCUITS, Truth.EXACT, SlowSpreads::onTree, 3e-4, "slow-tails as circuits on a balanced tree"),
    CARD_SHUFFLES(
            Form.SHUFFLES,
            Truth.EXACT,
            CardShuffles::generate,
            1e-6,
            "a circuit that follows a card through n shuffles, against a product: a signed class that rotates"),
    MERGED_CLASSES(
            Form.MIXTURES,
            Truth.AVERAGED,
            NaturalPairs.of(RewrittenMixtures::mergedClasses)::apply,
            1e-6,
            "a mixture, and the same with like classes merged"),
    TWO_EM_RUNS(
            Form.MIXTURES,
            Truth.AVERAGED,
            NaturalPairs.of(RewrittenMixtures::twoEmRuns)::apply,
            1e-6,
            "two fits of a mixture whose classes cannot be identified"),
    MIXTURE_AS_HMM(
            Form.UNFOLDED_MIXTURES,
            Truth.AVERAGED,
            NaturalPairs.of(RewrittenMixtures::asHiddenMarkov)::apply,
            1e-6,
            "a mixture, and an HMM with a state for each of its classes and steps"),
    MIXTURE_AS_CIRCUIT(
            Form.CLASS_CIRCUITS,
            Truth.AVERAGED,
            NaturalPairs.of(RewrittenMixtures::asCircuit)::apply,
            1e-6,
            "a mixture, and the same as a circuit on a balanced tree"),
    MIXTURE_AS_NETWORK(
            Form.NETWORKS,
            Truth.AVERAGED,
            NaturalPairs.of(RewrittenMixtures::asNetwork)::apply,
            1e-6,
            "a mixture that shows its class, and the same as a naive Bayes network"),
    SPLIT_STATE(
            Form.HMMS,
            Truth.AVERAGED,
            NaturalPairs.of(RewrittenSequences::splitState)::apply,
            1e-6,
            "an HMM, and the same with a state split in two"),
    SIMILAR_HMM(
            Form.HMMS,
            Truth.AVERAGED,
            NaturalPairs.of(RewrittenSequences::similar)::apply,
            1e-6,
            "an HMM, and the same in another basis of its states"),
    REVERSED_ARCS(
            Form.NETWORKS,
            Truth.AVERAGED,
            NaturalPairs.of(RewrittenNetworks::reversedArcs)::apply,
            1e-6,
            "a wide Bayesian network, and the same with a chain of k/2 variables reversed"),
    MORALISED(
            Form.SPIN_STRIPS,
            Truth.AVERAGED,
            NaturalPairs.of(RewrittenNetworks::moralised)::apply,
            1e-6,
            "a Bayesian network on a strip log2(k/2) wide, and the same as a Markov network");

    /** How the distance is known, and the least that can be aimed for. */
    private enum Truth {
        EXACT(1e-12),
        /** Exact, as a known multiple of another pair's. */
        SCALED(Estimate.SMALLEST),
        SAMPLED(1e-4),
        /** A plain average, which doubles resolve down to this. */
        AVERAGED(1e-9);

        private final double least;

        Truth(double least) {
            this.least = least;
        }
    }

    /** Makes the pair, at a size that the family's form has already adjusted. */
    @FunctionalInterface
    interface Generator {
        Instance generate(Shape shape);
    }

    private final Form form;
    private final Truth truth;

    // Every generator is a function of its argument alone.
    @SuppressWarnings("ImmutableEnumChecker")
    private final Generator generator;

    private final double usualDistance;
    private final String description;

    Family(Form form, Truth truth, Generator generator, double usualDistance, String description) {
        this.form = form;
        this.truth = truth;
        this.generator = generator;
        this.usualDistance = usualDistance;
        this.description = description;
    }

    public Form form() {
        return form;
    }

    /** Returns the distance that the family aims for unless it is given another. */
    public double usualDistance() {
        return usualDistance;
    }

    /** Returns the least distance that the family can aim for. */
    double leastDistance() {
        return truth.least;
    }

    boolean isSampled() {
        return truth == Truth.SAMPLED || truth == Truth.AVERAGED;
    }

    public String description() {
        return description + (isSampled() ? "; sampled reference" : "; exact reference");
    }

    static void requireFit(double numbers) {
        Memory.require(150 * numbers, "the instance has " + Memory.count(numbers) + " numbers", "lower n, k or q");
    }

    public Instance generate(Shape asked) {
        Shape shape =
                new Shape(asked.n(), form.width(asked.k()), form.alphabet(asked.q()), asked.distance(), asked.seed());
        requireFit(form.numbers(shape));
        if (shape.distance() < truth.least) {
            throw new RefusalException(
                    Labels.of(this) + " cannot reach the distance " + shape.distance() + "; use dialled");
        }
        return generator.generate(shape);
    }
}
