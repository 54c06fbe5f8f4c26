package org.tvdist.benchmarks;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.tvdist.formats.ModelFile;
import org.tvdist.formats.ModelReader;

/** Reading each text format at two sizes, to show that the time is linear. */
@State(Scope.Benchmark)
public class FormatBenchmark extends Defaults {
    @Param({"bif", "xmlbif", "hugin", "xdsl", "uai", "mplus", "matrix"})
    public String format;

    /** Variables of a chain, items, or a quarter of a matrix's cells. */
    @Param({"10000"})
    public int size;

    private byte[] file;

    @Setup
    public void setUp() {
        file = text().getBytes(StandardCharsets.UTF_8);
    }

    /**
     * Returns a piece repeated for each variable from the first given, with @ for its number and ^ for the one before.
     */
    private String each(int first, String piece) {
        return IntStream.range(first, size)
                .mapToObj(v -> piece.replace("@", "" + v).replace("^", "" + (v - 1)) + "\n")
                .collect(Collectors.joining());
    }

    private String text() {
        return switch (format) {
            case "bif" ->
                each(0, "variable v@ { type discrete [2] { a, b }; }") + "probability (v0) { table .5, .5; }"
                        + each(1, "probability (v@ | v^) { (a) .1, .9; (b) .6, .4; }");
            case "xmlbif" ->
                "<BIF><NETWORK>"
                        + each(0, "<VARIABLE><NAME>v@</NAME><OUTCOME>a</OUTCOME><OUTCOME>b</OUTCOME></VARIABLE>")
                        + "<DEFINITION><FOR>v0</FOR><TABLE>.5 .5</TABLE></DEFINITION>"
                        + each(1, "<DEFINITION><FOR>v@</FOR><GIVEN>v^</GIVEN><TABLE>.1 .9 .6 .4</TABLE></DEFINITION>")
                        + "</NETWORK></BIF>";
            case "hugin" ->
                each(0, "node v@ { states = (a b); }") + "potential (v0) { data = (.5 .5); }"
                        + each(1, "potential (v@ | v^) { data = ((.1 .9) (.6 .4)); }");
            case "xdsl" ->
                "<smile><nodes><cpt id='v0'><state id='a'/><state id='b'/><probabilities>.5 .5</probabilities></cpt>"
                        + each(
                                1,
                                "<cpt id='v@'><state id='a'/><state id='b'/><parents>v^</parents><probabilities>.1 .9 .6 .4</probabilities></cpt>")
                        + "</nodes></smile>";
            case "uai" ->
                "BAYES " + size + " " + each(0, "2") + size + " 1 0 " + each(1, "2 ^ @") + "2 .5 .5 "
                        + each(1, "4 .1 .9 .6 .4");
            case "mplus" ->
                "Mplus VERSION 8\nFINAL CLASS COUNTS AND PROPORTIONS FOR THE LATENT CLASSES\nBASED ON THE ESTIMATED MODEL\n1 9 1\n"
                        + "RESULTS IN PROBABILITY SCALE\nLatent Class 1\n"
                        + each(0, "U@\nCategory 1 0.1\nCategory 2 0.9");
            case "matrix" -> matrix((int) Math.sqrt(4.0 * size));
            default -> throw new IllegalArgumentException("no such format: " + format);
        };
    }

    private static String matrix(int states) {
        String row = ("," + 1.0 / states).repeat(states);
        return IntStream.range(0, states).mapToObj(s -> ",s" + s).collect(Collectors.joining())
                + IntStream.range(0, states).mapToObj(s -> "\ns" + s + row).collect(Collectors.joining());
    }

    @Benchmark
    public ModelFile read() {
        return ModelReader.defaults().withLength(2).read(new ByteArrayInputStream(file), format);
    }
}
