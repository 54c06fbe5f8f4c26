package org.tvdist.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** One run of the command line in this process. */
public record Invocation(int status, String out, String err) {
    public static final Path ROOT = Path.of("..");

    public static String example(String name) {
        return ROOT.resolve("examples").resolve(name).toString();
    }

    public static Invocation tvd(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                Arrays.stream(arguments).map(Object::toString).toArray(String[]::new),
                new PrintWriter(out),
                new PrintWriter(err));
        return new Invocation(status, out.toString(), err.toString());
    }

    /** Prepares a JVM of its own, with the default stack and without the Vector API. */
    public static ProcessBuilder process(String classPath, String main, Object... arguments) {
        Stream<String> java = Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                "-cp",
                classPath + File.pathSeparator + System.getProperty("java.class.path"),
                main);
        return new ProcessBuilder(Stream.concat(java, Arrays.stream(arguments).map(Object::toString))
                        .toList())
                .redirectErrorStream(true);
    }

    /** Runs the command line in a JVM of its own with more flags. The streams stay apart, since a slow job prints its progress. */
    public static Invocation forked(String flags, Object... arguments) throws IOException, InterruptedException {
        ProcessBuilder builder = process(".", Main.class.getName(), arguments);
        builder.command(builder.command().toArray(String[]::new)).command().addAll(2, List.of(flags.split(" ")));
        Path errors = Files.createTempFile("tvd", ".err");
        try {
            Process run = builder.redirectErrorStream(false)
                    .redirectError(errors.toFile())
                    .start();
            String output = new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return new Invocation(
                    run.waitFor(), output, new String(Files.readAllBytes(errors), StandardCharsets.UTF_8));
        } finally {
            Files.delete(errors);
        }
    }

    public JsonNode json() throws IOException {
        assertThat(status).as(err).isZero();
        return new ObjectMapper().readTree(out);
    }
}
