package org.tvdist.cli;

import java.io.PrintWriter;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code tvd completion}. */
@Command(description = "Prints a completion script for bash and zsh: source <(tvd completion).")
final class CompletionCommand extends Subcommand {
    @Override
    void run(PrintWriter out, PrintWriter err) {
        out.print(AutoComplete.bash("tvd", Main.commandLine()));
    }
}
