package org.tvdist.baseline.deterministic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tvdist.RefusalException;
import org.tvdist.baseline.density.Ulps;
import org.tvdist.exact.Problem;
import org.tvdist.job.Answer;
import org.tvdist.job.Estimator;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.job.Workers;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.pair.Kind;
import org.tvdist.pair.Pair;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Stop;
import org.tvdist.work.TimeUp;
import org.tvdist.work.Work;

/**
 * Bounds from the likelihood ratio's distribution, after Feng, Liu and Liu. Merging its atoms within buckets can only
 * lower the distance, and spreading them to the buckets' ends can only raise it. Buckets shrink until the two agree.
 *
 * <p>An atom is held as mass p + q and difference p − q, so that a tiny distance is never a difference of large sums.
 *
 * <p><i>On Deterministically Approximating Total Variation Distance</i> (SODA 2024).
 */
public final class Deterministic implements Estimator {
    private static final double FIRST_SPACING = 0.25;
    private static final double LARGEST_LOG_RATIO = 30;
    private static final double SMALLEST = 1e-280;

    /** The scalar steps that move one atom. */
    private static final double STEPS_PER_ATOM = 6;

    /** One step, by [state][symbol]: (P + Q) / 2 and (P − Q) / 2. */
    private record Move(double[][] mean, double[][] half) {}

    /**
     * What one pass over the steps found.
     *
     * @param additions the most terms that were added into one bucket, summed over the steps
     */
    private record Pass(double distance, double additions) {}

    private final Problem problem;
    private final Job job;
    private final List<Move> moves = new ArrayList<>();
    private final boolean remembers;
    private final int states;
    private final double transitions;
    private final double scale;

    public Deterministic(Problem problem, Job job) {
        this.problem = problem;
        this.job = job;
        Pair pair = problem.pair();
        if (!fits(pair.p()) || !fits(pair.q())) {
            throw new RefusalException("deterministic needs products or Markov chains");
        }
        remembers = Kind.of(pair.p()) == Kind.MARKOV_CHAIN || Kind.of(pair.q()) == Kind.MARKOV_CHAIN;
        states = remembers ? pair.variables().get(0).size() : 1;
        boolean homogeneous = pair.areBoth(Kind.MARKOV_CHAIN);
        for (int t = 0; t < pair.variables().size(); t++) {
            moves.add(homogeneous && t > 1 ? moves.get(1) : move(pair, t));
        }
        transitions = moves.stream()
                .mapToDouble(move -> (double) move.mean.length * move.mean[0].length)
                .sum();
        scale = largestStep();
    }

    private static boolean fits(Model model) {
        return switch (Kind.of(model)) {
            case MARKOV_CHAIN -> true;
            case MIXTURE -> ((Mixture) model).weights().size() == 1;
            case HIDDEN_MARKOV, NETWORK, MARKOV_NETWORK, CIRCUIT, AUTOMATON -> false;
        };
    }

    private Move move(Pair pair, int t) {
        int symbols = pair.variables().get(t).size();
        Move move = new Move(new double[t == 0 ? 1 : states][symbols], new double[t == 0 ? 1 : states][symbols]);
        Counter.add(Work.EXACT_DIFFERENCE, (double) move.mean.length * symbols);
        for (int state = 0; state < move.mean.length; state++) {
            Probabilities p = row(pair.p(), t, state);
            Probabilities q = row(pair.q(), t, state);
            for (int s = 0; s < symbols; s++) {
                move.mean[state][s] = (p.get(s).doubleValue() + q.get(s).doubleValue()) / 2;
                move.half[state][s] = p.get(s).minus(q.get(s)) / 2;
            }
        }
        return move;
    }

    private static Probabilities row(Model model, int t, int state) {
        if (Kind.of(model) == Kind.MARKOV_CHAIN) {
            MarkovChain chain = (MarkovChain) model;
            return t == 0 ? chain.start() : chain.transition().get(state);
        }
        return ((Mixture) model).row(0, t);
    }

    /**
     * Returns the largest distance between the models' rows at one step, which is of the order of their distance or
     * below.
     */
    private double largestStep() {
        double largest = 0;
        double[] reach = {1};
        for (Move move : moves) {
            double[] next = new double[states];
            double apart = 0;
            Stop.check();
            for (int state = 0; state < move.mean.length; state++) {
                for (int s = 0; s < move.mean[state].length; s++) {
                    apart += reach[state] * Math.abs(move.half[state][s]);
                    next[remembers ? s : 0] += reach[state] * move.mean[state][s];
                }
            }
            largest = Math.max(largest, apart);
            reach = next;
        }
        return largest;
    }

    private double buckets(double spacing) {
        return Math.ceil(Math.log(2 * LARGEST_LOG_RATIO / scale) / spacing);
    }

    @Override
    public double cost() {
        double spacing = Math.min(FIRST_SPACING, Math.sqrt(20 * job.epsilon() / moves.size()));
        return scale < SMALLEST ? Double.POSITIVE_INFINITY : cost(spacing);
    }

    private double cost(double spacing) {
        // There are two passes, and buckets on both sides of 0.
        return Operation.SCALAR_STEP.times(4 * STEPS_PER_ATOM * transitions * buckets(spacing));
    }

