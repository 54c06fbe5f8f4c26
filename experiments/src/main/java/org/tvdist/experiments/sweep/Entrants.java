package org.tvdist.experiments.sweep;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.stream.Collectors;
import org.tvdist.spi.CertifiedSparsifier;
import org.tvdist.spi.Sparsifier;

/** A user's sparsifiers, which join the built-in studies. */
public record Entrants(List<Sparsifier> sparsifiers) {
    public static final Entrants NONE = new Entrants(List.of());

    /** A study compares sparsifiers if it lists them. */
    private static final String LIST = "(full\\.)?sparsifier = \\[.*]";

    /** Returns a study's lines with the entrants added. Only a certified sparsifier has weights to measure. */
    List<String> enter(List<String> study) {
        boolean needsCertificate = study.contains("measure = \"weights\"");
        String names = sparsifiers.stream()
                .filter(sparsifier -> !needsCertificate || sparsifier instanceof CertifiedSparsifier)
                .map(sparsifier -> ", " + new TextNode(sparsifier.name()))
                .collect(Collectors.joining());
        return study.stream()
                .map(line -> line.matches(LIST) ? line.substring(0, line.length() - 1) + names + "]" : line)
                .toList();
    }
}
