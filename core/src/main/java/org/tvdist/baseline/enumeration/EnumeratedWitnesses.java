package org.tvdist.baseline.enumeration;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tvdist.exact.DecimalDensity;
import org.tvdist.job.Job;
import org.tvdist.job.Reservoirs;
import org.tvdist.job.WitnessSampler;
import org.tvdist.pair.Cells;
import org.tvdist.pair.Pair;
import org.tvdist.work.Operation;
import org.tvdist.work.Work;

/** Draws from a pass over every outcome in decimals, which serves a small domain at any distance. */
public final class EnumeratedWitnesses implements WitnessSampler {
    private final Pair pair;
    private final Job job;
    private final MathContext digits;

    public EnumeratedWitnesses(Pair pair, Job job, double distance) {
        this.pair = pair;
        this.job = job;
        digits = DecimalDensity.digitsFor(distance);
    }

    @Override
    public double cost(int count) {
        double terms = Enumeration.terms(pair.p()) + Enumeration.terms(pair.q());
        return pair.outcomes()
                * (terms * Work.ofDecimal(digits.getPrecision()).operations() + Operation.DRAW.times(count));
    }

    @Override
    public List<int[]> draw(int count) {
        Function<int[], BigDecimal> p = DecimalDensity.of(pair.p(), digits);
        Function<int[], BigDecimal> q = DecimalDensity.of(pair.q(), digits);
        Reservoirs reservoirs = new Reservoirs(count, job.random("witness", 0));
        for (long cell = 0; cell < (long) pair.outcomes(); cell++) {
            int[] outcome = outcome(cell);
            reservoirs.offer(
                    cell, p.apply(outcome).subtract(q.apply(outcome), digits).doubleValue());
        }
        return reservoirs.items().mapToObj(this::outcome).toList();
    }

    private int[] outcome(long cell) {
        int[] outcome = new int[pair.variables().size()];
        Cells.assign(IntStream.range(0, outcome.length).toArray(), pair.sizes(), cell, outcome);
        return outcome;
    }
}
