package org.tvdist.reduction;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.tvdist.Guarantee;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.job.Outcome;
import org.tvdist.job.Workers;
import org.tvdist.numeric.Doubles;
import org.tvdist.spi.CertifiedSparsifier;
import org.tvdist.spi.Sparsifier;

/**
 * Runs whose relative variance is certified step by step, combined by a robust mean (docs/theory.md).
 *
 * <p>It stands in for the paper's Lemmas 3.2 and 4.1. There the steps' errors multiply, and here their second moments do.
 */
final class ProvenSchedule {
    /** The most relative variance of one run. Less needs larger runs; more wastes rows, by the factor v / ln(1 + v). */
    static final double RUN_VARIANCE = 0.25;

    /** The price of a row in plain rows, with the sparsifier's certificate and with that for siblings. */
    static final double CERTIFIED_PRICE = 2.5;

    static final double SIBLING_PRICE = 5;

    private static final int PILOT_RUNS = 3;

    /** The allowances are this much above what the pilot spent. The excess comes early, as a reserve. */
    private static final double RESERVE = 0.15;

    /** The share of an attempt's η for the result of all its runs. The rest serves a job that is stopped. */
    private static final double FINISHED_SHARE = 0.95;

    /** Each prefix of the runs that a stopped job may use is this share of the next longer one. */
    private static final double PREFIX_RATIO = 0.75;

    /**
     * One way to reach ε.
     *
     * @param variance the bound on a run's relative variance
     * @param widest the rows that a step's work and memory come to
     * @param runCost the nanoseconds of one run
     */
    record Design(Budget budget, double variance, double widest, double runCost) {
        double cost(Job job) {
            return runsNeeded(variance, job) * runCost;
        }
    }

    private final Plan plan;
    private final Sparsifier sparsifier;
    private final Job job;
    private final Design design;

    /** May make a pilot, which only sizes the runs: their guarantee does not rest on it. */
    ProvenSchedule(Plan plan, Sparsifier sparsifier, Job job) {
        this.plan = plan;
        this.sparsifier = sparsifier;
        this.job = job;
        Design unrelated = forUnrelatedRows();
        int pilotRows = pilotRows(plan.rank());
        boolean worthTrying = allowsSiblingDraws(sparsifier)
                && plan.steps().stream().noneMatch(Step.Join.class::isInstance)
                && unrelated.budget.rows() > 2 * pilotRows;
        Design bySiblings = worthTrying ? bySiblings(pilotRows) : unrelated;
        design = bySiblings.cost(job) < unrelated.cost(job) ? bySiblings : unrelated;
    }

    static boolean allowsSiblingDraws(Sparsifier sparsifier) {
        return sparsifier instanceof CertifiedSparsifier certified && certified.allowsSiblingDraws();
    }

    /** With fewer rows, a step's fixed cost would show, and a direction would have too few to certify well. */
    static int pilotRows(int rank) {
        return Math.max(256, 16 * rank);
    }

    /** Returns the runs with which the next attempt reaches ε. A hundredth of it is left for the plan's rounding. */
    static double runsNeeded(double variance, Job job) {
        return Catoni.valuesNeeded(
                variance,
                0.99 * job.epsilon(),
                FINISHED_SHARE * job.nextAttempt().eta());
    }

    /** Gives every random step the same variance. A join can draw pairs and then sparsify. */
    private Design forUnrelatedRows() {
        long steps = plan.steps().stream()
                .mapToLong(step -> step instanceof Step.Join ? 2 : step instanceof Step.Extend ? 1 : 0)
                .sum();
        double stepVariance = Math.expm1(Math.log1p(RUN_VARIANCE) / Math.max(1, steps - 1));
        double rows = Math.ceil(plan.rank() / stepVariance);
        double widest = Math.max(rows, plan.sensitivity() / stepVariance / 4);
        return new Design(
                Budget.certified((int) rows, job.options().allPairs(), stepVariance),
                RUN_VARIANCE,
                widest,
                CERTIFIED_PRICE * widest * plan.rowCost(0));
    }

