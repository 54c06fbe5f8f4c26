package org.tvdist.reduction;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tvdist.RefusalException;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.numeric.Block;
import org.tvdist.numeric.Extension;
import org.tvdist.spi.CertifiedSparsifier;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;

/**
 * One thread's runs of a plan, in doubles. Once its buffers have grown, only the audit allocates.
 *
 * <p>This is the loop of the paper's Algorithm 1 and the bottom-up construction of its section 4.2, in the plan's
 * basis.
 */
final class Run {
    private final Plan plan;
    private final Job job;
    private final Sparsifier sparsifier;
    private final Pairing.Scorer scorer;
    private final Pairing pairing = new Pairing();
    private final Audit.Meter meter = new Audit.Meter();
    private final Selection kept = new Selection();
    private final Extension extension = new Extension(true);
    private Block candidates = new Block();
    private final List<Block> coresets = new ArrayList<>();
    private double[] scores = new double[0];
    private final SiblingSampler siblings = new SiblingSampler();
    private boolean sampled;
    private int mostRows;

    /** The rows to keep. A step that overruns its certified variance raises it for the rest of the run. */
    private double target;

    /**
     * What one run found.
     *
     * @param sum Σ|row| at the root, an unbiased estimate
     * @param sampled whether anything was left to chance
     * @param rows the largest coreset
     * @param masses for each landmark, what the audit measured; empty if it was not asked to
     * @param spent for each step, ln(1 + its certified variance); empty unless rows keep one child each
     */
    record Result(double sum, boolean sampled, int rows, double[][] masses, double[] spent) {}

    Run(Plan plan, Sparsifier sparsifier, Job job) {
        this.plan = plan;
        this.job = job;
        this.sparsifier = sparsifier.forThread();
        this.scorer = this.sparsifier::scores;
    }

    Result run(Budget budget, boolean audited, RandomGenerator random) {
        return run(budget, audited, null, random);
    }

    /** Returns the root's coreset, after a run that was traced. */
    Block root() {
        return coresets.get(0);
    }

    /** A run that is traced thins the root's rows too. */
    Result run(Budget budget, boolean audited, @Nullable Trace trace, RandomGenerator random) {
        double[][] masses = new double[audited ? plan.landmarks().size() : 0][];
        int landmark = 0;
        sampled = false;
        mostRows = 0;
        target = budget.rows();
        VarianceAccount account = new VarianceAccount(budget.allowances());
        int depth = 0;
        int last = plan.steps().size() - 1;
        for (int s = 0; s <= last; s++) {
            job.checkTime();
            Step step = plan.steps().get(s);
            boolean drawn = false;
            Block.Future future =
                    budget.isGuided() && s < last ? budget.futures().get(s) : null;
            if (s < last
                    && trace == null
                    && step instanceof Step.Extend extend
                    && scoresFirst(coresets.get(depth - 1), extend, budget)) {
                extension
                        .set(coresets.get(depth - 1), extend.matrices(), extend.symbols(), random)
                        .setFuture(future);
                kept.clear();
                sparsify(extension, budget, random);
                extension.select(kept, candidates);
                candidates = coresets.set(depth - 1, candidates);
                mostRows = Math.max(mostRows, kept.size());
            } else {
                if (step instanceof Step.Start start) {
                    candidates.setCopy(start.rows());
                    if (++depth > coresets.size()) {
                        coresets.add(new Block());
                    }
                } else if (step instanceof Step.Extend extend) {
                    candidates.setProduct(coresets.get(depth - 1), extend.matrices(), extend.symbols(), extend.rank());
                } else {
                    depth--;
                    drawn = join((Step.Join) step, coresets.get(depth - 1), coresets.get(depth), budget, random);
                }
                // The root's rows are only summed, so thinning them would add error and save nothing.
                if (s < last || trace != null) {
                    candidates.setFuture(future);
                    choose(step instanceof Step.Start && s < last, budget, account, s, random);
                    coresets.get(depth - 1).setSelection(candidates, kept);
                    mostRows = Math.max(mostRows, kept.size());
                }
            }
            if (trace != null) {
                record(step, drawn, trace);
            }
            if (landmark < masses.length && plan.landmarks().get(landmark).step() == s) {
                masses[landmark] = meter.masses(
                        coresets.get(depth - 1), plan.landmarks().get(landmark).probes());
                landmark++;
            }
        }
        return new Result(candidates.absoluteSum(), sampled, Math.max(1, mostRows), masses, account.spent());
    }

