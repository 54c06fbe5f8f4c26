package org.tvdist.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.tvdist.cli.option.UnusedOptions;
import org.tvdist.cli.output.Terminal;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The base of every command: it gets the two output streams, and succeeds unless it sets another status. */
public abstract class Subcommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    private int status;

    protected abstract void run(PrintWriter out, PrintWriter err) throws IOException;

    void exitWith(int code) {
        status = code;
    }

    @Override
    public Integer call() throws IOException {
        run(spec.commandLine().getOut(), spec.commandLine().getErr());
        Terminal.warn(
                spec.commandLine().getErr(),
                UnusedOptions.warnings(spec.commandLine().getParseResult()));
        return status;
    }
}
