package org.tvdist.experiments.cost;

import java.util.ArrayList;
import java.util.List;
import org.tvdist.Labels;
import org.tvdist.Method;
import org.tvdist.Options;
import org.tvdist.Schedule;
import org.tvdist.experiments.family.Family;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.instance.Shape;

/** A generated pair and a method, on which the cost model is fitted and tested. */
public record CostCase(Family family, Shape shape, Options options) {
    /** Returns cases of every method and kind of model, at sizes where each kind of operation has the largest share. */
    public static List<CostCase> all() {
        Options any = Options.defaults().withSeed(1).withThreads(1);
        Options sampling = any.withMethod(Method.MONTE_CARLO).withEpsilon(0.02);
        Options coupling = any.withMethod(Method.COUPLING).withEpsilon(0.02);
        Options adaptive = any.withSchedule(Schedule.ADAPTIVE);
        Options proven = adaptive.withSchedule(Schedule.PROVEN);
        List<CostCase> cases = new ArrayList<>();
        for (Options options : List.of(sampling, coupling, adaptive, proven)) {
            cases.add(of(Family.OVERLAPPING, 200, 4, 2, options));
            cases.add(of(Family.OVERLAPPING, 100, 16, 4, options));
            cases.add(of(Family.GENERIC, 30, 48, 2, options));
            cases.add(of(Family.HMM, 40, 8, 4, options));
            cases.add(of(Family.STICKY_CHAIN, 100, 4, 2, options));
            cases.add(of(Family.CIRCUIT, 32, 8, 2, options));
            cases.add(of(Family.ISING, 36, 8, 2, options));
        }
        cases.add(of(Family.SIMILAR_HMM, 300, 8, 3, any.withMethod(Method.MONTE_CARLO)));
        cases.add(of(Family.OVERLAPPING, 10_000, 16, 2, any.withMethod(Method.MONTE_CARLO)));
        cases.add(of(Family.MIXTURE_AS_CIRCUIT, 64, 12, 2, proven));
        cases.add(of(Family.GENERIC, 12, 4, 512, proven));
        cases.add(of(Family.NEAR_IDENTICAL, 60, 64, 2, any.withMethod(Method.COUPLING)));
        cases.add(of(Family.GENERIC, 24, 128, 2, adaptive));
        cases.add(of(Family.GENERIC, 20, 32, 16, adaptive));
        cases.add(of(Family.GENERIC, 40, 16, 2, adaptive.withEpsilon(0.003)));
        cases.add(of(Family.GENERIC, 60, 16, 2, adaptive.withSparsifier("lewis-iid")));
        cases.add(new CostCase(Family.DIALLED, new Shape(60, 32, 2, 1e-15, 1), adaptive));
        cases.add(new CostCase(Family.DIALLED, new Shape(60, 16, 2, 1e-100, 1), adaptive));
        Options enumeration = any.withMethod(Method.ENUMERATION);
        cases.add(of(Family.OVERLAPPING, 22, 8, 2, enumeration));
        cases.add(of(Family.HMM, 8, 8, 4, enumeration));
        cases.add(of(Family.CIRCUIT, 16, 8, 2, enumeration));
        cases.add(of(Family.ISING, 16, 8, 2, enumeration));
        cases.add(new CostCase(Family.DIALLED, new Shape(10, 8, 2, 1e-20, 1), enumeration));
        cases.add(of(Family.PRODUCT, 1000, 2, 4, any.withMethod(Method.DETERMINISTIC)));
        cases.add(of(Family.STICKY_CHAIN, 500, 4, 2, any.withMethod(Method.DETERMINISTIC)));
        cases.add(of(Family.GENERIC, 40, 4, 2, any.withMethod(Method.RECURSIVE_COUPLING)));
        cases.add(of(Family.GENERIC, 40, 4, 2, any.withMethod(Method.ZONOTOPE)));
        return List.copyOf(cases);
    }

    private static CostCase of(Family family, int n, int k, int q, Options options) {
        return new CostCase(family, new Shape(n, k, q, family.usualDistance(), 1), options);
    }

    public Instance generate() {
        return family.generate(shape);
    }

    @Override
    public String toString() {
        String method = options.method() == Method.REDUCTION
                ? options.sparsifier().name() + " " + Labels.of(options.schedule())
                : Labels.of(options.method());
        return method + ", " + Labels.of(family) + ", n = " + shape.n() + ", k = " + shape.k() + ", q = " + shape.q()
                + ", distance " + shape.distance() + ", ε = " + options.epsilon();
    }
}
