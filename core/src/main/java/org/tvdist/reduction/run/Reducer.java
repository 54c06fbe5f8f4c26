package org.tvdist.reduction.run;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.tvdist.reduction.coreset.Coreset;
import org.tvdist.reduction.coreset.Step;

/** How a run makes a node's coreset from its children's. The same arguments must give the same coreset again. */
public interface Reducer {
    /** Returns the coreset of a leaf that starts a subtree, which keeps every row. */
    Coreset start(int index, Step.Start step);

    Coreset extend(int index, Step.Extend step, Coreset parents, RandomGenerator random);

    Coreset join(int index, Step.Join step, Coreset left, Coreset right, RandomGenerator random);

    /** Returns what this step, which has just been made, drew; or nothing if only {@link #extend} can make it again. */
    default Optional<Draw> lastDraw(Step.Extend step) {
        return Optional.empty();
    }
}
