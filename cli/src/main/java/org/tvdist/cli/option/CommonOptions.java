package org.tvdist.cli.option;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tvdist.Labels;
import org.tvdist.Match;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.cli.output.Terminal;
import org.tvdist.formats.ModelFile;
import org.tvdist.formats.ModelReader;
import org.tvdist.model.Model;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that compares model files. */
public final class CommonOptions {
    @Mixin
    private JobOptions job = new JobOptions();

    @Option(names = "--seed", paramLabel = "N", description = "Repeats a result at any thread count (default: random).")
    private @Nullable Long seed;

    @Mixin
    private ReadingOptions reading = new ReadingOptions();

    @Option(
            names = "--match-variables",
            paramLabel = "name|position",
            description = "How variables are paired (default: by name, if both models have names).")
    private @Nullable String variables;

    @Option(
            names = "--match-states",
            paramLabel = "name|position",
            description = "The same for each variable's states.")
    private @Nullable String states;

    @Option(
            names = "--keep",
            paramLabel = "A,B",
            split = ",",
            hideParamSyntax = true,
            description =
                    "Compares only these variables or channels, by name, or variables by index from 0. The rest are summed out.")
    private List<String> keep = new ArrayList<>();

    @Option(
            names = "--given",
            paramLabel = "A=a",
            description = "Conditions both models on this state. May be repeated.")
    private List<String> given = new ArrayList<>();

    @Option(names = "--json", description = "Prints one JSON object.")
    private boolean json;

    public boolean json() {
        return json;
    }

    /** Refuses {@code --json} if the command was also given {@code --csv}. */
    public void requireOneFormat(boolean csv) {
        if (csv && json) {
            throw new RefusalException("give --csv or --json, not both");
        }
    }

    public Options options() throws IOException {
        Options options = job.options();
        options = variables == null ? options : options.withVariableMatch(Labels.parse(Match.class, variables));
        options = states == null ? options : options.withStateMatch(Labels.parse(Match.class, states));
        options = keep.isEmpty() ? options : options.withKeep(keep.toArray(String[]::new));
        for (String evidence : given) {
            String[] sides = evidence.split("=", 2);
            if (sides.length < 2) {
                throw new RefusalException("--given takes VARIABLE=STATE, not '" + evidence + "'");
            }
            options = options.withGiven(sides[0], sides[1]);
        }
        return seed == null ? options : options.withSeed(seed);
    }

    /** Returns the reader of files, which gives a sequence this length unless {@code --length} gives another. */
    public ModelReader reader(int length) {
        return reading.reader(length);
    }

    public Model read(Path path, PrintWriter err) {
        ModelFile file = reading.reader().read(path);
        Terminal.warn(err, file.warnings());
        return file.model();
    }
}
