package org.tvdist.job;

import java.util.List;

/** Draws outcomes in proportion to |P − Q|. */
public interface WitnessSampler {
    /** Returns the predicted operations for this many on each side. */
    double cost(int count);

    /** Returns this many outcomes where P is the larger, and as many where Q is; fewer only if it finds too few. */
    List<int[]> draw(int count);
}
