package org.tvdist.benchmarks.tables;

import java.io.PrintStream;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.ReducedDomain;
import org.tvdist.TotalVariation;
import org.tvdist.benchmarks.DomainBenchmark;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.model.Mixture;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Ratio;

/** How well one reduced domain serves weights that are chosen afterwards. */
public final class DomainTargets {
    private static final int ROWS = 20_000;
    private static final int DOMAINS = 20;
    private static final int QUERIES = 20;

    private DomainTargets() {}

    public static void print(PrintStream out) {
        MarkdownTable table = new MarkdownTable(out, "Family", "Root mean square error (%)", "Worst (%)");
        for (String family : List.of("overlapping", "generic", "separated")) {
            SummaryStatistics errors = errors(DomainBenchmark.generate(family, "100"));
            table.row("`" + family + "`", errors.getQuadraticMean(), errors.getMax());
        }
    }

    /**
     * Returns the domain's errors under random weights. Weights are uniform on the simplex, and Monte Carlo at ε =
     * 0.003 gives their distance.
     */
    private static SummaryStatistics errors(Instance instance) {
        Mixture p = (Mixture) instance.p();
        Mixture q = (Mixture) instance.q();
        List<ReducedDomain> domains = IntStream.range(0, DOMAINS)
                .mapToObj(seed -> TotalVariation.reduce(
                        p, q, Options.defaults().withRows(ROWS).withSeed(seed)))
                .toList();
        SplittableRandom random = new SplittableRandom(1);
        SummaryStatistics errors = new SummaryStatistics();
        for (int query = 0; query < QUERIES; query++) {
            Probabilities ofP = weights(p, random);
            Probabilities ofQ = weights(q, random);
            double truth = TotalVariation.between(
                            p.withWeights(ofP),
                            q.withWeights(ofQ),
                            Options.defaults()
                                    .withMethod(Method.MONTE_CARLO)
                                    .withEpsilon(0.003)
                                    .withSeed(query))
                    .estimate();
            domains.forEach(domain ->
                    errors.addValue(100 * Math.abs(domain.distance(ofP.toDoubles(), ofQ.toDoubles()) / truth - 1)));
        }
        return errors;
    }

    private static Probabilities weights(Mixture mixture, SplittableRandom random) {
        return Probabilities.proportionalTo(Stream.generate(() -> Ratio.of(random.nextExponential()))
                .limit(mixture.weights().size())
                .toList());
    }
}
