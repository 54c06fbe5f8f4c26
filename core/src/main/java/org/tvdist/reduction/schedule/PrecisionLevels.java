package org.tvdist.reduction.schedule;

import java.util.List;
import java.util.function.Function;
import org.tvdist.Guarantee;
import org.tvdist.exact.Problem;
import org.tvdist.job.Answer;
import org.tvdist.numeric.FixedPoint;
import org.tvdist.numeric.Precision;
import org.tvdist.reduction.pass.Run;

/** Raises the working precision, level by level, until a run resolves the distance. */
public final class PrecisionLevels {
    /** The share of ε that rounding in working precision may take. */
    public static final double EPSILON_SHARE = 1.0 / 400;

    /** The share of a result that it may be if that is called exact. */
    private static final double EXACT_SHARE = 1e-10;

    /** Unwinds a level that is too coarse. */
    private static final class TooFewDigits extends RuntimeException {
        private static final long serialVersionUID = 1L;

        /** What stands behind the claim that the distance is below the rounding. */
        private final Guarantee guarantee;

        TooFewDigits(Guarantee guarantee) {
            super(null, null, false, false);
            this.guarantee = guarantee;
        }
    }

    private final Problem problem;

    /** A job that gives way and returns starts at the level that it had reached. */
    private int level;

    public PrecisionLevels(Problem problem) {
        this.problem = problem;
    }

    /** Returns the answer of the first level at which {@link #require} lets every run pass. */
    public Answer resolve(Function<Precision<?>, Answer> estimate) {
        if (problem.isKnownEqual()) {
            return Answer.equal();
        }
        // A pair that is too wide for the equality test is refused after the highest level, since it may be equal.
        return firstResolved(estimate, guarantee -> problem.isEqual() ? Answer.equal() : Answer.belowRange(guarantee));
    }

    /** Returns the same for any result. The second function gives it where even the highest level is too coarse. */
    public <T> T firstResolved(Function<Precision<?>, T> work, Function<Guarantee, T> belowRange) {
        for (List<Precision<?>> levels = Precision.levels(); ; level++) {
            try {
                return work.apply(levels.get(level));
            } catch (TooFewDigits coarse) {
                if (isHighest(levels.get(level))) {
                    return belowRange.apply(coarse.guarantee);
                }
            }
        }
    }

    static boolean isHighest(Precision<?> precision) {
        return precision.bits() == FixedPoint.MOST_BITS;
    }

    /** Ends the level unless the run resolves the distance. The guarantee is that of the run's result, if it has sampled. */
    public static void require(Run run, Guarantee guarantee, double epsilon) {
        if (isHighest(run.precision()) && showsNothing(run, guarantee)) {
            return;
        }
        if (!run.resolves(
                run.canBeExact() ? Math.min(EXACT_SHARE, EPSILON_SHARE * epsilon) : EPSILON_SHARE * epsilon)) {
            throw new TooFewDigits(run.tally().sampled() ? guarantee : Guarantee.PROVEN);
        }
    }

    /** A run that has lost a direction may have lost the whole distance, so it cannot show that to be small. */
    private static boolean showsNothing(Run run, Guarantee guarantee) {
        return guarantee == Guarantee.NONE && !run.tally().spans();
    }

    /** Returns the answer of a run that left nothing to chance. It is exact unless very many steps round too much. */
    public static Answer complete(Run run, double epsilon) {
        require(run, Guarantee.PROVEN, epsilon);
        double rounding = run.rounding(run.sum());
        int rows = run.tally().rows();
        return inRange(
                run,
                run.canBeExact()
                        ? Answer.exact(run.toDistance(run.sum()), rows)
                        : Answer.between(
                                run.toDistance(run.sum() - rounding),
                                run.toDistance(run.sum() + rounding),
                                epsilon,
                                rows));
    }

    /** Returns a run's answer, or says that the distance is too small for a double. */
    public static Answer inRange(Run run, Answer answer) {
        boolean isBelow = answer.upper() + run.toDistance(run.query().error()) < Answer.SMALLEST / 2
                || (answer.value() < Answer.SMALLEST / 10
                        && run.toDistance(run.query().size()) < Answer.SMALLEST);
        return isBelow && !showsNothing(run, answer.guarantee())
                ? Answer.belowRange(answer.guarantee() == Guarantee.EXACT ? Guarantee.PROVEN : answer.guarantee())
                : answer;
    }
}
