package org.tvdist.reduction.plan;

import java.util.List;
import org.tvdist.job.Answer;
import org.tvdist.reduction.coreset.Coreset;
import org.tvdist.reduction.coreset.Step;

/**
 * The steps of a run, children first. The root has rank 1, and the distance is {@code scale} times Σ|row| there.
 *
 * @param coresets the planning coreset after each step but the last, or nothing if they were not kept
 * @param resamplings the steps at which the planning coreset was drawn among all candidates at once
 * @param exponent the scale is 2 to this power; it may lie below the range of a double
 * @param size a guess at the least that Σ|row| can be at the root; no result rests on it
 * @param planError how far rounding and dropped directions may move Σ|row|
 */
public record Plan(
        List<Step> steps, List<Coreset> coresets, int resamplings, int exponent, double size, double planError) {
    /** Returns whether a step is the very one before it, as in a chain that has settled. */
    @SuppressWarnings("ReferenceEquality")
    public boolean repeats(int index) {
        return index > 0 && steps.get(index) == steps.get(index - 1);
    }

    /** Frees the planning coresets, to make room for a larger run. */
    public void dropCoresets() {
        if (!coresets.isEmpty()) {
            coresets.clear();
        }
    }

    public double toDistance(double sum) {
        return Math.scalb(sum, exponent);
    }

    /**
     * Returns how far rounding may have moved a run's Σ|row|: the plan's rounding error, and the run's own in doubles.
     */
    public double rounding(double sum) {
        return planError + runRounding(sum);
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

    /** Returns the largest rank of a step that may sample. A leaf keeps all its rows, so it does not count. */
    public int rank() {
        return steps.stream()
                .filter(step -> !(step instanceof Step.Start))
                .mapToInt(Step::rank)
                .max()
                .orElse(1);
    }

    /** Returns the answer of a run that left nothing to chance. It is exact unless very many steps round too much. */
    public Answer exact(double sum, int rows, double epsilon) {
        double rounding = rounding(sum);
        // The plan's rounding error is left out here: where it is too high, the plan is made again in higher precision.
        return runRounding(sum) <= Answer.EXACT_ROUNDING * sum
                ? Answer.exact(toDistance(sum), rows)
                : Answer.between(toDistance(sum - rounding), toDistance(sum + rounding), epsilon, rows);
    }
}
