package org.tvdist.reduction.plan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tvdist.RefusalException;
import org.tvdist.circuit.VTree;
import org.tvdist.job.Interrupts;
import org.tvdist.job.Job;
import org.tvdist.layout.CommonTree;
import org.tvdist.layout.Layer;
import org.tvdist.matrix.Block;
import org.tvdist.model.Ratio;
import org.tvdist.numeric.Precision;
import org.tvdist.reduction.coreset.Coreset;
import org.tvdist.reduction.coreset.Pairing;
import org.tvdist.reduction.coreset.RatioScore;
import org.tvdist.reduction.coreset.Step;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;

/**
 * Makes the plan at one level of precision, children first. Each node gets a basis in which raw features = φ·C; the
 * coefficients C stay here, in working precision, and runs see only the well-conditioned φ.
 *
 * @param <V> a vector in working precision
 */
public final class Planner<V> {
    /** The roundings of a weight and of a leaf's entry, on their way into working precision. */
    private static final int PARAMETER_ROUNDINGS = 20;

    /** A finished subtree. The rows of a leaf are exact; those of an inner node are the planning coreset. */
    private record Subtree<V>(List<V> coefficients, int widthOfP, Coreset coreset) {
        int rank() {
            return coreset.rank();
        }
    }

    private final Precision<V> precision;
    private final VTree tree;
    private final List<List<Layer>> layers;
    private final boolean hidesStates;
    private final Job job;
    private final BasisFinder basisFinder;
    private final List<Step> steps = new ArrayList<>();
    private final List<Coreset> kept = new ArrayList<>();
    private final Deque<Subtree<V>> waiting = new ArrayDeque<>();
    private double planError;

    /** The bytes that are left for keeping the planning coresets. */
    private double room;

    private Planner(Precision<V> precision, CommonTree common, Job job, int rowMultiple, double room) {
        this.room = room;
        this.precision = precision;
        this.tree = common.tree();
        this.layers = common.layers(precision.digits());
        this.hidesStates = common.hidesStates();
        this.job = job;
        this.basisFinder = new BasisFinder(job.random("plan", rowMultiple), rowMultiple);
    }

    /** Returns the plan of the one query P − Q. */
    public static <V> Plan plan(Precision<V> precision, CommonTree common, Job job) {
        return plan(precision, common, job, 0);
    }

