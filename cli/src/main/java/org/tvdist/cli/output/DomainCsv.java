package org.tvdist.cli.output;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.tvdist.ReducedDomain;
import org.tvdist.model.Variable;

/** Writes a reduced domain as CSV. */
public final class DomainCsv {
    private static final List<String> LOGS = List.of("log_weight", "log_p", "log_q");

    /** A number or a bare sign is no formula, and is a common name of a state. */
    private static final Pattern FORMULA =
            Pattern.compile("(?s)(?![-+](?:\\d++(?:\\.\\d++)?+)?+$)[\\s\\p{Cc}]*+[-+=@].*+");

    private final ReducedDomain domain;
    private final List<String> warnings = new ArrayList<>();
    private final List<String> header;

    /** For each variable, its states as cells. The steps of a sequence share theirs. */
    private final List<List<String>> states = new ArrayList<>();

    public DomainCsv(ReducedDomain domain) {
        this.domain = domain;
        header = cells(domain.variables().stream().map(Variable::name).toList(), LOGS);
        Map<List<String>, List<String>> known = new HashMap<>();
        for (Variable variable : domain.variables()) {
            states.add(
                    variable.states().isEmpty()
                            ? List.of()
                            : known.computeIfAbsent(variable.states(), names -> cells(names, List.of())));
        }
    }

    /**
     * Returns the names as CSV cells. A name is quoted, and changed only if a spreadsheet would run it as a formula, or
     * if another cell has its text.
     */
    private List<String> cells(List<String> names, List<String> reserved) {
        Set<String> taken = new HashSet<>(reserved);
        List<String> cells = new ArrayList<>();
        for (String name : names) {
            String cell = FORMULA.matcher(name).matches() ? "'" + name : name;
            while (!taken.add(cell)) {
                cell += "_";
            }
            if (!cell.equals(name)) {
                warnings.add(name + " as " + cell);
            }
            cells.add('"' + cell.replace("\"", "\"\"") + '"');
        }
        return cells;
    }

    public List<String> warnings() {
        return warnings.isEmpty()
                ? List.of()
                : List.of("so that they stay text and distinct, some names are written otherwise: "
                        + TextOutput.firstFew(warnings));
    }

    public void writeTo(OutputStream stream) throws IOException {
        Writer out = new OutputStreamWriter(stream, StandardCharsets.UTF_8);
        out.write(String.join(",", header) + "," + String.join(",", LOGS) + "\n");
        for (int row = 0; row < domain.size(); row++) {
            int[] outcome = domain.outcome(row);
            StringJoiner line = new StringJoiner(",", "", "\n");
            for (int v = 0; v < outcome.length; v++) {
                line.add(
                        states.get(v).isEmpty()
                                ? Integer.toString(outcome[v])
                                : states.get(v).get(outcome[v]));
            }
            out.write(line.add(log(domain.logWeight(row)))
                    .add(log(domain.logP(row)))
                    .add(log(domain.logQ(row)))
                    .toString());
        }
        out.flush();
    }

    private static String log(double value) {
        return value == Double.NEGATIVE_INFINITY ? "-inf" : Double.toString(value);
    }
}
