package org.tvdist.formats.latent;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tvdist.RefusalException;
import org.tvdist.formats.parse.ReadContext;
import org.tvdist.formats.text.Numbers;
import org.tvdist.model.Mixture;

/** Reads what R prints for a poLCA fit. */
public final class PolcaReader {
    private static final Pattern PREFIX = Pattern.compile("^\\s*+#++>?+");
    private static final Pattern COMMENTED = Pattern.compile("(?im)^[ \\t]*+#[#> \\t]*+class +1 *:");
    private static final Pattern CLASS_ROW = Pattern.compile("(?i)\\s*+class +(\\d+) *:(.*)");
    private static final Pattern BLANKS = Pattern.compile("\\s+");
    private static final Pattern WORD = Pattern.compile("\\S+");
    private static final Pattern OUTCOME = Pattern.compile("(?i)Pr\\((.+)\\)");

    private static final Pattern CASES =
            Pattern.compile("(?i)number of (observations|fully observed cases) *+: *+(\\d{1,15})\\b");

    /** The most that printing to four decimals moves a share. */
    private static final double PRINTED_ROUNDING = 5e-5;

    private final ClassTable table = new ClassTable();
    private final List<String> shares = new ArrayList<>();
    private String item = "";
    private String heading = "";
    private boolean inShares;

    /** The last line starts with "$". It names an item, unless numbers follow, which makes it a heading. */
    private boolean mayBeItem;

    private PolcaReader() {}

    public static boolean recognises(String head) {
        return Pattern.compile("(?m)^[#> \\t]*+\\$\\S[^\\n]*+\\n").matcher(head).find()
                && Pattern.compile("(?im)^[#> \\t]*+class +1 *:[ \\t]")
                        .matcher(head)
                        .find();
    }

    public static Mixture read(String text, ReadContext context) {
        PolcaReader reader = new PolcaReader();
        boolean commented = COMMENTED.matcher(text).find();
        ReadContext.eachRawLine(
                text, line -> reader.line((commented ? PREFIX.matcher(line).replaceFirst("") : line).stripTrailing()));
        List<String> classes = reader.table.classes();
        if (!reader.shares.isEmpty() && reader.shares.size() != classes.size()) {
            throw new RefusalException(classes.size() + " classes have " + reader.shares.size() + " population shares");
        }
        for (int c = 0; c < reader.shares.size(); c++) {
            reader.table.weigh(Integer.toString(c + 1), reader.shares.get(c));
        }
        reader.allowForBlankRespondents(text, context);
        return reader.table.build(context, "include the lines under \"Estimated class population shares\"");
    }

    /**
     * Under na.rm=FALSE, a respondent with no answers counts in the total and in no class. The shares then fall short of 1, by
     * at most the share of incomplete cases, and their proportions are the fit's.
     */
    private void allowForBlankRespondents(String text, ReadContext context) {
        double[] cases = CASES.matcher(text)
                .results()
                .mapToDouble(count -> Double.parseDouble(count.group(2)))
                .toArray();
        double missing = 1 - table.totalWeight().doubleValue();
        double rounding = shares.size() * PRINTED_ROUNDING;
        if (cases.length == 2 && missing > rounding && missing < 1 && missing <= 1 - cases[1] / cases[0] + rounding) {
            context.warn("the class shares sum to " + table.totalWeight()
                    + ", as under na.rm=FALSE when some respondents gave no answers, and were divided by that");
            table.normaliseWeights();
        }
    }

    private void line(String raw) {
        Matcher row = CLASS_ROW.matcher(raw);
        String line = raw.strip();
        if (line.isEmpty()) {
            return;
        }
        if (mayBeItem && !row.matches()) {
            if (!shares.isEmpty()) {
                throw new RefusalException("a second fit starts here; keep one printout in a file");
            }
            item = heading.strip().substring(1).replace("`", "");
        }
        mayBeItem = line.startsWith("$");
        inShares &= Character.isDigit(line.charAt(0));
        if (inShares) {
            shares.addAll(List.of(BLANKS.split(line)));
        } else if (line.toLowerCase(Locale.ROOT).startsWith("estimated class population shares")) {
            inShares = true;
            item = "";
        } else if (row.matches() && !item.isEmpty()) {
            List<String> values = List.of(BLANKS.split(row.group(2).strip()));
            List<String> outcomes = outcomes(raw, row.start(2), values.size());
            for (int i = 0; i < values.size(); i++) {
                table.put(row.group(1), item, outcomes.get(i), values.get(i));
            }
        } else {
            heading = raw;
        }
    }

    /**
     * Returns an item's outcomes. Columns are headed Pr(1), Pr(2), or by a factor's levels, which may hold single
     * blanks.
     */
    private List<String> outcomes(String row, int start, int count) {
        String text = heading.strip();
        for (List<String> names : List.of(
                inColumns(row, start),
                List.of(BLANKS.split(text)),
                List.of(text.split("\\s{2,}|\\t", -1)),
                aligned(text, row.substring(start)))) {
            if (names.size() == count) {
                return names.stream()
                        .map(name -> OUTCOME.matcher(name).replaceFirst("$1"))
                        .toList();
            }
        }
        throw new RefusalException("item " + Numbers.quote(item) + " has " + count + " numbers under the heading "
                + Numbers.quote(text) + "; use one heading without blanks for each");
    }

    /**
     * Returns the headings, by the columns of the numbers below. R ends each heading in the same column as its numbers,
     * and leaves a blank above those of an empty level.
     */
    private List<String> inColumns(String row, int start) {
        String padded = heading + " ".repeat(Math.max(1, row.length() + 1 - heading.length()));
        List<String> names = new ArrayList<>();
        int from = start;
        for (Matcher number = WORD.matcher(row).region(start, row.length()); number.find(); from = number.end()) {
            String name = padded.substring(from, number.end());
            if (padded.charAt(number.end()) != ' ' || (name.endsWith(" ") && !name.isBlank())) {
                return List.of();
            }
            names.add(name.strip());
        }
        return padded.substring(0, start).isBlank() && padded.substring(from).isBlank() ? names : List.of();
    }

    /** Returns the same from the right, for a heading that has lost its indent; nothing if it is not set that way. */
    private static List<String> aligned(String heading, String numbers) {
        List<String> names = new ArrayList<>();
        int from = 0;
        for (Matcher number = WORD.matcher(numbers); number.find(); ) {
            int to = heading.length() - (numbers.length() - number.end());
            if (to <= from || heading.charAt(to - 1) == ' ' || (to < heading.length() && heading.charAt(to) != ' ')) {
                return List.of();
            }
            names.add(heading.substring(from, to).strip());
            from = to;
        }
        return names;
    }
}
