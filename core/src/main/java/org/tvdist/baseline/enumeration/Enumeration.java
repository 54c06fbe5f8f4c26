package org.tvdist.baseline.enumeration;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tvdist.Guarantee;
import org.tvdist.Method;
import org.tvdist.RefusalException;
import org.tvdist.baseline.density.Density;
import org.tvdist.baseline.density.Likelihood;
import org.tvdist.baseline.density.MixtureDensity;
import org.tvdist.baseline.density.Ulps;
import org.tvdist.baseline.sampling.MonteCarlo;
import org.tvdist.exact.DecimalDensity;
import org.tvdist.exact.Problem;
import org.tvdist.job.Answer;
import org.tvdist.job.Estimator;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.job.Workers;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.network.Conditionals;
import org.tvdist.numeric.CompensatedSum;
import org.tvdist.numeric.Doubles;
import org.tvdist.pair.Cells;
import org.tvdist.pair.Kind;
import org.tvdist.pair.Pair;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Work;

/** The sum over every outcome: in doubles where they resolve it, and otherwise in more and more decimal digits. */
public final class Enumeration implements Estimator {

    private static final int BATCH = 128;
    private static final int FIRST_DIGITS = 45;
    private static final int MOST_DIGITS = 360;
    private static final int MOST_TASKS = 4096;

    /** The scalar steps that add one outcome's difference to a compensated sum. */
    private static final double STEPS_PER_OUTCOME = 3;

    /** Below this many terms in all, decimals finish before the fast path has loaded. */
    private static final double FEW_TERMS = 2000;

    /** Up to this many operations, the sum in doubles is made at once, to see whether it resolves the distance. */
    private static final double QUICK = 0.2 * Operation.PER_SECOND;

    /** The operations that {@code auto} may spend on a sum that it may then have to give up. */
    private static final double MOST_AT_RISK = 10 * Operation.PER_SECOND;

    /** A short sample overstates the distance this many times with a chance of 1 in as many, at most. */
    private static final double MARKOV_FACTOR = 100;

    private final Problem problem;
    private final Pair pair;
    private final Job job;
    private final int[] sizes;
    private final int[] everything;
    private final double terms;
    private List<Likelihood> densities = List.of();
    private double inDoubles = Double.NaN;
    private double likelyLowerBound = Double.NaN;

    public Enumeration(Problem problem, Job job) {
        this.problem = problem;
        this.job = job;
        pair = problem.pair();
        sizes = pair.sizes();
        everything = IntStream.range(0, sizes.length).toArray();
        terms = pair.outcomes() * (terms(pair.p()) + terms(pair.q()));
        // The densities are built only for a domain that might be summed.
        requireFeasible(
                Operation.SCALAR_STEP.times(
                        pair.areBoth(Kind.MIXTURE) ? pair.outcomes() : sizes.length * pair.outcomes()),
                "");
        requireFeasible(doubleCost(), "");
    }

    /** Returns about how many products and sums give the probability of one outcome. */
    static double terms(Model model) {
        double variables = model.variables().size();
        return switch (Kind.of(model)) {
            case MIXTURE -> variables * ((Mixture) model).weights().size();
            case MARKOV_CHAIN, NETWORK -> variables * 8;
            case MARKOV_NETWORK ->
                variables * 8 + ((MarkovNetwork) model).factors().size() * 2.0;
            case HIDDEN_MARKOV -> {
                HiddenMarkovModel hidden = (HiddenMarkovModel) model;
                double states = hidden.start().size();
                yield states * (hidden.length() * states + 4 * variables);
            }
            case CIRCUIT, AUTOMATON ->
                Kind.circuit(model).gates().stream()
                        .mapToDouble(gate -> 1 + gate.children().size())
                        .sum();
        };
    }

    private void requireFeasible(double cost, String how) {
        if (!(cost <= Job.LONGEST)) {
            throw new RefusalException("enumeration would visit " + Memory.count(pair.outcomes()) + " outcomes" + how
                    + ", over an hour of work; use Method.REDUCTION or Method.MONTE_CARLO");
        }
    }

