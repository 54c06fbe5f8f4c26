package org.tvdist.benchmarks;

import java.io.IOException;
import org.openjdk.jmh.runner.RunnerException;
import org.tvdist.benchmarks.tables.CostTargets;
import org.tvdist.benchmarks.tables.DomainTargets;

/** Prints the tables that no sweep gives. */
public final class Targets {
    private Targets() {}

    public static void main(String[] arguments) throws IOException, RunnerException {
        switch (String.join(" ", arguments)) {
            case "domain" -> DomainTargets.print(System.out);
            case "fit" -> CostTargets.fit(System.out);
            case "maps" -> CostTargets.maps(System.out);
            default -> {
                System.err.println("usage: Targets domain | fit | maps");
                System.exit(2);
            }
        }
    }
}