    @Override
    public Answer estimate() {
        if (scale < SMALLEST) {
            if (problem.isEqual()) {
                return Answer.equal();
            }
            throw new RefusalException("the distance is too small for deterministic; use Method.REDUCTION");
        }
        Answer reached = Answer.unknown(Double.NaN, 0, 0);
        requireResolved(rounding(transitions));
        for (double spacing = FIRST_SPACING; ; ) {
            String what = "deterministic needs " + Memory.count(2 * buckets(spacing)) + " buckets";
            job.reconsider(cost(spacing));
            job.requireFeasible(cost(spacing), what);
            Memory.require(160 * buckets(spacing) * states, what, "raise Options.withEpsilon");
            double[] grid = grid(spacing);
            Pass[] passes = new Pass[2];
            try {
                new Workers<>(() -> grid)
                        .run(2, job.options().threads(), (ends, side) -> passes[side] = pass(ends, side == 1));
            } catch (TimeUp stopped) {
                return reached;
            }
            double rounding = rounding(Math.max(passes[0].additions, passes[1].additions));
            double lower = passes[0].distance * (1 - rounding);
            double upper = Math.min(1, passes[1].distance * (1 + rounding));
            double gap = (upper - lower) / (upper + lower);
            reached = Answer.between(lower, upper, job.epsilon(), grid.length);
            if (reached.converged()) {
                return reached;
            }
            requireResolved(rounding);
            // The gap falls about as the square of the spacing.
            spacing *= Math.max(0.2, Math.min(0.7, 0.9 * Math.sqrt(job.epsilon() / gap)));
        }
    }

    /** Returns the most that rounding moves a pass, as a share of the distance. */
    private double rounding(double additions) {
        return Ulps.toShare(4 * (Ulps.FACTOR * moves.size() + Ulps.sum(additions)));
    }

    private void requireResolved(double rounding) {
        if (rounding >= job.epsilon()) {
            throw new RefusalException(
                    "deterministic rounds by more than epsilon at this length and alphabet; Options.withEpsilon must be above "
                            + (float) rounding);
        }
    }

    /** Returns bucket ends for (p − q)/(p + q): even in the log ratio near 0, and geometric beyond the scale. */
    private double[] grid(double spacing) {
        int side = (int) buckets(spacing);
        double[] positive = IntStream.rangeClosed(1, side)
                .mapToDouble(j -> j == side ? 1 : Math.tanh(scale * Math.sinh(j * spacing) / 2))
                .distinct()
                .toArray();
        double[] ends = new double[2 * positive.length + 1];
        for (int j = 0; j < positive.length; j++) {
            ends[positive.length + 1 + j] = positive[j];
            ends[positive.length - 1 - j] = -positive[j];
        }
        return ends;
    }

    private Pass pass(double[] ends, boolean spread) {
        double[][] masses = new double[states][ends.length];
        double[][] differences = new double[states][ends.length];
        double[][] nextMasses = new double[states][ends.length];
        double[][] nextDifferences = new double[states][ends.length];
        masses[0][ends.length / 2] = 2;
        double additions = 0;
        for (Move move : moves) {
            Counter.addCall(0, 0, STEPS_PER_ATOM * move.mean.length * move.mean[0].length * ends.length);
            for (int state = 0; state < move.mean.length; state++) {
                for (int s = 0; s < move.mean[state].length; s++) {
                    int to = remembers ? s : 0;
                    Stop.check();
                    additions += shift(
                            ends,
                            masses[state],
                            differences[state],
                            move.mean[state][s],
                            move.half[state][s],
                            nextMasses[to],
                            nextDifferences[to],
                            spread);
                }
            }
            for (int state = 0; state < states; state++) {
                for (int j = 0; j < ends.length; j++) {
                    masses[state][j] = nextMasses[state][j];
                    differences[state][j] = spread ? nextMasses[state][j] * ends[j] : nextDifferences[state][j];
                }
                Arrays.fill(nextMasses[state], 0);
                Arrays.fill(nextDifferences[state], 0);
            }
        }
        double distance = Arrays.stream(differences)
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .sum()
                / 2;
        return new Pass(distance, additions);
    }

    /**
     * Multiplies every atom by one symbol's probabilities, and returns the most terms that this added into one bucket. The
     * atoms keep their order, so one sweep finds the buckets.
     */
    private static int shift(
            double[] ends,
            double[] masses,
            double[] differences,
            double mean,
            double half,
            double[] toMasses,
            double[] toDifferences,
            boolean spread) {
        int bucket = 0;
        int lastBucket = 0;
        int termsInBucket = 0;
        int mostTerms = 0;
        for (int j = 0; j < ends.length; j++) {
            double mass = masses[j] * mean + differences[j] * half;
            if (mass < Double.MIN_NORMAL) {
                continue;
            }
            double difference = differences[j] * mean + masses[j] * half;
            while (bucket < ends.length - 2 && difference > ends[bucket + 1] * mass) {
                bucket++;
            }
            while (bucket > 0 && difference < ends[bucket] * mass) {
                bucket--;
            }
            termsInBucket = bucket == lastBucket ? termsInBucket + 1 : 1;
            lastBucket = bucket;
            mostTerms = Math.max(mostTerms, termsInBucket);
            if (spread) {
                // Each share comes from its own end, so that a tiny one is not lost beside a large one. They are
                // divided by their own sum, because near ±1 a bucket is hardly wider than the rounding.
                double down = Math.max(0, ends[bucket + 1] - difference / mass);
                double up = Math.max(0, difference / mass - ends[bucket]);
                double share = mass / (down + up);
                toMasses[bucket] += down * share;
                toMasses[bucket + 1] += up * share;
            } else {
                toMasses[bucket] += mass;
                toDifferences[bucket] += difference;
            }
        }
        return spread ? 2 * mostTerms : mostTerms;
    }
}