    /** Returns the operations of the first sum, which is in doubles unless it has very few terms. */
    private double doubleCost() {
        if (terms <= FEW_TERMS) {
            return decimalCost(FIRST_DIGITS);
        }
        return pair.areBoth(Kind.MIXTURE)
                ? Operation.VECTOR_STEP.times(terms / sizes.length)
                        + Operation.SCALAR_STEP.times(STEPS_PER_OUTCOME * pair.outcomes())
                : pair.outcomes() * (outcomeWork().operations() + massCost(0) + massCost(1));
    }

    private double massCost(int model) {
        return densities().get(model) instanceof ListedNetwork listed
                ? listed.massWork().operations()
                : 0;
    }

    /** Returns the work of one outcome in the sum over two densities. */
    private Work outcomeWork() {
        return densities()
                .get(0)
                .evaluationWork()
                .plus(densities().get(1).evaluationWork())
                .plus(Operation.FUNCTION, 2)
                .plus(Operation.SCALAR_STEP, sizes.length + STEPS_PER_OUTCOME);
    }

    private double decimalCost(int digits) {
        return terms * Work.ofDecimal(digits).operations();
    }

    /** Returns the sum in doubles, which is made at most once. */
    private double inDoubles() {
        if (Double.isNaN(inDoubles)) {
            inDoubles =
                    pair.areBoth(Kind.MIXTURE) ? sumMixtures((Mixture) pair.p(), (Mixture) pair.q()) : sumDensities();
        }
        return inDoubles;
    }

    private boolean doublesResolve() {
        return worstRounding() <= Answer.EXACT_ROUNDING * inDoubles();
    }

    /** Returns the most that the distance in doubles can be off. */
    private double worstRounding() {
        return Ulps.toShare((pair.areBoth(Kind.MIXTURE) ? mixtureUlps() : densityUlps()) + Ulps.FACTOR);
    }

    /**
     * Returns the worst rounding of the sum over two mixtures. Two mixtures are summed as one list of signed
     * components, each a weight times an entry for every variable.
     */
    private double mixtureUlps() {
        int components = ((Mixture) pair.p()).weights().size()
                + ((Mixture) pair.q()).weights().size();
        return Ulps.FACTOR * (sizes.length + 1) + Ulps.sum(components);
    }

    /**
     * Returns the worst rounding of the sum over two densities. The distance is half of Σ|P − Q|, so it has half of
     * each model's error.
     */
    private double densityUlps() {
        double logOutcomes = pair.logOutcomes();
        return densities().stream()
                        .mapToDouble(density -> density.evaluationUlps(logOutcomes))
                        .sum()
                / 2;
    }

    private List<Likelihood> densities() {
        if (densities.isEmpty()) {
            densities = List.of(likelihood(pair.p()), likelihood(pair.q()));
        }
        return densities;
    }

    private static Likelihood likelihood(Model model) {
        return Kind.of(model) == Kind.MARKOV_NETWORK ? new ListedNetwork((MarkovNetwork) model) : Density.of(model);
    }

    /**
     * Returns whether the sum in doubles is cheaper than the elimination that a Markov network needs for anything else, even for
     * a short sample or the equality test.
     */
    private boolean isCheaperThanElimination() {
        return doubleCost() < Conditionals.cost(pair);
    }

    /**
     * Returns whether the sum in doubles is kept although it is not exact. Decimals are hundreds of times slower, so
     * doubles that reach ε are kept unless an exact sum was asked for, and there is time for it.
     */
    private boolean doublesSuffice() {
        double patience =
                job.options().method() == Method.AUTO ? QUICK : Math.min(Job.LONGEST, job.operationsInTimeLimit());
        return decimalCost(FIRST_DIGITS) > patience
                && worstRounding() <= job.epsilon() * (inDoubles() - worstRounding());
    }

    @Override
    public double cost() {
        if (terms <= FEW_TERMS
                || (doubleCost() > QUICK
                        ? isCheaperThanElimination() || doublesLikelySuffice()
                        : doublesResolve() || doublesSuffice())) {
            return doubleCost();
        }
        return problem.isKnownEqual() ? 0 : doubleCost() + decimalCost(FIRST_DIGITS);
    }

