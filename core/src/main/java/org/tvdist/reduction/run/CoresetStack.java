package org.tvdist.reduction.run;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tvdist.reduction.coreset.Coreset;
import org.tvdist.reduction.coreset.Step;

/** The coresets that wait for their parents at one moment of a run, as a stack that later moments share. */
public record CoresetStack(Coreset top, @Nullable CoresetStack below) {
    /** Returns the left sibling of the top. */
    public Coreset second() {
        return Objects.requireNonNull(below).top;
    }

    /** Returns the stack after a step has replaced its children by its own coreset. */
    CoresetStack after(Step step, Coreset made) {
        if (step instanceof Step.Start) {
            return new CoresetStack(made, this);
        }
        return new CoresetStack(made, step instanceof Step.Extend ? below : Objects.requireNonNull(below).below);
    }
}
