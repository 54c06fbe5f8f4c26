package org.tvdist.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tvdist.Estimate;
import org.tvdist.Guarantee;
import org.tvdist.Labels;
import org.tvdist.Options;
import org.tvdist.experiments.DistanceMatrix;
import org.tvdist.formats.text.CsvLine;

/** A distance matrix as a table, CSV or JSON. */
public record MatrixOutput(DistanceMatrix matrix, List<String> names) {
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (DistanceMatrix.Entry entry : matrix.entries()) {
            String pair = names.get(entry.first()) + " and " + names.get(entry.second()) + ": ";
            Estimate estimate = entry.estimate();
            (estimate == null ? List.of(entry.refusal()) : estimate.warnings())
                    .forEach(note -> warnings.add(pair + note));
            if (estimate != null && estimate.stopped()) {
                warnings.add(pair + "the estimate was stopped before it reached epsilon");
            }
        }
        return warnings;
    }

    private ResultTable againstFirst() {
        return new ResultTable(
                "model",
                names.subList(1, names.size()),
                matrix.entries().stream()
                        .<@Nullable Estimate>map(DistanceMatrix.Entry::estimate)
                        .toList());
    }

    private void square(PrintWriter out) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(
                        Stream.of("", ""),
                        IntStream.rangeClosed(1, names.size()).mapToObj(Integer::toString))
                .toList());
        for (int a = 0; a < names.size(); a++) {
            List<String> row = new ArrayList<>(List.of(Integer.toString(a + 1), names.get(a)));
            for (int b = 0; b < names.size(); b++) {
                Estimate estimate = a == b ? null : matrix.entry(a, b).estimate();
                row.add(a == b ? "0" : estimate == null ? "n/a" : Digits.estimate(estimate));
            }
            rows.add(row);
        }
        TextOutput.table(out, rows);
    }

    public void table(PrintWriter out, Options options) {
        if (matrix.rows() == 1) {
            out.println(Terminal.plain("Against " + names.get(0) + ":"));
            againstFirst().table(out);
        } else {
            square(out);
        }
        Guarantee weakest = matrix.entries().stream()
                .map(DistanceMatrix.Entry::estimate)
                .filter(Objects::nonNull)
                .map(Estimate::guarantee)
                .max(Comparator.naturalOrder())
                .orElse(Guarantee.NONE);
        out.println("\nWeakest guarantee: " + Labels.of(weakest) + "; epsilon " + options.epsilon() + ", eta "
                + options.eta() + " over the whole matrix, seed " + matrix.seed() + ".");
    }

    public void csv(PrintWriter out) {
        if (matrix.rows() == 1) {
            againstFirst().csv(out);
            return;
        }
        out.print(CsvLine.of(Stream.concat(Stream.of("model"), names.stream().map(CsvLine::text))
                .toList()));
        for (int a = 0; a < names.size(); a++) {
            List<String> row = new ArrayList<>(List.of(CsvLine.text(names.get(a))));
            for (int b = 0; b < names.size(); b++) {
                row.add(ResultTable.csvCell(matrix.distance(a, b)));
            }
            out.print(CsvLine.of(row));
        }
    }

    public void json(JsonGenerator json, Options options) throws IOException {
        json.writeFieldName("models");
        json.writeArray(names.toArray(String[]::new), 0, names.size());
        JsonOutput.number(json, "epsilon", options.epsilon());
        JsonOutput.number(json, "eta", options.eta());
        json.writeNumberField("seed", matrix.seed());
        json.writeArrayFieldStart("distances");
        for (int a = 0; a < matrix.rows(); a++) {
            json.writeStartArray();
            for (int b = 0; b < names.size(); b++) {
                JsonOutput.number(json, matrix.distance(a, b));
            }
            json.writeEndArray();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("pairs");
        for (DistanceMatrix.Entry entry : matrix.entries()) {
            json.writeStartObject();
            json.writeNumberField("first", entry.first());
            json.writeNumberField("second", entry.second());
            if (entry.estimate() == null) {
                json.writeStringField("refused", Flags.in(entry.refusal()));
            } else {
                JsonOutput.estimate(json, entry.estimate());
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