    /** Returns the same, with the planning coresets if they take no more than so many bytes. */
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
                Planner<V> planner = new Planner<>(precision, common, job, rowMultiple, room);
                planner.planBelowRoot();
                return root.apply(planner);
            } catch (BasisFinder.LostDirection lost) {
                job.checkTime();
            }
        }
        throw new RefusalException("no well-conditioned basis was found for these models; use Method.MONTE_CARLO");
    }

    private void planBelowRoot() {
        for (int node = 0; node < tree.root(); node++) {
            job.checkTime();
            job.checkWork();
            job.options().progress().report("planning in " + precision.bits() + " bits", node, tree.root());
            waiting.push(tree.isLeaf(node) ? leaf(node) : inner(node));
        }
    }

    private List<V> tables(int node) {
        List<V> columns = new ArrayList<>();
        for (List<Layer> model : layers) {
            ((Layer.Tables) model.get(node)).features().forEach(feature -> columns.add(precision.of(feature)));
        }
        return columns;
    }

    private int symbols(int node) {
        return ((Layer.Tables) layers.get(0).get(node)).features().get(0).size();
    }

    private Subtree<V> leaf(int node) {
        List<V> columns = tables(node);
        int symbols = symbols(node);
        Counter.add(precision.conversionWork(), (double) symbols * columns.size());
        Block rows;
        if (symbols <= columns.size()) {
            // The symbols' indicators are a basis that needs no whitening.
            rows = Block.identity(symbols);
        } else {
            Factorisation<V> factors = factor(columns, symbols);
            rows = Block.ofColumns(factors.lower(), symbols);
            columns = changeBasis(factors, basisFinder.whiten(rows));
        }
        Coreset all = Coreset.ofAll(rows);
        if (tree.left(tree.parent(node)) == node) {
            add(new Step.Start(rows), all);
        }
        return new Subtree<>(columns, layers.get(0).get(node).width(), all);
    }

    private void add(Step step, Coreset after) {
        steps.add(step);
        room -= after.bytes();
        if (room >= 0) {
            kept.add(after);
        } else {
            kept.clear();
        }
    }

    private Factorisation<V> factor(List<V> columns, int rows) {
        Factorisation<V> factors = Factorisation.of(precision, columns, rows);
        planError += factors.error();
        return factors;
    }

    private List<V> push(int node, Subtree<V> left, Subtree<V> right) {
        List<V> columns = new ArrayList<>();
        int mostTerms = 0;
        for (int model = 0; model < 2; model++) {
            Layer.Bilinear gate = (Layer.Bilinear) layers.get(model).get(node);
            int first = columns.size();
            for (int out = 0; out < gate.width(); out++) {
                columns.add(precision.zeros(left.rank() * right.rank()));
            }
            int[] terms = new int[gate.width()];
            double products = (double) gate.terms().size() * left.rank() * right.rank();
            Counter.add(precision.conversionWork(), gate.terms().size());
            // An outer product strides through its target, so it does not run in SIMD.
            Counter.add(precision.multiplyAddWork().plus(Operation.SCALAR_STEP, 1), products);
            Counter.add(Operation.SCALAR_STEP, 40.0 * gate.width());
            for (Layer.Term term : gate.terms()) {
                Interrupts.check();
                mostTerms = Math.max(mostTerms, ++terms[term.out()]);
                precision.addOuter(
                        columns.get(first + term.out()),
                        term.weight(),
                        left.coefficients().get(model * left.widthOfP() + term.left()),
                        right.coefficients().get(model * right.widthOfP() + term.right()));
            }
        }
        // Each term of a feature adds a rounding, and a mixture's root has one term for each component.
        planError += (mostTerms + PARAMETER_ROUNDINGS) * precision.featureError(left.rank() * right.rank());
        return columns;
    }

    private Subtree<V> inner(int node) {
        Subtree<V> right = waiting.pop();
        Subtree<V> left = waiting.pop();
        int inner = left.rank() * right.rank();
        Factorisation<V> factors = factor(push(node, left, right), inner);
        RatioScore ratioScore = new RatioScore(
                signedSum(factors, layers.get(0).get(node).width()),
                hidesStates ? signedSum(factors, factors.coefficients().size()) : null);
        BasisFinder.WhitenedNode whitened = tree.isLeaf(tree.right(node))
                ? basisFinder.extend(left.coreset(), right.coreset(), factors.lower(), factors.rank(), ratioScore)
                : basisFinder.advance(left.coreset(), right.coreset(), factors.lower(), factors.rank(), ratioScore);
        add(step(node, whitened.core(), whitened.ratioScore(), left, right), whitened.coreset());
        List<V> coefficients = changeBasis(factors, whitened.inverse());
        return new Subtree<>(coefficients, layers.get(0).get(node).width(), whitened.coreset());
    }

    /** Returns the sum of the first features less that of the others, in the lower factor's basis, scaled to order 1. */
    private double[] signedSum(Factorisation<V> factors, int added) {
        V signs = precision.of(new double[] {-1, 1});
        V sum = precision.zeros(factors.length());
        for (int feature = 0; feature < factors.coefficients().size(); feature++) {
            precision.subtractMultiple(sum, factors.coefficients().get(feature), signs, feature < added ? 0 : 1);
        }
        int exponent = Math.getExponent(precision.get(sum, precision.largest(sum)));
        double[] scaled = new double[factors.rank()];
        Arrays.setAll(scaled, i -> Math.scalb(precision.get(sum, i), -exponent));
        return scaled;
    }

    private Step step(int node, double[] core, RatioScore ratioScore, Subtree<V> left, Subtree<V> right) {
        int rank = ratioScore.difference().length;
        if (tree.isLeaf(tree.right(node))) {
            Block symbols = right.coreset().rows();
            return new Step.Extend(Pairing.matrices(symbols, core), symbols.count(), left.rank(), rank, ratioScore);
        }
        return new Step.Join(core, left.rank(), right.rank(), rank, ratioScore);
    }

    /** Returns the coefficients in the new basis: φ becomes φ·T, so C becomes T⁻¹·C. */
    private List<V> changeBasis(Factorisation<V> factors, double[][] inverse) {
        int rank = factors.rank();
        List<V> changed = new ArrayList<>();
        factors.coefficients().forEach(feature -> changed.add(precision.zeros(rank)));
        double[] negated = new double[rank];
        Counter.add(
                precision.multiplyAddWork().times(rank).plus(Operation.SCALAR_STEP, 10),
                (double) rank * changed.size());
        for (int j = 0; j < rank; j++) {
            Interrupts.check();
            for (int i = 0; i < rank; i++) {
                negated[i] = -inverse[i][j];
            }
            V column = precision.of(negated);
            for (int feature = 0; feature < changed.size(); feature++) {
                precision.subtractMultiple(
                        changed.get(feature), column, factors.coefficients().get(feature), j);
            }
        }
        return changed;
    }

    private OpenPlan openRoot() {
        Subtree<V> root = tree.isLeaf(tree.root()) ? leaf(tree.root()) : inner(tree.root());
        return new OpenPlan(
                new Plan(steps, List.of(), basisFinder.resamplings(), 0, 1, planError),
                queries(precision, root.coefficients(), root.rank(), planError));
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

    private Plan difference() {
        int node = tree.root();
        if (tree.isLeaf(node)) {
            return finish(tables(node), symbols(node), core -> new Step.Start(Block.ofColumns(core, core.length)));
        }
        Subtree<V> right = waiting.pop();
        Subtree<V> left = waiting.pop();
        return finish(
                push(node, left, right),
                left.rank() * right.rank(),
                core -> step(node, core, new RatioScore(new double[] {1}, null), left, right));
    }

    private Plan finish(List<V> models, int length, Function<double[], Step> lastStep) {
        Query query = Query.between(precision, models.get(0), models.get(1), length, planError);
        steps.add(lastStep.apply(query.direction()));
        return new Plan(steps, kept, basisFinder.resamplings(), query.exponent(), query.size(), query.planError());
    }
}
