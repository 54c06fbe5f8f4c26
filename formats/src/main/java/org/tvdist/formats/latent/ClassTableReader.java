package org.tvdist.formats.latent;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.RefusalException;
import org.tvdist.formats.parse.ReadContext;
import org.tvdist.formats.text.Numbers;
import org.tvdist.formats.text.Table;
import org.tvdist.model.Mixture;

/** Reads a latent-class table in long form: a row for each class, variable and outcome. */
public final class ClassTableReader {
    /** A column's names, and the one that MplusAutomation gives it, which counts only where the others are absent. */
    private record Column(List<String> names, String fallback) {
        List<String> in(List<String> header) {
            return names.stream().noneMatch(header::contains) && !fallback.isEmpty() && header.contains(fallback)
                    ? List.of(fallback)
                    : names;
        }

        boolean isIn(List<String> header) {
            return in(header).stream().anyMatch(header::contains);
        }
    }

    private static final Column CLASS = new Column(List.of("class"), "latentclass");
    private static final Column VARIABLE = new Column(List.of("variable", "item"), "param");
    private static final Column OUTCOME = new Column(List.of("outcome", "category"), "");
    private static final Column ESTIMATE = new Column(List.of("estimate", "probability"), "est");
    private static final Column WEIGHT = new Column(List.of("weight", "prior", "share"), "");

    private ClassTableReader() {}

    public static boolean recognises(String head) {
        return Table.find(head, names -> known(names) == 4).isPresent();
    }

    public static Mixture read(String text, ReadContext context) {
        Table table = Table.find(text, names -> known(names) == 4)
                .or(() -> Table.find(text, names -> known(names) >= 2))
                .orElseThrow(() -> unrecognised(text));
        int group = column(table, CLASS);
        int variable = column(table, VARIABLE);
        int outcome = column(table, OUTCOME);
        int estimate = column(table, ESTIMATE);
        int weight = WEIGHT.isIn(table.header()) ? column(table, WEIGHT) : -1;
        Set<String> items = new HashSet<>();
        Set<String> withBlanks = new HashSet<>();
        table.eachRow(cells -> {
            String name = cells.get(variable).toLowerCase(Locale.ROOT);
            if (cells.get(outcome).isEmpty()) {
                withBlanks.add(name);
            } else if (!WEIGHT.names.contains(name) || !isMissing(cells.get(outcome))) {
                items.add(name);
            }
        });
        boolean blankWeights = WEIGHT.names.stream().anyMatch(withBlanks::contains);
        ClassTable model = new ClassTable();
        table.eachRow(cells -> {
            // A note below the table. A row that lost its other cells still shows, as a missing probability.
            if (cells.subList(1, cells.size()).stream().allMatch(String::isEmpty)) {
                return;
            }
            if (cells.get(group).isEmpty() || cells.get(variable).isEmpty()) {
                throw new RefusalException("the row has no class or no variable; fill in merged cells");
            }
            String name = cells.get(group).toLowerCase(Locale.ROOT);
            boolean blank = cells.get(outcome).isEmpty();
            String lower = cells.get(variable).toLowerCase(Locale.ROOT);
            // An item may be called "weight" too. Its rows are weights only where no others can be.
            boolean onlyWeights = weight < 0 && (blank || !blankWeights);
            if (WEIGHT.names.contains(lower)
                    && (blank || isMissing(cells.get(outcome)))
                    && (onlyWeights || !items.contains(lower))) {
                model.weigh(name, cells.get(estimate));
            } else if (blank && !items.contains(lower)) {
                throw new RefusalException("variable " + Numbers.quote(cells.get(variable)) + " has no outcome");
            } else {
                model.put(name, cells.get(variable), cells.get(outcome), cells.get(estimate));
            }
            if (weight >= 0 && !cells.get(weight).isEmpty() && !isMissing(cells.get(weight))) {
                model.weigh(name, cells.get(weight));
            }
        });
        return model.build(
                context,
                "add a row such as 1,weight,,0.6 for each class, or a weight column "
                        + "(poLCA has them in fit$P, StepMix in get_cw_df(), MplusAutomation in class_counts$modelEstimated)");
    }

    private static RefusalException unrecognised(String text) {
        boolean wide = Table.find(text, names -> names.size() > 2 && VARIABLE.isIn(names))
                .isPresent();
        return new RefusalException(
                wide
                        ? "the table needs the columns class, variable, outcome and estimate, and each class's weight; docs/formats.md shows how to stack one with a column for each class, as from StepMix's get_mm_df()"
                        : "the format is not recognised. What is read is JSON; a network as BIF, XMLBIF, .net, .xdsl or UAI; a PSDD; the output of"
                                + " poLCA or Mplus; a latent-class table with the columns class, variable, outcome and estimate; or one"
                                + " transition matrix alone, whose rows and columns share labels. Other tools' printouts, as of an HMM,"
                                + " are not: docs/formats.md has recipes, under 'Exporting from other tools'");
    }

    private static boolean isMissing(String cell) {
        return Set.of("na", "n/a", "#n/a", "nan", "null", "none", "-").contains(cell.toLowerCase(Locale.ROOT));
    }

    private static long known(List<String> names) {
        return Stream.of(CLASS, VARIABLE, OUTCOME, ESTIMATE)
                .filter(column -> column.isIn(names))
                .count();
    }

    private static int column(Table table, Column column) {
        List<String> header = table.header();
        List<String> names = column.in(header);
        int[] found = IntStream.range(0, header.size())
                .filter(i -> names.contains(header.get(i)))
                .toArray();
        if (found.length != 1) {
            throw new RefusalException(
                    "the header needs one column named " + String.join(" or ", names) + ", but has " + found.length);
        }
        return found[0];
    }
}
