package org.tvdist.baseline.coupling;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.tvdist.baseline.density.Density;
import org.tvdist.baseline.density.GroupTables;
import org.tvdist.baseline.density.Ulps;
import org.tvdist.baseline.sampling.RelativeDifference;
import org.tvdist.job.Memory;
import org.tvdist.model.Mixture;
import org.tvdist.model.Ratio;
import org.tvdist.numeric.AliasTables;
import org.tvdist.numeric.Doubles;
import org.tvdist.numeric.Logs;
import org.tvdist.pair.MergedVariables;
import org.tvdist.pair.Pair;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;
import org.tvdist.work.Stop;
import org.tvdist.work.Work;

/**
 * A mixture less what it shares with another, as a density. A component's rest is P_c · (1 − Π kept/P_c), so it takes two
 * sums of table rows: the log of P_c, and the log of the share that is kept.
 */
final class MixtureRemainder implements Density {
    private static final double LN_2 = Math.log(2);

    /** One model's weights and rows, each split against its partner's. */
    private record Side(RowOverlap weights, RowOverlap[][] rows) {
        static Side of(Mixture own, Mixture other, int[] partners) {
            RowOverlap[][] rows =
                    new RowOverlap[partners.length][own.variables().size()];
            for (int c = 0; c < partners.length; c++) {
                Stop.check();
                for (int v = 0; v < rows[c].length; v++) {
                    rows[c][v] = partners[c] < 0
                            ? RowOverlap.allLost(own.row(c, v))
                            : RowOverlap.of(own.row(c, v), other.row(partners[c], v));
                }
            }
            return new Side(
                    RowOverlap.of(own.weights().values(), other.weights().values(), c -> partners[c]), rows);
        }

        double mass() {
            double mass = weights.lostMass();
            for (int c = 0; c < rows.length; c++) {
                double kept = weights.kept()[c];
                for (RowOverlap row : rows[c]) {
                    mass += kept * row.lostMass();
                    kept *= row.keptMass();
                }
            }
            return mass;
        }
    }

    private final int components;
    private final int width;
    private final MergedVariables groups;

    /**
     * A component's kept, lost and whole distribution. For each merged symbol, a row of the components' logs, and then of the
     * logs of their kept shares.
     */
    private final GroupTables tables;

    private final double[] weightLogs;

    /** A component, and its first lost choice: 0 for its weight, and g + 1 for group g. */
    private final AliasTables firstLosses;

    static Remainder between(Pair pair) {
        Mixture p = (Mixture) pair.p();
        Mixture q = (Mixture) pair.q();
        double[][] ofP = flatRows(p);
        double[][] ofQ = flatRows(q);
        PartMatching alike = PartMatching.byLikeness(
                ofP.length,
                ofQ.length,
                (i, j) -> Doubles.l1Distance(ofP[i], ofQ[j]) / 2
                        + PartMatching.apart(
                                p.weights().get(i).doubleValue(),
                                q.weights().get(j).doubleValue()));
        int alphabet = RelativeDifference.mergedAlphabet(pair, 2 * (ofP.length + ofQ.length));
        int[] sizes = pair.sizes();
        return alike.orByPosition(partners -> {
            Side first = Side.of(p, q, partners.ofFirst());
            return Remainder.of(
                    first.mass(),
                    () -> new MixtureRemainder(first, sizes, alphabet),
                    () -> new MixtureRemainder(Side.of(q, p, partners.ofSecond()), sizes, alphabet),
                    pair.logOutcomes());
        });
    }

    private static double[][] flatRows(Mixture mixture) {
        double[][] flat = new double[mixture.weights().size()]
                [Arrays.stream(Pair.sizes(mixture.variables())).sum()];
        for (int c = 0; c < flat.length; c++) {
            for (int v = 0, at = 0; v < mixture.variables().size(); v++) {
                for (Ratio entry : mixture.row(c, v).values()) {
                    flat[c][at++] = entry.doubleValue();
                }
            }
        }
        return flat;
    }

