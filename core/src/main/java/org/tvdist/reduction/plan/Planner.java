package org.tvdist.reduction.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tvdist.RefusalException;
import org.tvdist.circuit.VTree;
import org.tvdist.job.Job;
import org.tvdist.job.Workers;
import org.tvdist.layout.CommonTree;
import org.tvdist.layout.Layer;
import org.tvdist.model.Ratio;
import org.tvdist.numeric.Precision;
import org.tvdist.reduction.coreset.Coreset;
import org.tvdist.reduction.coreset.Step;

/**
 * Makes the plan at one level of precision, children first, with independent {@link Segment}s on their own threads.
 *
 * @param <V> a vector in working precision
 */
public final class Planner<V> {
    /** What one segment adds to the plan. */
    private record Part(List<Step> steps, List<Coreset> coresets, int resamplings, double error) {}

    private final Precision<V> precision;
    private final CommonTree common;
    private final VTree tree;
    private final List<List<Layer>> layers;
    private final RatioScores<V> ratioScores;
    private final Job job;
    private final int rowMultiple;
    private final List<Segment> segments;
    private final Map<Segment, Part> parts = new ConcurrentHashMap<>();

    /** By node, the finished subtrees that wait for a later segment. */
    private final Map<Integer, NodePlanner.Subtree<V>> waiting = new ConcurrentHashMap<>();

    private final AtomicInteger planned = new AtomicInteger();

    /** The bytes that are left for keeping the planning coresets. Either all are kept, or none. */
    private final AtomicLong room;

    private Planner(Precision<V> precision, CommonTree common, Job job, int rowMultiple, double room) {
        this.precision = precision;
        this.common = common;
        this.tree = common.tree();
        this.layers = common.layers(precision.digits());
        this.ratioScores = new RatioScores<>(precision, common, layers);
        this.job = job;
        this.rowMultiple = rowMultiple;
        this.room = new AtomicLong((long) room);
        segments = Segment.of(tree);
    }

    /** Returns the plan of the one query P − Q. */
    public static <V> Plan plan(Precision<V> precision, CommonTree common, Job job) {
        return plan(precision, common, job, 0);
    }

    /** Returns the same, with the planning coresets if they and the steps take no more than so many bytes. */
    public static <V> Plan plan(Precision<V> precision, CommonTree common, Job job, double room) {
        return make(precision, common, job, room, Planner::difference);
    }

    /** Returns a plan whose root keeps all its features, so that any query can follow. */
    public static <V> OpenPlan open(Precision<V> precision, CommonTree common, Job job) {
        return make(precision, common, job, 0, Planner::openRoot);
    }

    private static <V, T> T make(
            Precision<V> precision, CommonTree common, Job job, double room, Function<Planner<V>, T> root) {
        for (int rowMultiple = 1; rowMultiple <= BasisFinder.LARGEST_ROW_MULTIPLE; rowMultiple *= 4) {
            try {
                return root.apply(new Planner<>(precision, common, job, rowMultiple, room));
            } catch (BasisFinder.LostDirection lost) {
                job.checkTime();
            }
        }
        throw new RefusalException("no well-conditioned basis was found for these models; use Method.MONTE_CARLO");
    }

    /** Returns the last segment's planner, which has only the root left. */
    private NodePlanner<V> planBelowRoot() {
        Segment last = segments.get(segments.size() - 1);
        int threads = segments.size() == 1 ? 1 : new PlanCost(common).threadsThatFit(job);
        for (int wave = 0; wave < last.wave(); wave++) {
            int current = wave;
            planTogether(
                    segments.stream().filter(each -> each.wave() == current).toList(), threads);
            job.checkWork();
        }
        return planSegment(last, job::checkWork);
    }

