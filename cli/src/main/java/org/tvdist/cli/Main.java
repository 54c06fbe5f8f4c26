package org.tvdist.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.tvdist.RefusalException;
import org.tvdist.cli.command.CheckSparsifierCommand;
import org.tvdist.cli.command.CompareCommand;
import org.tvdist.cli.command.CurveCommand;
import org.tvdist.cli.command.DistanceCommand;
import org.tvdist.cli.command.ExitStatus;
import org.tvdist.cli.command.GenerateCommand;
import org.tvdist.cli.command.HuntCommand;
import org.tvdist.cli.command.InfoCommand;
import org.tvdist.cli.command.ListCommand;
import org.tvdist.cli.command.MatrixCommand;
import org.tvdist.cli.command.ReduceCommand;
import org.tvdist.cli.command.ReportCommand;
import org.tvdist.cli.command.ReproduceCommand;
import org.tvdist.cli.command.SweepCommand;
import org.tvdist.cli.output.Terminal;
import org.tvdist.experiments.results.Provenance;
import org.tvdist.formats.text.TextFile;
import org.tvdist.job.Memory;
import org.tvdist.numeric.Simd;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point: picks the command, and turns every failure into one message and an exit status. */
@Command(
        name = "tvd",
        description = "Total variation distance between distributions too large to list.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = CommandLine.ScopeType.INHERIT,
        usageHelpWidth = 100,
        sortOptions = false,
        abbreviateSynopsis = true)
public final class Main {

    private static final List<String> COMMANDS = List.of(
            "distance",
            "compare",
            "matrix",
            "curve",
            "reduce",
            "info",
            "generate",
            "hunt",
            "check-sparsifier",
            "sweep",
            "report",
            "reproduce",
            "list",
            "completion");

    private Main() {}

    /** Runs one command and exits with its status. */
    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);
        System.exit(run(arguments, out, Terminal.errorStream()));
    }

    static int run(String[] given, PrintWriter out, PrintWriter err) {
        // "tvd help sweep" is "tvd sweep --help", and a bare "tvd" asks for help too.
        String[] arguments = given.length == 0 || given[0].equals("help")
                ? Stream.concat(Arrays.stream(given).skip(1), Stream.of("--help"))
                        .toArray(String[]::new)
                : given;
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        try {
            Simd.requireValidSetting();
            int status = commandLine(arguments).setOut(out).setErr(err).execute(arguments);
            return out.checkError() ? refuse(err, "the result could not be written; the disk may be full") : status;
        } catch (RefusalException refusal) {
            return refuse(err, String.valueOf(refusal.getMessage()));
        } catch (OutOfMemoryError e) {
            return refuse(err, "out of memory; " + Memory.LARGER_HEAP);
        } finally {
            err.flush();
            Thread.currentThread().setContextClassLoader(loader);
        }
    }

    /**
     * Returns the parser for these arguments. Reading a command's annotations is slow, so only the one that is named is
     * loaded.
     */
    static CommandLine commandLine(String... arguments) {
        CommandLine line = new CommandLine(new Main());
        for (String name : arguments.length > 0 && COMMANDS.contains(arguments[0]) ? List.of(arguments[0]) : COMMANDS) {
            line.addSubcommand(name, command(name));
        }
        return line.setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setParameterExceptionHandler(Main::badUsage)
                .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, command.getErr()));
    }

    private static Object command(String name) {
        return switch (name) {
            case "distance" -> new DistanceCommand();
            case "compare" -> new CompareCommand();
            case "matrix" -> new MatrixCommand();
            case "curve" -> new CurveCommand();
            case "reduce" -> new ReduceCommand();
            case "info" -> new InfoCommand();
            case "generate" -> new GenerateCommand();
            case "hunt" -> new HuntCommand();
            case "check-sparsifier" -> new CheckSparsifierCommand();
            case "sweep" -> new SweepCommand();
            case "report" -> new ReportCommand();
            case "reproduce" -> new ReproduceCommand();
            case "list" -> new ListCommand();
            case "completion" -> new CompletionCommand();
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static int badUsage(CommandLine.ParameterException problem, String[] arguments) {
        CommandLine line = problem.getCommandLine();
        String hint = problem instanceof CommandLine.UnmatchedArgumentException unmatched
                        && !unmatched.getSuggestions().isEmpty()
                ? "did you mean " + unmatched.getSuggestions().get(0) + "? See '"
                : "see '";
        return refuse(
                line.getErr(),
                problem.getMessage() + "; " + hint + line.getCommandSpec().qualifiedName() + " --help'");
    }

    private static int failed(Exception failure, PrintWriter err) {
        Throwable cause = failure instanceof UncheckedIOException || failure instanceof CommandLine.ExecutionException
                ? Objects.requireNonNullElse(failure.getCause(), failure)
                : failure;
        if (cause instanceof RefusalException) {
            return refuse(err, String.valueOf(cause.getMessage()));
        }
        if (cause instanceof OutOfMemoryError) {
            return refuse(err, "out of memory; " + Memory.LARGER_HEAP);
        }
        if (cause instanceof IOException io) {
            return refuse(
                    err, (io instanceof FileSystemException named ? named.getFile() + ": " : "") + TextFile.cause(io));
        }
        err.println("tvd: this is a fault of ours; please report it with the lines below");
        cause.printStackTrace(err);
        return ExitStatus.FAULT;
    }

    private static int refuse(PrintWriter err, String message) {
        err.println("tvd: " + Terminal.message(message));
        return ExitStatus.REFUSED;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String why = Simd.obstacle().map(reason -> ": " + reason).orElse("");
            return new String[] {
                "tvd " + Provenance.version() + " (" + Provenance.kernels() + why + ")", "build " + Provenance.commit()
            };
        }
    }
}
