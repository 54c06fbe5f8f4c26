package org.tvdist.experiments.cost;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresProblem;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.fitting.leastsquares.MultivariateJacobianFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.Pair;
import org.tvdist.work.Operation;
import org.tvdist.work.Work;

/** The seconds that one operation of each kind takes, fitted to timed jobs by least squares on the log scale. */
public final class CostFit {
    /**
     * Some kinds nearly always occur together, so a prior of this weight, relative to one job, draws each towards its
     * present value.
     */
    private static final double PRIOR_WEIGHT = 0.2;

    private static final int ROUNDS = 2000;

    private final double[] seconds;

    /** One job's counts and its measured time. */
    public record Timed(Work work, double seconds) {}

    /** Fits the jobs. */
    public CostFit(List<Timed> jobs) {
        Operation[] kinds = Operation.values();
        double[] present = Arrays.stream(kinds)
                .mapToDouble(kind -> Math.log(kind.weight() / Operation.PER_SECOND))
                .toArray();
        MultivariateJacobianFunction model = logs -> {
            RealVector residuals = new ArrayRealVector(jobs.size() + kinds.length);
            RealMatrix jacobian = new Array2DRowRealMatrix(residuals.getDimension(), kinds.length);
            for (int j = 0; j < jobs.size(); j++) {
                RealVector parts = logs.map(Math::exp).ebeMultiply(counts(jobs.get(j).work));
                residuals.setEntry(j, Math.log(parts.getL1Norm() / jobs.get(j).seconds));
                jacobian.setRowVector(j, parts.mapDivide(parts.getL1Norm()));
            }
            // The prior holds the ratios between kinds, and leaves the speed of the machine free.
            RealVector moved = logs.subtract(new ArrayRealVector(present));
            double mean = StatUtils.mean(moved.toArray());
            for (int kind = 0; kind < kinds.length; kind++) {
                residuals.setEntry(jobs.size() + kind, PRIOR_WEIGHT * (moved.getEntry(kind) - mean));
                jacobian.setRowVector(
                        jobs.size() + kind, new ArrayRealVector(kinds.length, -PRIOR_WEIGHT / kinds.length));
                jacobian.addToEntry(jobs.size() + kind, kind, PRIOR_WEIGHT);
            }
            return new Pair<>(residuals, jacobian);
        };
        LeastSquaresProblem problem = new LeastSquaresBuilder()
                .start(present)
                .model(model)
                .target(new double[jobs.size() + kinds.length])
                .maxEvaluations(ROUNDS)
                .maxIterations(ROUNDS)
                .build();
        seconds = new LevenbergMarquardtOptimizer()
                .optimize(problem)
                .getPoint()
                .map(Math::exp)
                .toArray();
    }

    private static RealVector counts(Work work) {
        return new ArrayRealVector(
                Arrays.stream(Operation.values()).mapToDouble(work::count).toArray());
    }

    /** Returns the fitted value of {@link Operation#PER_SECOND}. */
    public double perSecond() {
        return 1 / seconds(Work.of(Operation.MULTIPLY_ADD, 1));
    }

    /** Returns the fitted weight of a kind. */
    public double weight(Operation kind) {
        return seconds(Work.of(kind, 1)) * perSecond();
    }

    /** Returns the time that the fit gives a piece of work. */
    public double seconds(Work work) {
        return counts(work).dotProduct(new ArrayRealVector(seconds));
    }
}
