package org.tvdist.reduction;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.Schedule;
import org.tvdist.contract.Guard;
import org.tvdist.exact.Problem;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.layout.CommonTree;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.Ratio;
import org.tvdist.numeric.Precision;
import org.tvdist.pair.Kind;
import org.tvdist.pair.Pair;
import org.tvdist.reduction.basis.Query;
import org.tvdist.reduction.cost.PassCost;
import org.tvdist.reduction.cost.PassShape;
import org.tvdist.reduction.pass.Reducer;
import org.tvdist.reduction.pass.Sizes;
import org.tvdist.reduction.pass.Trace;
import org.tvdist.reduction.pass.TracedRun;
import org.tvdist.reduction.schedule.PrecisionLevels;
import org.tvdist.spi.Sparsifier;

/** The paper's reduced domain: the distinct outcomes of one run, with their weights. */
public final class Domain {
    private static final int USUAL_ROWS = 10_000;

    private final TracedRun run;
    private final int[][] columns;
    private final double[] logWeights;

    public Domain(Problem problem, Job job) {
        Options options = job.options();
        Pair pair = problem.pair();
        Sparsifier sparsifier = Guard.of(options.sparsifier());
        CommonTree common = CommonTree.of(pair).withComponents(pair);
        PassShape shape = PassShape.of(common);
        new PassCost(shape, Sizes.least(false)).requireFit(job);
        boolean paper = options.schedule() == Schedule.PAPER;
        double asked = paper
                ? Reduction.paperRows(common, job)
                : options.rows().orElse(sparsifier.keepsEveryRow() ? Integer.MAX_VALUE : USUAL_ROWS);
        if (sparsifier.keepsEveryRow() && pair.outcomes() > asked) {
            throw new RefusalException(
                    "the sparsifier '" + sparsifier.name() + "' keeps all " + Memory.count(pair.outcomes())
                            + " outcomes; use Options.withSparsifier(\"lewis\"), or raise Options.withRows");
        }
        double most = Math.min(asked, pair.outcomes());
        Sizes sizes = Sizes.fixed(most, paper || options.allPairs() || asked >= pair.outcomes());
        // The root is reduced like any node, with a direction for each of its features.
        double rootBytes =
                Sizes.workspaceBytes(most, common.widths()[common.tree().root()], false);
        Memory.require(
                Math.max(rootBytes, new PassCost(shape, sizes).bytes())
                        + Trace.bytes(pair.variables().size(), most),
                (paper ? "the paper's schedule" : "the domain") + " has " + Memory.count(most) + " rows",
                "lower Options.withRows");
        run = resolvingRun(problem, precision -> new Reducer<>(precision, common, sparsifier, job), sizes, job);
        columns = run.columns();
        logWeights = mergeRepeats(run.logWeights());
    }

    /**
     * Returns a run whose precision resolves P − Q. One that took the difference for rounding could drop the very
     * outcomes on which the models differ.
     */
    private static TracedRun resolvingRun(
            Problem problem, Function<Precision<?>, Reducer<?>> reducers, Sizes sizes, Job job) {
        for (Iterator<Precision<?>> levels = Precision.levels().iterator(); ; ) {
            TracedRun run = reducers.apply(levels.next())
                    .trace(sizes, job.random("trace", 0).nextLong());
            Query own = query(run, problem);
            if (own.error() <= PrecisionLevels.EPSILON_SHARE * job.epsilon() * own.size()
                    || !levels.hasNext()
                    || problem.isKnownEqual()) {
                return run;
            }
        }
    }

    private static Query query(TracedRun run, Problem problem) {
        return run.queries()
                .apply(weights(problem.pair().p()), weights(problem.pair().q()));
    }

    private static List<Ratio> weights(Model model) {
        return Kind.of(model) == Kind.MIXTURE ? ((Mixture) model).weights().values() : List.of(Ratio.ONE);
    }

    /**
     * Returns the log weight of each distinct outcome, and leaves the first copy of each in the columns. Independent
     * draws and drawn pairs can give one outcome many times.
     */
    private double[] mergeRepeats(double[] logs) {
        Integer[] sorted = IntStream.range(0, logs.length)
                .filter(row -> logs[row] > Double.NEGATIVE_INFINITY)
                .boxed()
                .toArray(Integer[]::new);
        Arrays.sort(sorted, this::compare);
        IntStream.Builder firsts = IntStream.builder();
        for (int from = 0, to; from < sorted.length; from = to) {
            int first = sorted[from];
            for (to = from + 1; to < sorted.length && compare(first, sorted[to]) == 0; to++) {
                double other = logs[sorted[to]];
                logs[first] = Math.max(logs[first], other) + Math.log1p(Math.exp(-Math.abs(logs[first] - other)));
            }
            firsts.add(first);
        }
        int[] distinct = firsts.build().toArray();
        Arrays.setAll(columns, v -> Trace.gather(columns[v], distinct));
        return Arrays.stream(distinct).mapToDouble(row -> logs[row]).toArray();
    }

    private int compare(int a, int b) {
        for (int[] column : columns) {
            if (column[a] != column[b]) {
                return column[a] - column[b];
            }
        }
        return 0;
    }

    /** Returns, for each variable, its state in each outcome. The outcomes are in lexicographic order. */
    public int[][] columns() {
        return columns;
    }

    public double[] logWeights() {
        return logWeights;
    }

    public boolean isSampled() {
        return run.sampled();
    }

    /**
     * Returns ½ Σ weight · |P − Q| for a pair that differs from the one reduced in mixture weights alone. The weights
     * are subtracted in working precision.
     */
    public double distance(Problem problem, double epsilon) {
        Query query = query(run, problem);
        if (!(query.error() <= epsilon * query.size())) {
            if (problem.isKnownEqual()) {
                return 0;
            }
            throw new RefusalException(
                    "these models differ by less than the domain's rounding; measure them with TotalVariation.between");
        }
        return run.distance(query);
    }
}
