package org.tvdist.cli.option;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.ParseResult;

/** Finds the options of a command line that have no effect beside its others. */
public final class UnusedOptions {
    private UnusedOptions() {}

    public static List<String> warnings(ParseResult given) {
        List<String> warnings = new ArrayList<>();
        if (given.commandSpec().findOption("--sparsifier") == null) {
            return warnings;
        }
        if (given.hasMatchedOption("--plugin") && !given.hasMatchedOption("--sparsifier")) {
            warnings.add("--plugin has no effect unless --sparsifier names one of its sparsifiers");
        }
        boolean hasFixedRows = given.hasMatchedOption("--rows")
                || (given.commandSpec().name().equals("reduce") && !given.hasMatchedOption("--schedule"));
        for (String option : List.of("--epsilon", "--eta")) {
            if (hasFixedRows && given.hasMatchedOption(option)) {
                warnings.add(option + " has no effect on the error of one run, which --rows decides");
            }
        }
        return warnings;
    }
}