    /** Returns a number that the distance very likely exceeds, or one of at most 0, from a short sample. */
    private double likelyLowerBound() {
        if (Double.isNaN(likelyLowerBound)) {
            likelyLowerBound = new MonteCarlo(problem, job).roughDistance() / MARKOV_FACTOR;
        }
        return likelyLowerBound;
    }

    /** Returns whether a sum in doubles can be expected to reach ε, before it is made. */
    private boolean doublesLikelySuffice() {
        return worstRounding() <= job.epsilon() * likelyLowerBound();
    }

    /** Returns whether the decimals can be expected to end with a result. Any distance that a sample sees needs few. */
    private boolean decimalsLikelySuffice() {
        return decimalCost(MOST_DIGITS) <= Job.LONGEST
                || (decimalCost(FIRST_DIGITS) <= Job.LONGEST && likelyLowerBound() > 0);
    }

    /** Refuses, under {@code auto}, a long sum that may end in a refusal. */
    private void refuseSpeculation(double cost, BooleanSupplier promising) {
        if (job.options().method() == Method.AUTO && cost > MOST_AT_RISK && !promising.getAsBoolean()) {
            throw new RefusalException(
                    "enumeration would take about " + Memory.count(cost / Operation.PER_SECOND) + " s for "
                            + Memory.count(pair.outcomes()) + " outcomes, and may not resolve so small a distance;"
                            + " Method.ENUMERATION tries it");
        }
    }

    @Override
    public Answer estimate() {
        long outcomes = (long) pair.outcomes();
        if (doubleCost() > QUICK && !isCheaperThanElimination()) {
            if (problem.isKnownEqual()) {
                return Answer.equal();
            }
            refuseSpeculation(doubleCost(), () -> doublesLikelySuffice() || decimalsLikelySuffice());
        }
        if (terms > FEW_TERMS) {
            if (doublesResolve()) {
                return Answer.exact(inDoubles(), outcomes);
            }
            if (doublesSuffice()) {
                double sum = inDoubles();
                return new Answer(
                        sum, sum - worstRounding(), sum + worstRounding(), Guarantee.PROVEN, true, outcomes, 1);
            }
            if (problem.isEqual()) {
                return Answer.equal();
            }
        }
        for (int digits = FIRST_DIGITS; digits <= MOST_DIGITS; digits *= 2) {
            requireFeasible(decimalCost(digits), " in " + digits + " digits");
            refuseSpeculation(decimalCost(digits), this::decimalsLikelySuffice);
            job.reconsider(decimalCost(digits));
            double distance = sumDecimals(new MathContext(digits));
            if (distance > Math.max(Math.pow(10, 20 - digits), Answer.SMALLEST / 2)) {
                return Answer.exact(distance, outcomes);
            }
            if (problem.isEqual()) {
                return Answer.equal();
            }
        }
        return Answer.belowRange(Guarantee.PROVEN);
    }

    /**
     * Returns half the sum of a term over the numbers below {@code count}, split in a way that does not depend on the
     * threads.
     */
    private <W> double sum(long count, int threads, Supplier<W> workspaces, Term<W> term) {
        double[] parts = new double[(int) Math.min(count, MOST_TASKS)];
        AtomicLong done = new AtomicLong();
        new Workers<>(workspaces).run(parts.length, threads, (workspace, task) -> {
            CompensatedSum part = new CompensatedSum();
            for (long i = task; i < count; i += parts.length) {
                part.add(term.at(workspace, i));
            }
            parts[task] = part.value();
            job.options().progress().report("enumerating", done.incrementAndGet(), parts.length);
        });
        return Arrays.stream(parts).sum() / 2;
    }

    @FunctionalInterface
    private interface Term<W> {
        double at(W workspace, long index);
    }

