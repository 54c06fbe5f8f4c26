package app;

import org.tvdist.Estimate;
import org.tvdist.Options;
import org.tvdist.TotalVariation;
import org.tvdist.model.Mixture;

/** The README's example. */
public final class Distance {
    private Distance() {}

    /** Prints the distance between two small products, by domain reduction. */
    public static void main(String[] arguments) {
        Mixture p = Mixture.builder()
                .add(1, new double[][] {{0.5, 0.5}, {0.2, 0.8}})
                .build();
        Mixture q = Mixture.builder()
                .add(1, new double[][] {{0.4, 0.6}, {0.3, 0.7}})
                .build();
        Estimate distance = TotalVariation.between(p, q, Options.defaults().withSparsifier("lewis"));
        System.out.println(distance);
    }
}
