package org.tvdist.exact;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.job.Job;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Model;
import org.tvdist.model.SequenceModel;
import org.tvdist.model.Variable;
import org.tvdist.network.CycleGroups;
import org.tvdist.pair.Cells;
import org.tvdist.pair.Kind;
import org.tvdist.pair.Pair;
import org.tvdist.work.Stop;

/**
 * Tests whether two models are one distribution, by comparing their polynomials at a random point modulo a random
 * 192-bit prime. "Different" is certain; "equal" is wrong with probability below 2^-100 (docs/theory.md).
 */
final class Equality {
    private static final int PRIME_BITS = 192;

    /** BigInteger then passes a composite with probability below 2^-128. */
    private static final int CERTAINTY = 128;

    /** The test runs before any method if it costs no more than drawing this many sequences. */
    private static final double FEW_SAMPLES = 16;

    /** Two tables are compared over the parents of both only up to this many cells. */
    private static final double MOST_JOINT_CELLS = 1 << 24;

    /** Not the job's seed, which whoever wrote the models may know. A prime is slow to find, so it waits for a need. */
    private static final class Secret {
        static final SecureRandom RANDOM = new SecureRandom();
        static final BigInteger PRIME = drawPrime(PRIME_BITS, RANDOM);
    }

    private final Pair pair;
    private final Polynomial p;
    private final Polynomial q;

    /** The number of states of each variable that is read. */
    private final int[] sizes;

    private Equality(Pair pair) {
        this.pair = pair;
        Model first = deciding(pair.p(), pair);
        p = new Polynomial(first);
        q = new Polynomial(deciding(pair.q(), pair));
        sizes = Pair.sizes(pair.variables().subList(0, first.variables().size()));
    }

    /** Returns each odd prime of this many bits with the same chance. BigInteger's own search favours those after long gaps. */
    static BigInteger drawPrime(int bits, Random random) {
        while (true) {
            BigInteger candidate = new BigInteger(bits, random).setBit(bits - 1).setBit(0);
            if (candidate.isProbablePrime(CERTAINTY)) {
                return candidate;
            }
        }
    }

    /**
     * Returns the part of one model that decides equality. Two sequences that agree for as many steps as they have states
     * together agree for ever (docs/theory.md).
     */
    private static Model deciding(Model model, Pair pair) {
        return pair.areSequences() ? ((SequenceModel) model).firstSteps(stepsToTest(pair)) : model;
    }

    private static int stepsToTest(Pair pair) {
        return Math.min(((SequenceModel) pair.p()).length(), states(pair.p()) + states(pair.q()));
    }

    private static int states(Model sequence) {
        return ((SequenceModel) sequence).start().size();
    }

    /**
     * Returns whether the test costs next to nothing: on Markov networks whose tables settle it, or on sequences so long that it
     * costs less than a few samples of them.
     */
    static boolean isNegligibleWork(Pair pair) {
        if (!pair.areSequences()) {
            return Interactions.appliesTo(pair) || haveSameFactors(pair);
        }
        SequenceModel first = (SequenceModel) pair.p();
        double symbols = first.channels().stream().mapToDouble(Variable::size).sum();
        double parameters = Stream.of(pair.p(), pair.q())
                .mapToDouble(model -> states(model) * (states(model) + symbols))
                .sum();
        return stepsToTest(pair) * parameters <= FEW_SAMPLES * pair.variables().size();
    }

    /** Returns whether two Markov networks have the same factors, in any order. */
    private static boolean haveSameFactors(Pair pair) {
        return pair.areBoth(Kind.MARKOV_NETWORK) && counted(pair.p()).equals(counted(pair.q()));
    }

    private static Map<MarkovNetwork.Factor, Long> counted(Model network) {
        return ((MarkovNetwork) network)
                .factors().stream().collect(Collectors.groupingBy(factor -> factor, Collectors.counting()));
    }

    static boolean holds(Pair pair) {
        if (pair.areBoth(Kind.NETWORK) && sameTables((BayesianNetwork) pair.p(), (BayesianNetwork) pair.q())) {
            return true;
        }
        if (haveSameFactors(pair)) {
            return true;
        }
        if (Interactions.appliesTo(pair)) {
            return Interactions.agree(pair);
        }
        Equality test = new Equality(pair);
        return test.passesScreen() && test.holdsAtRandomPoint();
    }

    /**
     * Returns whether the models agree modulo a small prime. Nearly all pairs that differ fail this, and it is quick
     * enough to ask of every pair.
     */
    private boolean passesScreen() {
        try {
            return agree(
                    new SmallResidues((v, state) -> Math.floorMod(Job.derive(v, state), SmallResidues.PRIME)),
                    new SmallResidues((v, state) -> 1));
        } catch (ArithmeticException unluckyPrime) {
            return true;
        }
    }

    private boolean holdsAtRandomPoint() {
        int bytes = PRIME_BITS / Byte.SIZE;
        List<List<BigInteger>> point = new ArrayList<>();
        for (int size : sizes) {
            Stop.check();
            byte[] randomBytes = new byte[size * bytes];
            Secret.RANDOM.nextBytes(randomBytes);
            point.add(IntStream.range(0, size)
                    .mapToObj(s -> new BigInteger(1, randomBytes, s * bytes, bytes))
                    .toList());
        }
        return agree(
                new Residues(Secret.PRIME, point::get),
                new Residues(Secret.PRIME, v -> Collections.nCopies(sizes[v], BigInteger.ONE)));
    }

    /** Returns whether P·(mass of Q) equals Q·(mass of P) at the point. */
    private <T> boolean agree(Algebra<T> at, Algebra<T> mass) {
        T first = p.evaluate(at);
        T second = q.evaluate(at);
        return (Kind.of(pair.q()).isNormalised() ? first : at.times(first, q.evaluate(mass)))
                .equals(Kind.of(pair.p()).isNormalised() ? second : at.times(second, p.evaluate(mass)));
    }

    /**
     * Returns whether two networks have the same tables, in whatever order they list the parents, and with variables that
     * they order differently taken as one. This settles copies of a network that is too wide to evaluate.
     */
    private static boolean sameTables(BayesianNetwork p, BayesianNetwork q) {
        CycleGroups groups = new CycleGroups(p, q);
        int[] sizes = Pair.sizes(p.variables());
        int[] outcome = new int[sizes.length];
        return IntStream.range(0, groups.sizes().length).allMatch(group -> {
            if (Arrays.stream(groups.variables(group)).allMatch(v -> p.table(v).equals(q.table(v)))) {
                return true;
            }
            int[] read = groups.variables(groups.scope(group));
            double cells = Cells.count(read, sizes);
            return cells <= MOST_JOINT_CELLS
                    && IntStream.range(0, (int) cells).allMatch(cell -> {
                        Stop.check();
                        Cells.assign(read, sizes, cell, outcome);
                        return groups.chance(p, group, outcome).equals(groups.chance(q, group, outcome));
                    });
        });
    }
}
