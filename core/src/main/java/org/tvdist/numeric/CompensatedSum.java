package org.tvdist.numeric;

/**
 * A sum that carries what each addition rounds off (Knuth's two-sum), so that its error does not grow with its length. It
 * is for hot loops, where the JDK's summary statistics do too much besides.
 */
public final class CompensatedSum {
    private double sum;
    private double error;

    public void add(double term) {
        double next = sum + term;
        double taken = next - sum;
        error += (sum - (next - taken)) + (term - taken);
        sum = next;
    }

    /** Returns the sum, which is infinite if a term was. */
    public double value() {
        return Double.isFinite(sum) ? sum + error : sum;
    }
}
