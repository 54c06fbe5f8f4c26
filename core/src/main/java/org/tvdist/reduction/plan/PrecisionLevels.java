package org.tvdist.reduction.plan;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.tvdist.Guarantee;
import org.tvdist.exact.Problem;
import org.tvdist.job.Answer;
import org.tvdist.numeric.Precision;

/** Raises the precision, level by level, until a plan resolves the distance. */
public final class PrecisionLevels {
    /** The relative rounding error allowed in a result that is called exact. */
    public static final double EXACT_TOLERANCE = 1e-10;

    private PrecisionLevels() {}

    /**
     * Returns the first answer that is well above its plan's rounding.
     *
     * @param share the share of the distance that rounding may be
     * @param levels the levels to try, up to the highest
     * @param run finds the distance from a plan and its bits
     * @param discard is told the bits of each plan that was too coarse
     */
    public static Answer resolve(
            Problem problem,
            double share,
            List<Precision<?>> levels,
            Function<Precision<?>, Plan> plans,
            BiFunction<Plan, Integer, Answer> run,
            IntConsumer discard) {
        if (problem.isKnownEqual()) {
            return Answer.equal();
        }
        double tolerance = share;
        for (Precision<?> precision : levels) {
            Plan plan = plans.apply(precision);
            // The size only spares runs that could not count. Whether they do is decided by what they find.
            if (plan.planError() <= tolerance * plan.size()) {
                Answer answer = run.apply(plan, precision.bits());
                if (isBelowRange(answer, plan)) {
                    return Answer.belowRange(
                            answer.guarantee() == Guarantee.EXACT ? Guarantee.PROVEN : answer.guarantee());
                }
                tolerance = answer.guarantee() == Guarantee.EXACT ? EXACT_TOLERANCE : tolerance;
                boolean claimsNothing = answer.value() == 0 && answer.guarantee() == Guarantee.NONE;
                if (!answer.converged()
                        || claimsNothing
                        || plan.toDistance(plan.planError()) <= tolerance * answer.value()) {
                    return answer;
                }
            }
            discard.accept(precision.bits());
        }
        // A pair that is too wide for the equality test is refused here, since it may be equal.
        return problem.isEqual() ? Answer.equal() : Answer.belowRange(Guarantee.PROVEN);
    }

    private static boolean isBelowRange(Answer answer, Plan plan) {
        double planError = plan.toDistance(plan.planError());
        return answer.upper() + planError < Answer.SMALLEST / 2
                || (answer.value() < Answer.SMALLEST / 10 && plan.toDistance(plan.size()) < Answer.SMALLEST);
    }
}
