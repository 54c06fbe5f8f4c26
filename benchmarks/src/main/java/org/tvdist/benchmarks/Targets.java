package org.tvdist.benchmarks;

import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import org.tvdist.benchmarks.tables.AutoTargets;
import org.tvdist.benchmarks.tables.CostTargets;
import org.tvdist.benchmarks.tables.DomainTargets;
import org.tvdist.benchmarks.tables.FileTargets;
import org.tvdist.benchmarks.tables.GeneratedTargets;
import org.tvdist.benchmarks.tables.RefitTargets;

/** Prints measurements beside the project's aims for them. Every figure is a ratio measured in this run. */
public final class Targets {
    private Targets() {}

    /** Takes "generated", "domain", "fit", "counting" or "maps", or "pairs", "refits" or "auto ε" and then pairs of files as {@link FilesBenchmark} names them. */
    public static void main(String[] arguments) throws IOException {
        PrintStream out = System.out;
        // Keeps what the forks print out of the table.
        System.setOut(System.err);
        List<String> words = List.of(arguments);
        if (words.equals(List.of("generated"))) {
            GeneratedTargets.print(out);
        } else if (words.equals(List.of("domain"))) {
            DomainTargets.print(out);
        } else if (words.equals(List.of("fit"))) {
            CostTargets.fit(out);
        } else if (!words.isEmpty() && words.size() <= 2 && words.get(0).equals("counting")) {
            CostTargets.counting(words.size() == 1 ? CountingBenchmark.OWN : words.get(1), out);
        } else if (words.equals(List.of("maps"))) {
            CostTargets.maps(out);
        } else if (words.size() > 1 && words.get(0).equals("pairs")) {
            FileTargets.againstRivals(words.subList(1, words.size()), out);
        } else if (words.size() > 1 && words.get(0).equals("refits")) {
            RefitTargets.print(words.subList(1, words.size()), out);
        } else if (words.size() > 2 && words.get(0).equals("auto")) {
            AutoTargets.print(Double.parseDouble(words.get(1)), words.subList(2, words.size()), out);
        } else {
            System.err.println(
                    "usage: Targets generated | domain | fit | counting [JAR] | maps | pairs PAIR... | refits PAIR... | auto EPSILON PAIR...");
            System.exit(2);
        }
    }
}