    /**
     * Returns the distance between two mixtures. The last variables are tabulated once, so that an outcome costs one
     * multiply-add for each component.
     */
    private double sumMixtures(Mixture p, Mixture q) {
        int split = sizes.length - 1;
        for (long cells = sizes[split]; split > 0 && cells * sizes[split - 1] <= 1024; ) {
            cells *= sizes[--split];
        }
        int[] head = Arrays.copyOf(everything, split);
        List<double[]> tails = new ArrayList<>();
        for (Mixture mixture : List.of(p, q)) {
            for (int c = 0; c < mixture.weights().size(); c++) {
                tails.add(MixtureDensity.joint(mixture, c, split, sizes.length));
            }
        }
        return sum(
                (long) Cells.count(head, sizes),
                job.options().threads(),
                () -> new double[tails.get(0).length],
                (differences, cell) -> {
                    int[] outcome = new int[head.length];
                    Cells.assign(head, sizes, cell, outcome);
                    Arrays.fill(differences, 0);
                    Counter.addCall(
                            0,
                            (double) tails.size() * differences.length,
                            STEPS_PER_OUTCOME * differences.length + 6.0 * tails.size() * head.length);
                    for (int t = 0; t < tails.size(); t++) {
                        boolean ofP = t < p.weights().size();
                        Mixture mixture = ofP ? p : q;
                        int c = ofP ? t : t - p.weights().size();
                        double factor = mixture.weights().get(c).doubleValue();
                        for (int v = 0; v < head.length; v++) {
                            factor *= mixture.row(c, v).get(outcome[v]).doubleValue();
                        }
                        Doubles.addMultiple(differences, tails.get(t), ofP ? factor : -factor);
                    }
                    CompensatedSum total = new CompensatedSum();
                    for (double difference : differences) {
                        total.add(Math.abs(difference));
                    }
                    return total.value();
                });
    }

    private double sumDensities() {
        Likelihood p = densities().get(0);
        Likelihood q = densities().get(1);
        long outcomes = (long) pair.outcomes();
        Work perOutcome = outcomeWork();
        record Workspace(
                Likelihood.Evaluator p, Likelihood.Evaluator q, int[][] batch, double[] first, double[] second) {}
        Supplier<Workspace> workspaces = () -> new Workspace(
                p.evaluator(BATCH),
                q.evaluator(BATCH),
                new int[BATCH][sizes.length],
                new double[BATCH],
                new double[BATCH]);
        return sum((outcomes + BATCH - 1) / BATCH, job.options().threads(), workspaces, (work, index) -> {
            int count = (int) Math.min(BATCH, outcomes - index * BATCH);
            Cells.assign(everything, sizes, index * BATCH, work.batch[0]);
            for (int i = 1; i < count; i++) {
                System.arraycopy(work.batch[i - 1], 0, work.batch[i], 0, sizes.length);
                Cells.advance(sizes, work.batch[i]);
            }
            work.p.logs(work.batch, work.first);
            work.q.logs(work.batch, work.second);
            Counter.add(perOutcome, BATCH);
            CompensatedSum total = new CompensatedSum();
            for (int i = 0; i < count; i++) {
                total.add(Math.abs(Math.exp(work.first[i]) - Math.exp(work.second[i])));
            }
            return total.value();
        });
    }

    /**
     * Returns the distance in decimals. Terms are scaled up by a power of ten while they are summed, so that none is
     * lost to underflow.
     */
    private double sumDecimals(MathContext digits) {
        Function<int[], BigDecimal> p = DecimalDensity.of(pair.p(), digits);
        Function<int[], BigDecimal> q = DecimalDensity.of(pair.q(), digits);
        int threads = terms <= FEW_TERMS ? 1 : job.options().threads();
        int shift = digits.getPrecision() > 200 ? 100 : 0;
        return sum((long) pair.outcomes(), threads, () -> new int[sizes.length], (outcome, cell) -> {
                    Cells.assign(everything, sizes, cell, outcome);
                    return p.apply(outcome)
                            .subtract(q.apply(outcome), digits)
                            .abs()
                            .scaleByPowerOfTen(shift)
                            .doubleValue();
                })
                / Math.pow(10, shift);
    }
}