    /** Gives each step a share of the variance in proportion to what it certified in the pilot. */
    private Design bySiblings(int pilotRows) {
        int steps = plan.steps().size();
        double[] unlimited = new double[steps];
        unlimited[0] = Double.POSITIVE_INFINITY;
        double[] spent = new double[steps];
        Run.Result[] pilots = new Run.Result[PILOT_RUNS];
        new Workers<>(() -> new Run(plan, sparsifier, job))
                .run(
                        PILOT_RUNS,
                        job.options().threads(),
                        (run, i) -> pilots[i] =
                                run.run(Budget.bySiblings(pilotRows, unlimited), false, job.random("certificate", i)));
        for (Run.Result pilot : pilots) {
            Doubles.addMultiple(spent, pilot.spent(), 1.0 / PILOT_RUNS);
        }
        double total = Math.max(Arrays.stream(spent).sum(), job.epsilon() * job.epsilon() / 16);
        // Every step gets something, since a run may meet what the pilot did not.
        Arrays.setAll(spent, step -> spent[step] + RESERVE * total * (step == 0 ? 0.75 : 0.25 / (steps - 1)));
        double needed = (1 + RESERVE) * total;
        double logMoment = Math.min(Math.log1p(RUN_VARIANCE), needed);
        double scale = logMoment / Arrays.stream(spent).sum();
        double rows = Math.ceil(pilotRows * (needed / logMoment));
        Budget budget = Budget.bySiblings(
                (int) rows, Arrays.stream(spent).map(share -> scale * share).toArray());
        return new Design(budget, Math.expm1(logMoment), 2 * rows, SIBLING_PRICE * rows * plan.rowCost(0));
    }

    Design design() {
        return design;
    }

    Outcome estimate() {
        Budget budget = design.budget;
        Runs runs = new Runs(plan, sparsifier, job, false);
        double needed = runsNeeded(design.variance, job);
        String what = "the proven schedule needs " + Memory.count(needed) + " runs of " + Memory.count(budget.rows())
                + " rows";
        Memory.require(runs.bytes(1.5 * design.widest, budget.allPairs()), what, "use --schedule adaptive");
        if (runs.samples(budget)) {
            job.reconsider(design.cost(job));
            job.requireFeasible(design.cost(job), what);
        }
        Runs.Sample sample = runs.make("runs", budget, 2);
        if (sample.isExact()) {
            return runs.exact(sample);
        }
        runs.extend(sample, "runs", budget, (long) needed);
        return sample.stopped
                ? stopped(runs, sample, needed)
                : outcome(sample, (int) sample.count(), 0.99 * job.epsilon());
    }

    /**
     * How many runs finish may depend on their values, and the theorem needs a number that does not. So it is applied to
     * prefixes whose lengths are fixed in advance. Each gets an equal share of η, and so does the lower bound.
     */
    private Outcome stopped(Runs runs, Runs.Sample sample, double needed) {
        double[] lengths = DoubleStream.iterate(
                        needed, length -> length >= 1, length -> Math.floor(PREFIX_RATIO * length))
                .skip(1)
                .toArray();
        double eta = (1 - FINISHED_SHARE) * runs.attempt().eta() / (lengths.length + 1);
        int prefix = (int) Arrays.stream(lengths)
                .filter(length -> length <= sample.count())
                .max()
                .orElse(0);
        double epsilon = Catoni.epsilonFor(design.variance, prefix, eta);
        return Double.isNaN(epsilon) ? runs.unfinished(eta) : outcome(sample, prefix, epsilon);
    }

    private Outcome outcome(Runs.Sample sample, int runs, double epsilon) {
        double mean = Catoni.mean(Arrays.copyOf(sample.sums.getElements(), runs), design.variance, epsilon);
        return new Outcome(
                plan.toDistance(mean),
                plan.toDistance(mean / (1 + epsilon) - plan.rounding(mean)),
                plan.toDistance(mean / (1 - epsilon) + plan.rounding(mean / (1 - epsilon))),
                Guarantee.PROVEN,
                !sample.stopped,
                sample.rows,
                runs);
    }
}
