package org.tvdist.contract;

import java.util.random.RandomGenerator;
import org.tvdist.spi.CertifiedSparsifier;
import org.tvdist.spi.Clause;
import org.tvdist.spi.Rows;
import org.tvdist.spi.SamplingDesign;
import org.tvdist.spi.Selection;

/** The {@link Guard} of a sparsifier that has a certificate. */
final class CertifiedGuard extends Guard implements CertifiedSparsifier {
    /** Sums in another order, or in floats, differ by less. */
    private static final double ROUNDING = 1e-6;

    private final CertifiedSparsifier certified;
    private final boolean overridesDesign;

    CertifiedGuard(CertifiedSparsifier certified, String name, boolean enforcesBudget) {
        super(certified, name, enforcesBudget);
        this.certified = certified;
        overridesDesign = overridesDesign(certified);
    }

    /** A sum that is too large only costs rows. One that is too small would make the proof false. */
    @Override
    public double certify(Rows rows, double[] sensitivities) {
        double claimed = call("certify", () -> certified.certify(rows, sensitivities));
        double sum = validSum(Clause.CERTIFICATE, "certify", sensitivities, rows.count());
        if (!(claimed >= (1 - ROUNDING) * sum && claimed <= Double.MAX_VALUE)) {
            throw broken(
                    Clause.CERTIFICATE,
                    "certify returned " + Breach.digits(claimed) + ", but its sensitivities sum to "
                            + Breach.digits(sum));
        }
        return claimed;
    }

    @Override
    public void draw(Rows rows, double[] sensitivities, int budget, RandomGenerator random, Selection kept) {
        run("draw", () -> certified.draw(rows, sensitivities, budget, random, kept));
        requireValid("draw", kept, rows.count(), budget);
    }

    @Override
    public boolean boundsLowerTail() {
        return call("boundsLowerTail", certified::boundsLowerTail);
    }

    /** The default design calls the sparsifier past this guard, so the guard makes that one itself. */
    @Override
    public SamplingDesign design(Rows rows, int budget) {
        if (!overridesDesign) {
            return CertifiedSparsifier.super.design(rows, budget);
        }
        SamplingDesign design = call("design", () -> certified.design(rows, budget));
        if (!isValid(design.variance()) || !isValid(design.largestDrop())) {
            throw broken(
                    Clause.DESIGN,
                    "design gave the variance " + design.variance() + " and the largest drop " + design.largestDrop());
        }
        return new SamplingDesign(design.variance(), design.largestDrop(), (random, kept) -> {
            run("design's draw", () -> design.draw().make(random, kept));
            requireValid("design's draw", kept, rows.count(), budget);
        });
    }

    /** Returns whether the sparsifier has designs of its own, which then need their own checks. */
    boolean overridesDesign() {
        return overridesDesign;
    }

    private static boolean overridesDesign(CertifiedSparsifier sparsifier) {
        try {
            return sparsifier
                            .getClass()
                            .getMethod("design", Rows.class, int.class)
                            .getDeclaringClass()
                    != CertifiedSparsifier.class;
        } catch (NoSuchMethodException impossible) {
            throw new LinkageError(impossible.getMessage(), impossible);
        }
    }

    @Override
    public CertifiedSparsifier forThread() {
        return new CertifiedGuard(call("forThread", certified::forThread), name(), enforcesBudget());
    }
}
