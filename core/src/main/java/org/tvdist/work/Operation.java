package org.tvdist.work;

/**
 * The cost model: the kinds of operation that are counted, each with its weight. The unit is one multiply-add inside a
 * matrix product, and a weight is the number of those that take as long. No other class holds a measured time.
 *
 * <p>The benchmark jar's {@code Targets fit} fits the weights and {@link #PER_SECOND} to warm times on one core with
 * SIMD kernels. They are fixed numbers, so neither a count nor a choice of method depends on the clock.
 */
public enum Operation {
    /** A multiply-add inside a matrix product, whose operands stay in registers. */
    MULTIPLY_ADD(1),
    /** One entry of a pass over an array that runs in SIMD. */
    VECTOR_STEP(2),
    /** An addition, comparison or table look-up on its own. */
    SCALAR_STEP(13),
    /** A random draw. */
    DRAW(180),
    /** A logarithm or an exponential. */
    FUNCTION(240),
    /** One decimal digit of a product of big integers. */
    DIGIT(24),
    /** The fixed cost of a matrix routine, or of making a small object. */
    CALL(18_000);

    /** The operations that one core does in a second. */
    public static final double PER_SECOND = 2.3e10;

    private final int weight;

    Operation(int weight) {
        this.weight = weight;
    }

    public int weight() {
        return weight;
    }

    /** Returns this kind's place in an array of counts. Such arrays are never stored, so the order of the kinds is free. */
    @SuppressWarnings("EnumOrdinal")
    int index() {
        return ordinal();
    }

    /** Returns the weighted operations that so many of this kind come to. */
    public double times(double count) {
        return weight * count;
    }
}
