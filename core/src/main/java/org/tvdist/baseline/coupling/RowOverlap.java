package org.tvdist.baseline.coupling;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Ratio;
import org.tvdist.numeric.Doubles;
import org.tvdist.work.Counter;
import org.tvdist.work.Work;

/**
 * One row of a model, split into what its partner row shares and what is left. The rest comes from an exact difference, so
 * it keeps its digits however small it is.
 *
 * @param kept the smaller of each pair of entries
 * @param lost the row less what is kept
 */
record RowOverlap(double[] kept, double[] lost) {
    /**
     * Returns the overlap when entry i is paired with the other row's entry {@code partners[i]}, or with nothing if
     * that is negative.
     */
    static RowOverlap of(List<Ratio> own, List<Ratio> other, IntUnaryOperator partners) {
        RowOverlap overlap = new RowOverlap(new double[own.size()], new double[own.size()]);
        Counter.add(Work.EXACT_DIFFERENCE, own.size());
        for (int i = 0; i < own.size(); i++) {
            int place = partners.applyAsInt(i);
            Ratio partner = place < 0 ? Ratio.ZERO : other.get(place);
            overlap.kept[i] = Math.min(own.get(i).doubleValue(), partner.doubleValue());
            // Doubles that are clearly apart give the sign, which spares half of the exact differences.
            boolean smaller = own.get(i).doubleValue() < partner.doubleValue() * (1 - 1e-14);
            overlap.lost[i] = smaller ? 0 : Math.max(0, own.get(i).minus(partner));
        }
        return overlap;
    }

    static RowOverlap of(Probabilities own, Probabilities other) {
        return of(own.values(), other.values(), i -> i);
    }

    static RowOverlap allLost(Probabilities own) {
        return new RowOverlap(new double[own.size()], own.toDoubles());
    }

    /** Returns the split of the product of two rows, the second's entry varying fastest, with no subtraction. */
    RowOverlap times(RowOverlap next) {
        RowOverlap product =
                new RowOverlap(new double[kept.length * next.kept.length], new double[kept.length * next.kept.length]);
        for (int i = 0, at = 0; i < kept.length; i++) {
            for (int j = 0; j < next.kept.length; j++, at++) {
                product.kept[at] = kept[i] * next.kept[j];
                product.lost[at] = kept[i] * next.lost[j] + lost[i] * (next.kept[j] + next.lost[j]);
            }
        }
        return product;
    }

    double[] whole() {
        double[] whole = kept.clone();
        Doubles.addMultiple(whole, lost, 1);
        return whole;
    }

    double keptMass() {
        return total(kept);
    }

    double lostMass() {
        return total(lost);
    }

    private static double total(double[] values) {
        double total = 0;
        for (double value : values) {
            total += value;
        }
        return total;
    }
}
