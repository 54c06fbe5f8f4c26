package org.tvdist.reduction;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.tvdist.Guarantee;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.Schedule;
import org.tvdist.contract.Guard;
import org.tvdist.exact.Problem;
import org.tvdist.job.Answer;
import org.tvdist.job.Estimator;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.layout.CommonTree;
import org.tvdist.numeric.Doubles;
import org.tvdist.numeric.Precision;
import org.tvdist.pair.Kind;
import org.tvdist.pair.Pair;
import org.tvdist.reduction.cost.Forecast;
import org.tvdist.reduction.cost.LargeLeaves;
import org.tvdist.reduction.cost.PassCost;
import org.tvdist.reduction.cost.PassShape;
import org.tvdist.reduction.pass.Reducer;
import org.tvdist.reduction.pass.Run;
import org.tvdist.reduction.pass.Sizes;
import org.tvdist.reduction.schedule.AdaptiveSchedule;
import org.tvdist.reduction.schedule.PrecisionLevels;
import org.tvdist.reduction.schedule.ProvenSchedule;
import org.tvdist.reduction.schedule.SmallRuns;
import org.tvdist.spi.CertifiedSparsifier;
import org.tvdist.spi.Sparsifier;

/**
 * Domain reduction: lays both models out on one tree, and runs a schedule at the first precision that resolves the distance.
 *
 * <p>This is the estimator of the paper's Theorems 3.1 (mixtures), 4.1 (circuits) and 5.1 (tree automata), which are
 * one algorithm on three shapes of tree.
 */
public final class Reduction implements Estimator {
    /** Two binary variables have as many candidates in one step as in two, and are whitened and thinned once. */
    private static final int MERGED_SYMBOLS = 4;

    private final Pair pair;
    private final Job job;
    private final Options options;
    private final Sparsifier sparsifier;
    private final boolean canProve;
    private final CommonTree common;
    private final PrecisionLevels levels;

    /** By the bits of their precision, so that a job that gives way and returns is not sized twice. */
    private final Map<Integer, ProvenSchedule> proofs = new HashMap<>();

    private Forecast forecast;
    private Precision<?> precision = new Doubles();

    public Reduction(Problem problem, Job job) {
        this.job = job;
        pair = problem.pair();
        options = job.options();
        sparsifier = Guard.of(options.sparsifier());
        canProve = sparsifier instanceof CertifiedSparsifier certified && certified.boundsLowerTail();
        boolean isOneRun =
                sparsifier.keepsEveryRow() || options.rows().isPresent() || options.schedule() == Schedule.PAPER;
        if (!isOneRun && options.schedule() == Schedule.PROVEN && !canProve) {
            throw new RefusalException("the proven schedule needs "
                    + (sparsifier instanceof CertifiedSparsifier
                            ? "draws that bound their lower tail (boundsLowerTail)"
                            : "certified scores")
                    + ", which the sparsifier '" + sparsifier.name()
                    + "' does not give; use lewis, or Schedule.ADAPTIVE");
        }
        // A single run keeps the paper's step for each variable.
        common = isOneRun ? CommonTree.of(pair) : treeForWalks(pair, options.schedule());
        forecast = Forecast.guess(PassShape.of(common), pair.areBoth(Kind.MIXTURE));
        new PassCost(forecast.shape(), Sizes.least(false)).requireFit(job);
        levels = new PrecisionLevels(problem);
    }

    /** Returns the tree with a mixture's small variables merged, and with large leaves joined like subtrees. */
    private static CommonTree treeForWalks(Pair pair, Schedule schedule) {
        CommonTree tree = pair.areBoth(Kind.MIXTURE) ? CommonTree.merged(pair, MERGED_SYMBOLS) : CommonTree.of(pair);
        return schedule == Schedule.PROVEN ? LargeLeaves.forProof(tree) : LargeLeaves.forSmallRuns(tree);
    }

    /** Returns a lower bound on its operations, which is known without laying the models out on a tree. */
    public static double leastCost(Pair pair) {
        // Two variables may share a step, and there are two passes.
        return PassCost.least(pair.variables().size());
    }

    @Override
    public double cost() {
        return options.schedule() == Schedule.PROVEN ? proofCost() : AdaptiveSchedule.cost(forecast, job);
    }

    /** Returns the operations of the sizing pass. Until then, ranks are taken at their bounds, and the variance is guessed. */
    @Override
    public double pilotCost() {
        return forecast.operations(Sizes.least(false), precision);
    }

    @Override
    public double proofCost() {
        return canProve ? ProvenSchedule.cost(forecast, precision, job) : Double.NaN;
    }

    @Override
    public Answer estimate() {
        return levels.resolve(level -> {
            precision = level;
            if (sparsifier.keepsEveryRow()) {
                return single(
                        Sizes.fixed(Sizes.ALL, true),
                        "the sparsifier '" + sparsifier.name() + "' keeps a row for each of "
                                + Memory.count(pair.outcomes()) + " outcomes",
                        "use Options.withSparsifier(\"lewis\"), or Method.ENUMERATION");
            }
            if (options.rows().isPresent()) {
                int rows = options.rows().getAsInt();
                return single(
                        Sizes.fixed(rows, options.allPairs()),
                        "Options.withRows asks for " + rows + " rows",
                        "keep fewer");
            }
            return switch (options.schedule()) {
                case PROVEN ->
                    proofs.computeIfAbsent(level.bits(), unused -> new ProvenSchedule(reducer(), common, job))
                            .estimate();
                case ADAPTIVE -> adaptive();
                case PAPER -> {
                    double rows = paperRows(common, job);
                    yield single(
                            Sizes.fixed(rows, true),
                            "the paper's schedule asks for " + Memory.count(rows) + " rows",
                            "use Schedule.ADAPTIVE or Schedule.PROVEN");
                }
            };
        });
    }

    private Reducer<?> reducer() {
        return new Reducer<>(precision, common, sparsifier, job);
    }

    private Answer adaptive() {
        SmallRuns runs = new SmallRuns(reducer(), common, 0, job);
        Answer answer = new AdaptiveSchedule(runs, sparsifier, job).estimate();
        forecast = runs.forecast();
        return answer;
    }

    static double paperRows(CommonTree common, Job job) {
        int features = Arrays.stream(common.widths()).max().orElseThrow();
        int steps = (common.tree().size() + 1) / 2;
        return Math.ceil(job.options().constant() * Schedule.paperRows(steps, features, job.epsilon(), job.eta()));
    }

    /** Returns the sum of one run. If that may not fit, a small pass first finds the ranks, which can be far below their bounds. */
    private Answer single(Sizes sizes, String what, String advice) {
        Reducer<?> reducer = reducer();
        PassShape shape = forecast.shape();
        if (new PassCost(shape, sizes).bytes() > Memory.available() && !sparsifier.keepsEveryRow()) {
            Run small = reducer.sum(
                    "sizing", Sizes.least(false), job.random("sizing", 0).nextLong());
            shape = PassShape.of(common, small.tally().ranks());
        }
        Memory.require(new PassCost(shape, sizes).bytes(), what, advice);
        Run run = reducer.sum("run", sizes, job.random("run", 0).nextLong());
        if (!run.tally().sampled()) {
            return PrecisionLevels.complete(run, job.epsilon());
        }
        PrecisionLevels.require(run, Guarantee.NONE, job.epsilon());
        return PrecisionLevels.inRange(run, Answer.withoutGuarantee(run.toDistance(run.sum()), (long) sizes.rows(), 1));
    }
}
