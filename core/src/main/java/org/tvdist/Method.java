package org.tvdist;

/** The ways to find a distance. */
public enum Method {
    /** The cheapest proven method, unless an empirical one is far cheaper. */
    AUTO("the cheapest proven method, unless an empirical one is far cheaper; from cost estimates and pilots"),
    /** Domain reduction (Bhattacharyya, Cormode, Fu, Meel). */
    REDUCTION("domain reduction, for any two models on one tree, at any distance"),
    /** The sum over every outcome. */
    ENUMERATION("the exact sum over every outcome, for small domains"),
    /** Sampling from (P + Q) / 2. */
    MONTE_CARLO("sampling from (P+Q)/2, for any pair; its cost grows as 1/distance"),
    /** Sampling what two models of the same structure do not share (after Feng, Guo, Jerrum, Wang). */
    COUPLING("sampling what two models of one kind do not share, as after a refit or an export"),
    /** Buckets of the likelihood ratio (Feng, Liu, Liu). */
    DETERMINISTIC("upper and lower bounds from likelihood-ratio buckets, for products and Markov chains"),
    /** A coupling of two mixtures that drops components as it goes (after Feng, Fu, Yang, Zhang). */
    RECURSIVE_COUPLING("sampling where a coupling of two mixtures fails; exponential in their components"),
    /** Merging rows of like direction (after Fu). */
    ZONOTOPE("upper and lower bounds from a net of directions, for two mixtures; exponential in their components");

    private final String description;

    Method(String description) {
        this.description = description;
    }

    /** Returns one line on what the method does and where it applies. */
    public String description() {
        return description;
    }
}