    private void record(Step step, boolean drawn, Trace trace) {
        if (step instanceof Step.Start) {
            trace.start(kept);
        } else if (step instanceof Step.Extend extend) {
            trace.extend(kept, extend.symbols());
        } else if (drawn) {
            pairing.record(kept, trace);
        } else {
            trace.joinAll(kept);
        }
    }

    private double[] scores(int count) {
        if (scores.length < count) {
            scores = new double[count];
        }
        return scores;
    }

    /** Returns whether the pairs were drawn. */
    private boolean join(Step.Join join, Block left, Block right, Budget budget, RandomGenerator random) {
        double draws = 2.0 * budget.rows();
        Pairing.Scorer by = scorer;
        if (budget.certified() && !budget.allPairs() && !Pairing.allAreCheaper(left, right, 0)) {
            CertifiedSparsifier certified = (CertifiedSparsifier) sparsifier;
            by = certified::certify;
            double both =
                    certified.certify(left, scores(left.count())) * certified.certify(right, scores(right.count()));
            draws = Math.ceil(both / budget.stepVariance());
        }
        if (budget.allPairs() || Pairing.allAreCheaper(left, right, draws)) {
            pairing.all(left, right, join.core(), join.rank(), candidates);
            return false;
        }
        sampled = true;
        int plain = budget.isGuided() ? budget.rows() : 0;
        Pairing.Design design = new Pairing.Design(by, (int) draws, plain, !budget.certified());
        pairing.draw(left, right, join.core(), design, random, candidates);
        return true;
    }

    private void choose(boolean isLeaf, Budget budget, VarianceAccount account, int step, RandomGenerator random) {
        kept.clear();
        if (isLeaf || candidates.count() <= target) {
            keepAll();
        } else if (budget.allowances().length > 0) {
            keepOneChildEach(account, step, random);
        } else {
            sparsify(candidates, budget, random);
        }
    }

    private void keepAll() {
        candidates.norms(scores(candidates.count()));
        for (int row = 0; row < candidates.count(); row++) {
            if (scores[row] > 0) {
                kept.keep(row, 1);
            }
        }
    }

    private void keepOneChildEach(VarianceAccount account, int step, RandomGenerator random) {
        sampled = true;
        int repeats = account.pay(step, siblings.certify(candidates, target));
        if (repeats > 1) {
            Memory.require(
                    8.0 * plan.doublesPerRow() * target * repeats,
                    "a step's certificate asks for " + Memory.count(target * repeats) + " rows",
                    "use --schedule adaptive");
        }
        siblings.draw(repeats, random, kept);
        target *= repeats;
    }

    /** A proof needs true norms, so it forms every child. */
    private boolean scoresFirst(Block parents, Step.Extend extend, Budget budget) {
        return sparsifier.looksAhead()
                && !budget.certified()
                && budget.allowances().length == 0
                && (double) parents.count() * extend.symbols() > target
                && Costs.scoresFirst(extend.symbols(), extend.inner(), extend.rank(), budget.clusters());
    }

    private void sparsify(Rows rows, Budget budget, RandomGenerator random) {
        sampled = true;
        int count = rows.count();
        int allowed = budget.rows();
        if (budget.certified()) {
            CertifiedSparsifier certified = (CertifiedSparsifier) sparsifier;
            allowed = (int) Math.max(1, Math.ceil(certified.certify(rows, scores(count)) / budget.stepVariance()));
            certified.draw(rows, scores, allowed, random, kept);
        } else {
            sparsifier.sparsify(rows, allowed, random, kept);
        }
        boolean valid = kept.size() <= allowed;
        for (int i = 0; i < kept.size(); i++) {
            valid &= kept.index(i) >= 0
                    && kept.index(i) < count
                    && kept.weight(i) >= 0
                    && kept.weight(i) <= Double.MAX_VALUE;
        }
        if (!valid) {
            throw new RefusalException("the sparsifier '" + sparsifier.name()
                    + "' went over its budget, kept a row that does not exist, or gave a negative or infinite weight");
        }
    }
}