    private MixtureRemainder(Side side, int[] sizes, int alphabet) {
        components = side.rows.length;
        width = GroupTables.padded(components);
        groups = new MergedVariables(sizes, alphabet);
        int[] alphabets = groups.alphabets();
        double entries = Arrays.stream(alphabets).asDoubleStream().sum() * width;
        Memory.require(
                2 * 52 * entries, "coupling has " + Memory.count(entries) + " table entries", "use Method.MONTE_CARLO");
        tables = new GroupTables(alphabets, 3 * components, 2 * width);
        weightLogs = new double[2 * width];
        Counter.add(
                Work.of(Operation.FUNCTION, 2).plus(Operation.SCALAR_STEP, 10),
                (double) Arrays.stream(alphabets).sum() * components);
        Counter.add(Operation.SCALAR_STEP, 100.0 * sizes.length * components);
        double[] kept = side.weights.kept().clone();
        double[] losses = new double[components * (tables.groups() + 1)];
        for (int c = 0; c < components; c++) {
            weightLogs[c] = logOfWhole(side.weights, c);
            weightLogs[width + c] = logOfKeptShare(side.weights, c);
            losses[c] = side.weights.lost()[c];
        }
        for (int g = 0; g < alphabets.length; g++) {
            Stop.check();
            for (int c = 0; c < components; c++) {
                RowOverlap joint = side.rows[c][groups.first(g)];
                for (int v = groups.first(g) + 1; v < groups.first(g + 1); v++) {
                    joint = joint.times(side.rows[c][v]);
                }
                tables.setDistribution(g, 3 * c, joint.kept());
                tables.setDistribution(g, 3 * c + 1, joint.lost());
                tables.setDistribution(g, 3 * c + 2, joint.whole());
                for (int s = 0; s < alphabets[g]; s++) {
                    tables.setLog(g, s, c, logOfWhole(joint, s));
                    tables.setLog(g, s, width + c, logOfKeptShare(joint, s));
                }
                losses[(g + 1) * components + c] = kept[c] * joint.lostMass();
                kept[c] *= joint.keptMass();
            }
        }
        firstLosses = AliasTables.of(List.of(losses));
    }

    private static double logOfWhole(RowOverlap overlap, int entry) {
        return Math.log(overlap.kept()[entry] + overlap.lost()[entry]);
    }

    private static double logOfKeptShare(RowOverlap overlap, int entry) {
        double lost = overlap.lost()[entry];
        return lost > 0 ? -Math.log1p(lost / overlap.kept()[entry]) : 0;
    }

    @Override
    public int variables() {
        return tables.groups();
    }

    @Override
    public int[] states(int[] outcome) {
        return groups.unmerge(outcome);
    }

    @Override
    public double evaluationUlps(double logSize) {
        return 3 * Ulps.FACTOR * (groups.variables() + 2)
                + Ulps.sum(components + tables.groups())
                + (Ulps.sum(tables.groups()) + Ulps.LOG) * (logSize + Math.log(components));
    }

    @Override
    public double samplingUlps() {
        // The chance of each first loss is a product of sums over the rows before it.
        return 2 * (Ulps.FACTOR * groups.variables() + Ulps.draws(groups.alphabets()))
                + Ulps.draw(components * (tables.groups() + 1.0));
    }

    @Override
    public Work evaluationWork() {
        return Work.of(Operation.VECTOR_STEP, tables.groups() * (2.0 * components + 4))
                .plus(Operation.SCALAR_STEP, 10.0 * components)
                .plus(Operation.FUNCTION, 2.0 * components + 1);
    }

    @Override
    public Work samplingWork() {
        return Work.of(Operation.DRAW, tables.groups() + 1.0);
    }

    @Override
    public void sample(int[] outcome, SplittableRandom random) {
        sampleAll(new int[][] {outcome}, random);
    }

    /** Choices before the first lost one follow what is kept, and those after it the model. */
    @Override
    public void sampleAll(int[][] outcomes, SplittableRandom random) {
        int[] lostGroups = new int[outcomes.length];
        int[] lostRows = new int[outcomes.length];
        for (int i = 0; i < outcomes.length; i++) {
            int choice = firstLosses.draw(0, random);
            lostGroups[i] = choice / components - 1;
            lostRows[i] = 3 * (choice % components) + 1;
        }
        tables.draw(outcomes, (i, group) -> lostRows[i] + Integer.signum(group - lostGroups[i]), random);
    }

    @Override
    public Evaluator evaluator(int batch) {
        double[][] sums = new double[batch][2 * width];
        return (outcomes, out) -> {
            tables.sum(outcomes, sums);
            Arrays.setAll(out, i -> logOfRest(sums[i]));
        };
    }

    /**
     * Returns the log of the remainder's mass at an outcome. Each lost share gives its power of two to the log, so that
     * no term is judged negligible by the model's part alone.
     */
    private double logOfRest(double[] sums) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int c = 0; c < components; c++) {
            double logKept = sums[width + c] += weightLogs[width + c];
            sums[c] += logKept < 0
                    ? weightLogs[c] + LN_2 * Math.min(0, Math.getExponent(logKept))
                    : Double.NEGATIVE_INFINITY;
            largest = sums[c] > largest ? sums[c] : largest;
        }
        double sum = 0;
        for (int c = 0; c < components; c++) {
            if (sums[c] - largest > Logs.NEGLIGIBLE) {
                double logKept = sums[width + c];
                double lost = logKept > -1e-5 ? -logKept * (1 + logKept * (0.5 + logKept / 6)) : -Math.expm1(logKept);
                sum += Math.exp(sums[c] - largest)
                        * (lost * Doubles.powerOfTwo(-Math.min(0, Math.getExponent(logKept))));
            }
        }
        return largest + Math.log(sum);
    }
}