    /** A lost direction stops no other segment, since the work that is counted must not depend on the threads. */
    private void planTogether(List<Segment> wave, int threads) {
        AtomicBoolean lost = new AtomicBoolean();
        new Workers<>(() -> wave).run(wave.size(), threads, (all, index) -> {
            Segment segment = all.get(index);
            try {
                NodePlanner<V> nodes = planSegment(segment, () -> {});
                waiting.put(segment.end() - 1, nodes.top());
                finish(segment, nodes);
            } catch (BasisFinder.LostDirection direction) {
                lost.set(true);
            }
        });
        if (lost.get()) {
            throw new BasisFinder.LostDirection();
        }
    }

    private NodePlanner<V> planSegment(Segment segment, Runnable beforeNode) {
        long stream = (long) segment.first() * BasisFinder.LARGEST_ROW_MULTIPLE + rowMultiple;
        NodePlanner<V> nodes = new NodePlanner<>(
                precision, common, layers, ratioScores, new BasisFinder(job.random("plan", stream), rowMultiple), room);
        if (!tree.isLeaf(segment.first())) {
            nodes.adopt(Objects.requireNonNull(waiting.remove(tree.left(segment.first()))));
            nodes.adopt(Objects.requireNonNull(waiting.remove(tree.right(segment.first()))));
        }
        String stage = "planning in " + precision.bits() + " bits";
        for (int node = segment.first(); node < segment.end(); node++) {
            job.checkTime();
            beforeNode.run();
            job.options().progress().report(stage, planned.getAndIncrement(), tree.root());
            nodes.plan(node);
        }
        return nodes;
    }

    private void finish(Segment segment, NodePlanner<V> nodes) {
        parts.put(segment, new Part(nodes.steps(), nodes.coresets(), nodes.resamplings(), nodes.error()));
    }

    /** Returns all segments' parts as one, once the last has planned the root. */
    private Part whole(NodePlanner<V> last) {
        finish(segments.get(segments.size() - 1), last);
        List<Step> steps = new ArrayList<>();
        List<Coreset> coresets = new ArrayList<>();
        int resamplings = 0;
        double error = 0;
        for (Segment segment : segments) {
            Part part = Objects.requireNonNull(parts.get(segment));
            steps.addAll(part.steps);
            coresets.addAll(part.coresets);
            resamplings += part.resamplings;
            error += part.error;
        }
        return new Part(steps, room.get() >= 0 ? coresets : List.of(), resamplings, error);
    }

    private Plan difference() {
        NodePlanner<V> nodes = planBelowRoot();
        NodePlanner.Root<V> root = nodes.root();
        Part whole = whole(nodes);
        Query query = Query.between(precision, root.p(), root.q(), root.length(), whole.error);
        whole.steps.add(root.step().apply(query.direction()));
        return new Plan(
                whole.steps, whole.coresets, whole.resamplings, query.exponent(), query.size(), query.planError());
    }

    private OpenPlan openRoot() {
        NodePlanner<V> nodes = planBelowRoot();
        nodes.plan(tree.root());
        Part whole = whole(nodes);
        return new OpenPlan(
                new Plan(whole.steps, List.of(), whole.resamplings, 0, 1, whole.error),
                queries(precision, nodes.top().coefficients(), nodes.top().rank(), whole.error));
    }

    /** It is static so that a domain holds the coefficients, and not the planner. */
    private static <V> BiFunction<List<Ratio>, List<Ratio>, Query> queries(
            Precision<V> precision, List<V> coefficients, int rank, double planError) {
        return (ofP, ofQ) -> {
            List<V> sums = List.of(precision.zeros(rank), precision.zeros(rank));
            V weights = precision.of(Stream.concat(ofP.stream(), ofQ.stream()).toList());
            for (int feature = 0; feature < coefficients.size(); feature++) {
                // Each sum comes out negated, so Q's goes first.
                precision.subtractMultiple(
                        sums.get(feature < ofP.size() ? 1 : 0), coefficients.get(feature), weights, feature);
            }
            return Query.between(precision, sums.get(0), sums.get(1), rank, planError);
        };
    }
}
