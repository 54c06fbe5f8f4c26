package org.tvdist.sparsifiers;

import java.util.ServiceLoader;
import org.tvdist.sparsifiers.partition.PartitionChoice;
import org.tvdist.spi.CertifiedSparsifier;
import org.tvdist.spi.Rows;
import org.tvdist.spi.SamplingDesign;

/**
 * {@code lewis}: groups the rows into families of siblings or strata of like rows, and draws one of each by its Lewis weight.
 * Where neither certifies less variance, it makes the pivotal draws of {@link PlainLewis}.
 */
public sealed class Lewis extends PlainLewis {
    private final PartitionChoice partitions;

    /** For {@link ServiceLoader}. */
    public Lewis() {
        this(true);
    }

    private Lewis(boolean triesStrata) {
        partitions = new PartitionChoice(triesStrata);
    }

    @Override
    public String name() {
        return "lewis";
    }

    @Override
    public String description() {
        return "Lewis weights, with one draw from each family of siblings or stratum of like rows (the default)";
    }

    @Override
    public SamplingDesign design(Rows rows, int budget) {
        SamplingDesign pivotal = super.design(rows, budget);
        return pivotal.variance() > 0 ? partitions.best(whitened(rows), rows.siblings(), budget, pivotal) : pivotal;
    }

    @Override
    public CertifiedSparsifier forThread() {
        return new Lewis();
    }

    /** {@code lewis-siblings}: the same with no strata, which shows what those contribute. */
    public static final class WithoutStrata extends Lewis {
        /** For {@link ServiceLoader}. */
        public WithoutStrata() {
            super(false);
        }

        @Override
        public String name() {
            return "lewis-siblings";
        }

        @Override
        public String description() {
            return "Lewis weights, with one draw from each family of siblings, and no strata";
        }

        @Override
        public CertifiedSparsifier forThread() {
            return new WithoutStrata();
        }
    }
}
