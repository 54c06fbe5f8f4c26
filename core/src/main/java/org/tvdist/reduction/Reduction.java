package org.tvdist.reduction;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.Schedule;
import org.tvdist.exact.Problem;
import org.tvdist.job.Estimator;
import org.tvdist.job.Job;
import org.tvdist.job.Memory;
import org.tvdist.job.Outcome;
import org.tvdist.spi.CertifiedSparsifier;
import org.tvdist.spi.Sparsifier;
import org.tvdist.tree.CommonTree;
import org.tvdist.tree.Kind;

/**
 * Domain reduction: climbs in precision until the plan resolves the distance, then hands it to a schedule.
 *
 * <p>This is the estimator of the paper's Theorems 3.1 (mixtures), 4.1 (circuits) and 5.1 (tree automata), which are
 * one algorithm on three shapes of tree.
 */
public final class Reduction implements Estimator {
    /** From this many features on, scoring children before forming them makes a step of eight symbols cheap. */
    private static final int WIDE = 128;

    /**
     * The models on one tree.
     *
     * @param plans by rung, so that a job that gives way and returns makes none twice
     */
    private record Layout(CommonTree common, Costs costs, Map<Integer, Plan> plans) {
        Layout(CommonTree common) {
            this(common, new Costs(common), new HashMap<>());
        }
    }

    private final Problem problem;
    private final Job job;
    private final Options options;
    private final Sparsifier sparsifier;

    /** Each step has one variable, as in the paper. */
    private final Layout stepwise;

    /** What the adaptive schedule runs on, where steps may have several. */
    private final Layout adaptive;

    private final Map<Integer, ProvenSchedule> proofs = new HashMap<>();

    public Reduction(Problem problem, Job job) {
        this.problem = problem;
        this.job = job;
        options = job.options();
        sparsifier = options.sparsifier();
        if (options.schedule() == Schedule.PROVEN
                && !(sparsifier instanceof CertifiedSparsifier)
                && !sparsifier.keepsEveryRow()) {
            throw new RefusalException("the proven schedule needs certified scores, which the sparsifier '"
                    + sparsifier.name() + "' does not give; use lewis");
        }
        stepwise = new Layout(CommonTree.of(problem.pair()));
        stepwise.costs().requireFit(job);
        boolean adapts =
                options.schedule() == Schedule.ADAPTIVE && options.rows().isEmpty() && !sparsifier.keepsEveryRow();
        adaptive = adapts && problem.pair().areBoth(Kind.MIXTURE) ? merged() : stepwise;
    }

    /** Two binary variables have as many candidates in one step as in two, and are planned and thinned once. */
    private Layout merged() {
        int width = Arrays.stream(stepwise.common().widths()).max().orElseThrow();
        Layout merged = new Layout(CommonTree.merged(problem.pair(), width < WIDE ? 4 : 8));
        return merged.costs().fitsMemory() ? merged : stepwise;
    }

    @Override
    public double cost() {
        return cost(options.schedule());
    }

    private double cost(Schedule schedule) {
        boolean mixtures = problem.pair().areBoth(Kind.MIXTURE);
        return schedule == Schedule.PROVEN
                ? stepwise.costs().provenNanoseconds(job, mixtures && ProvenSchedule.allowsSiblingDraws(sparsifier))
                : adaptive.costs().nanoseconds(job.epsilon(), job.nextAttempt().eta(), mixtures);
    }

    @Override
    public Optional<Estimator> provenForm() {
        if (options.schedule() == Schedule.PROVEN || !(sparsifier instanceof CertifiedSparsifier)) {
            return Optional.empty();
        }
        return Optional.of(new Estimator() {
            @Override
            public double cost() {
                return Reduction.this.cost(Schedule.PROVEN);
            }

            @Override
            public Outcome estimate() {
                return Reduction.this.estimate(Schedule.PROVEN);
            }
        });
    }

    @Override
    public Outcome estimate() {
        return estimate(options.schedule());
    }

    private Outcome estimate(Schedule schedule) {
        Layout layout = schedule == Schedule.ADAPTIVE ? adaptive : stepwise;
        return Ladder.climb(
                problem,
                sparsifier.keepsEveryRow() ? Ladder.EXACT_TOLERANCE : job.epsilon() / 400,
                precision -> layout.plans()
                        .computeIfAbsent(precision.bits(), bits -> Planner.plan(precision, layout.common(), job)),
                (plan, bits) -> run(plan, bits, schedule),
                bits -> {
                    layout.plans().remove(bits);
                    proofs.remove(bits);
                });
    }

    private Outcome run(Plan plan, int rung, Schedule schedule) {
        if (sparsifier.keepsEveryRow()) {
            String what = "the sparsifier '" + sparsifier.name() + "' keeps a row for each of "
                    + Memory.count(problem.pair().outcomes()) + " outcomes";
            return single(
                    plan, Double.POSITIVE_INFINITY, true, what, "use --sparsifier lewis, or --method enumeration");
        }
        if (options.rows().isPresent()) {
            int rows = options.rows().getAsInt();
            return single(plan, rows, options.allPairs(), "--rows asks for " + rows + " rows", "keep fewer");
        }
        return switch (schedule) {
            case ADAPTIVE -> new AdaptiveSchedule(plan, sparsifier, job).estimate();
            case PROVEN ->
                proofs.computeIfAbsent(rung, bits -> new ProvenSchedule(plan, sparsifier, job))
                        .estimate();
            case PAPER -> {
                double rows = paperRows(stepwise.common(), job);
                yield single(
                        plan,
                        rows,
                        true,
                        "the paper's schedule asks for " + Memory.count(rows) + " rows",
                        "use --schedule adaptive or proven");
            }
        };
    }

    static double paperRows(CommonTree common, Job job) {
        int features = Arrays.stream(common.widths()).max().orElseThrow();
        int steps = (common.tree().size() + 1) / 2;
        return Math.ceil(job.options().constant() * Schedule.paperRows(steps, features, job.epsilon(), job.eta()));
    }

    private Outcome single(Plan plan, double rows, boolean allPairs, String what, String advice) {
        Runs runs = new Runs(plan, sparsifier, job, false);
        Memory.require(runs.bytes(rows, allPairs), what, advice);
        Budget budget = Budget.plain((int) rows, allPairs);
        if (options.rows().isPresent() && sparsifier.looksAhead()) {
            budget = budget.withFutures(new LookAhead(plan, job).futures(false));
        }
        Runs.Sample sample = runs.make("run", budget, 1);
        if (sample.stopped) {
            return runs.unfinished();
        }
        return sample.sampled
                ? Outcome.withoutGuarantee(plan.toDistance(sample.mean()), budget.rows(), 1)
                : runs.exact(sample);
    }
}
