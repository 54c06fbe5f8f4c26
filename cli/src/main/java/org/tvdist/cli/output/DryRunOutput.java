package org.tvdist.cli.output;

import java.io.PrintWriter;
import java.util.List;
import org.tvdist.experiments.sweep.RoughTime;
import org.tvdist.experiments.sweep.Scope;

/** The table that {@code --dry-run} prints. */
public final class DryRunOutput {
    private DryRunOutput() {}

    public static void print(List<RoughTime.OfStudy> studies, PrintWriter out) {
        int width = studies.stream().mapToInt(study -> study.name().length()).reduce(5, Math::max);
        String line = "%-" + width + "s  %7s  %10s  %s%n";
        out.printf(line, "study", "trials", "rough time", "--only");
        for (RoughTime.OfStudy study : studies) {
            out.printf(line, study.name(), study.trials(), Durations.rough(study.seconds()), Scope.slug(study.name()));
        }
        out.printf(
                line,
                "all",
                studies.stream().mapToInt(RoughTime.OfStudy::trials).sum(),
                Durations.rough(
                        studies.stream().mapToDouble(RoughTime.OfStudy::seconds).sum()),
                "");
    }
}
