package org.tvdist.baseline.coupling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.tvdist.baseline.density.Ulps;
import org.tvdist.baseline.sampling.BettingMean;
import org.tvdist.baseline.sampling.FailureSampler;
import org.tvdist.job.Memory;
import org.tvdist.numeric.CompensatedSum;
import org.tvdist.pair.Cells;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;

/**
 * With h = Π min(P_t, Q_t) and g = P − h, the distance is Σg times the mean of max(0, P − Q) / g under g. That mean is at
 * least 1/(2n), but Σg takes variable elimination, so the networks must be narrow.
 *
 * <p>Feng, Guo, Jerrum and Wang, <i>A Simple Polynomial-Time Approximation Algorithm for the Total Variation Distance
 * between Two Product Distributions</i> (2023).
 */
final class GreedyCoupling {
    private final JointTables joint;

    /** For each variable and cell, ln(Q/P). */
    private final double[][] logRatios;

    private final FailureSampler failures;

    private GreedyCoupling(JointTables joint, double mostBytes) {
        this.joint = joint;
        List<FailureSampler.Factor> factors = new ArrayList<>();
        logRatios = new double[joint.sizes().length][];
        double total =
                joint.tables().stream().mapToDouble(table -> table.p().length).sum();
        Memory.require(32 * total, "coupling has " + Memory.count(total) + " cells", "use Method.MONTE_CARLO");
        for (int v = 0; v < logRatios.length; v++) {
            JointTables.Table table = joint.tables().get(v);
            int cells = table.p().length;
            FailureSampler.Factor factor =
                    new FailureSampler.Factor(table.scope(), new double[cells], new double[cells]);
            logRatios[v] = new double[cells];
            Counter.add(Operation.FUNCTION, cells);
            for (int cell = 0; cell < cells; cell++) {
                double p = table.p()[cell];
                factor.kept()[cell] = Math.min(p, table.q()[cell]);
                factor.lost()[cell] = Math.max(0, table.gaps()[cell]);
                logRatios[v][cell] = logRatio(p, table.gaps()[cell]);
            }
            factors.add(factor);
        }
        failures = new FailureSampler(joint.sizes(), factors, mostBytes);
    }

    /** Returns the remainder of two networks, or refuses if their elimination takes more than this many bytes. */
    static Remainder of(JointTables joint, double mostBytes) {
        GreedyCoupling coupling = new GreedyCoupling(joint, mostBytes);
        double mass = coupling.failures.mass();
        double logSize = Arrays.stream(joint.sizes()).mapToDouble(Math::log).sum() + Math.abs(Math.log(mass));
        return new Remainder(
                mass, () -> joint.source(coupling.failures.ulps() + 2 * Ulps.LOG * logSize, coupling::sampler));
    }

    /** Returns ln(Q/P) for one cell, from P and P less Q. */
    static double logRatio(double p, double gap) {
        return p > 0 ? Math.log1p(Math.max(-1, Math.min(1e300, -gap / p))) : 0;
    }

    /** Returns max(0, P − Q) / g at an outcome, from ln(Q/P) at its cell of each table. */
    static double value(int tables, IntToDoubleFunction logRatios) {
        // Its terms cancel, so a plain sum would lose digits with every variable.
        CompensatedSum sum = new CompensatedSum();
        double logKept = 0;
        for (int v = 0; v < tables; v++) {
            double log = logRatios.applyAsDouble(v);
            sum.add(log);
            logKept += Math.min(0, log);
        }
        double logRatio = sum.value();
        return logRatio < 0 ? Math.min(1, Math.expm1(logRatio) / Math.expm1(logKept)) : 0;
    }

    private BettingMean.Sampler sampler(BettingMean.@Nullable Observer observer) {
        int[] sizes = joint.sizes();
        int[][] scopes = joint.tables().stream().map(JointTables.Table::scope).toArray(int[][]::new);
        int[] outcome = new int[sizes.length];
        byte[] modes = failures.newWorkspace();
        return (values, random) -> {
            for (int i = 0; i < values.length; i++) {
                failures.sample(outcome, modes, random);
                values[i] = value(sizes.length, v -> logRatios[v][Cells.index(scopes[v], sizes, outcome)]);
                if (observer != null) {
                    observer.saw(outcome, values[i]);
                }
            }
        };
    }
}
