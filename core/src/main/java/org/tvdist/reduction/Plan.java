package org.tvdist.reduction;

import java.util.List;

/**
 * The steps of every run, children first. The root has rank 1, and the distance is {@code scale} times Σ|row| there.
 *
 * @param landmarks the steps at which runs are audited, in order
 * @param exponent the scale is 2 to this power; it may lie below the range of a double
 * @param size a guess at the least that Σ|row| can be at the root; no result rests on it
 * @param floor how far rounding and dropped directions may move Σ|row|
 */
record Plan(List<Step> steps, List<Landmark> landmarks, int exponent, double size, double floor) {
    /** A step, with the pilot's rows after it. */
    record Landmark(int step, Coreset probes) {}

    double toDistance(double sum) {
        return Math.scalb(sum, exponent);
    }

    /** Returns how far rounding may have moved a run's Σ|row|: the plan's floor, and the run's own in doubles. */
    double rounding(double sum) {
        return floor + runRounding(sum);
    }

    /** Returns the run's own part of that, which a plan in higher precision does not lower. */
    double runRounding(double sum) {
        double ulps = 0;
        for (Step step : steps) {
            int terms = step instanceof Step.Extend extend
                    ? extend.inner()
                    : step instanceof Step.Join join ? join.leftRank() * join.rightRank() : 0;
            // A row is a sum of products with a core, whose entries are sums too. A query may see √rank of its norm.
            ulps += (terms + step.rank() + 4) * Math.sqrt(step.rank());
        }
        return sum * ulps * Math.ulp(1.0);
    }

    /** Returns the most sensitivity that any step has, which is its rank; the product of both where pairs are drawn. */
    int sensitivity() {
        return steps.stream()
                .mapToInt(step -> step instanceof Step.Join join ? join.leftRank() * join.rightRank() : step.rank())
                .max()
                .orElseThrow();
    }

    /** Returns the largest rank of a step that may sample. A leaf keeps all its rows, so it does not count. */
    int rank() {
        return steps.stream()
                .filter(step -> !(step instanceof Step.Start))
                .mapToInt(Step::rank)
                .max()
                .orElse(1);
    }

    /** Returns the doubles that the widest step holds for each row kept. */
    double doublesPerRow() {
        double most = 0;
        for (Step step : steps) {
            int fanOut = step instanceof Step.Extend extend
                    ? extend.symbols()
                    : step instanceof Step.Join join ? Pairing.fewRows(join.rightRank()) : 1;
            most = Math.max(most, fanOut * (step.rank() + 6.0) + 2 * step.rank());
        }
        return most;
    }

    /** Predicts the nanoseconds for each row kept, with this many future queries. */
    double rowCost(int queries) {
        double cost = 0;
        for (Step step : steps) {
            if (step instanceof Step.Extend extend) {
                cost += Costs.extension(extend.symbols(), extend.inner(), step.rank(), queries);
            } else if (step instanceof Step.Join join) {
                cost += Costs.step(
                        queries > 0 ? 3 : 2, (double) join.leftRank() * join.rightRank(), step.rank(), queries);
            }
        }
        return cost;
    }
}
