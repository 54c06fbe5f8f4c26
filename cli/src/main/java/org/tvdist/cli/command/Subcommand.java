package org.tvdist.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has: its two streams, and success unless it says otherwise. */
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
        return status;
    }
}
