package org.tvdist.cli;

import java.io.PrintWriter;
import org.tvdist.cli.command.Subcommand;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code tvd completion}. */
@Command(description = "Prints a completion script for bash and zsh: source <(tvd completion).")
final class CompletionCommand extends Subcommand {
    @Override
    protected void run(PrintWriter out, PrintWriter err) {
        out.print(AutoComplete.bash("tvd", Main.commandLine()));
    }
}
