package org.tvdist.spi;

/** The clauses of the contract of {@link Sparsifier} and {@link CertifiedSparsifier}. Messages name them by label. */
public enum Clause {
    /** The name is lower case with hyphens, and the description is one line. */
    NAME("the name is lower case with hyphens, and the description is one line"),
    /** No method throws or returns null. */
    NO_EXCEPTIONS("no method throws or returns null"),
    /** Every row that is kept exists. */
    VALID_ROWS("every row that is kept exists"),
    /** Weights are finite and not negative. */
    VALID_WEIGHTS("weights are finite and not negative"),
    /** At most the budget's rows are kept. */
    BUDGET("at most the budget's rows are kept"),
    /** {@link Sparsifier#scores} are finite, not negative, and 0 only for a row of zeros. */
    SCORES("scores are finite, not negative, and 0 only for a row of zeros"),
    /** The promise of {@link Sparsifier#keepsEveryRow}. */
    EVERY_ROW("every non-zero row is kept, with weight 1"),
    /** A result depends on the arguments alone. */
    RANDOMNESS("a result depends only on the rows and on the generator that is passed in"),
    /** The instances from {@link Sparsifier#forThread} do not disturb each other. */
    THREADS("the instances from forThread do not disturb each other"),
    /** Each non-zero row's weight has mean 1. */
    UNBIASED("each non-zero row's weight, 0 where it is dropped, has mean 1"),
    /** The promise of {@link Sparsifier#seesAllMass}. */
    SEES_ALL_MASS("rows that carry half of a query are met in 1 draw of 50 or more"),
    /** The promise of {@link CertifiedSparsifier#certify}. */
    CERTIFICATE("sensitivities bound each row's share of every query, and certify returns their sum"),
    /** The variance that {@link CertifiedSparsifier#draw} promises. */
    VARIANCE("a draw has no more variance than its certificate allows"),
    /** The promise of {@link CertifiedSparsifier#boundsLowerTail}. */
    LOWER_TAIL("a draw falls far short no more often than its certificate allows"),

    /** The bound that a {@link SamplingDesign} states. */
    DESIGN("a design's draw keeps the variance and the lower tail that it states");

    private final String statement;

    Clause(String statement) {
        this.statement = statement;
    }

    /** Returns what the clause asks, in one line. */
    public String statement() {
        return statement;
    }
}
