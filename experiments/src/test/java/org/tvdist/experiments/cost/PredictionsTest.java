package org.tvdist.experiments.cost;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.Schedule;
import org.tvdist.TotalVariation;
import org.tvdist.baseline.coupling.Coupling;
import org.tvdist.baseline.deterministic.Deterministic;
import org.tvdist.baseline.enumeration.Enumeration;
import org.tvdist.baseline.recursive.RecursiveCoupling;
import org.tvdist.baseline.sampling.MonteCarlo;
import org.tvdist.exact.Problem;
import org.tvdist.experiments.family.Family;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Shape;
import org.tvdist.job.Estimator;
import org.tvdist.job.Job;
import org.tvdist.layout.CommonTree;
import org.tvdist.matching.Alignment;
import org.tvdist.numeric.Precision;
import org.tvdist.pair.Pair;
import org.tvdist.reduction.Reduction;
import org.tvdist.reduction.cost.PassCost;
import org.tvdist.reduction.cost.PassShape;
import org.tvdist.reduction.pass.Reducer;
import org.tvdist.reduction.pass.Run;
import org.tvdist.reduction.pass.Sizes;
import org.tvdist.spi.Sparsifiers;
import org.tvdist.zonotope.Zonotope;

/** Each method's prediction, made before it runs, against the operations that it then counts. Nothing is timed. */
class PredictionsTest {
    static List<CostCase> cases() {
        return CostCase.all();
    }

    private static Estimator setUp(Problem problem, Job job) {
        return switch (job.options().method()) {
            case REDUCTION -> new Reduction(problem, job);
            case ENUMERATION -> new Enumeration(problem, job);
            case MONTE_CARLO -> new MonteCarlo(problem, job);
            case COUPLING -> new Coupling(problem, job);
            case DETERMINISTIC -> new Deterministic(problem, job);
            case RECURSIVE_COUPLING -> new RecursiveCoupling(problem, job);
            case ZONOTOPE -> new Zonotope(problem, job);
            case AUTO -> throw new IllegalArgumentException();
        };
    }

    private static Problem problem(CostCase each) {
        Instance pair = each.generate();
        return new Problem(Alignment.of(pair.p(), pair.q()));
    }

    /** The rivals' work shows only as they run, and the precision that a tiny distance needs only once a lower one has failed. */
    private static boolean predictsOnlyTheLeast(CostCase each) {
        return List.of(Method.RECURSIVE_COUPLING, Method.ZONOTOPE)
                        .contains(each.options().method())
                || each.shape().distance() < 1e-30;
    }

    /** Buckets may stay empty, walkers may vary less than is allowed for, and a sticky chain's certificates are small. */
    private static boolean predictsTheWorstCase(CostCase each) {
        Options options = each.options();
        return options.method() == Method.DETERMINISTIC
                || options.epsilon() < 0.01
                || (options.schedule() == Schedule.PROVEN && each.family() == Family.STICKY_CHAIN);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aMethodCountsWhatItPredicted(CostCase each) {
        // Some families sample to find their pair, which must come before the count starts.
        Problem problem = problem(each);
        Job job = new Job(each.options());
        Estimator method = setUp(problem, job);
        double predicted = method.cost();
        // Enumeration makes a short sum at once, to see whether doubles resolve it.
        double before = each.options().method() == Method.ENUMERATION ? 0 : job.operations();
        method.estimate();
        double ratio = (job.operations() - before) / predicted;

        if (predictsOnlyTheLeast(each)) {
            assertThat(ratio).isGreaterThan(1);
        } else {
            assertThat(ratio).isBetween(predictsTheWorstCase(each) ? 0.2 : 0.5, 2.0);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "OVERLAPPING, 100, 16, 4",
        "GENERIC, 30, 12, 2",
        "HMM, 40, 8, 4",
        "STICKY_CHAIN, 100, 4, 2",
        "CIRCUIT, 32, 8, 2",
        "ISING, 36, 8, 2"
    })
    void aPassCountsWhatItPredictedAtEachPrecision(Family family, int n, int k, int q) {
        Instance pair = family.generate(new Shape(n, k, q, family.usualDistance(), 1));
        Pair aligned = Alignment.of(pair.p(), pair.q());
        CommonTree tree = CommonTree.of(aligned);
        for (Precision<?> precision : Precision.levels().subList(0, 3)) {
            Job job = new Job(Options.defaults().withSeed(1));
            Run run = new Reducer<>(precision, tree, Sparsifiers.named("lewis"), job).sum("run", Sizes.least(false), 1);
            assertThat(job.operations() / new PassCost(PassShape.of(tree), run.sizes()).operations(precision))
                    .as("%d bits", precision.bits())
                    .isBetween(0.4, 2.5);
            assertThat(job.operations()).isGreaterThan(Reduction.leastCost(aligned));
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    @Tag("slow")
    void theCountDoesNotDependOnTheThreads(CostCase each) {
        Instance pair = each.generate();

        assertThat(IntStream.of(1, 2)
                        .mapToLong(threads -> TotalVariation.between(
                                        pair.p(), pair.q(), each.options().withThreads(threads))
                                .operations())
                        .distinct()
                        .boxed())
                .singleElement()
                .matches(operations -> operations > 0);
    }
}
