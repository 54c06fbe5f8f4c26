package org.tvdist.formats.latent;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tvdist.RefusalException;
import org.tvdist.formats.parse.ReadContext;
import org.tvdist.formats.text.Numbers;
import org.tvdist.model.Mixture;

/** Reads the output of a latent-class analysis in Mplus: its class proportions, and its results in probability scale. */
public final class MplusReader {
    private static final Pattern OPENING =
            Pattern.compile("(?im)^[ \\t]*+Mplus +VERSION +\\d|^[ \\t]*+RESULTS IN PROBABILITY SCALE");
    private static final Pattern BLANKS = Pattern.compile("\\s++");
    private static final Pattern COUNT = Pattern.compile("number of ([a-z ]+) (\\d{1,9})");
    private static final Pattern SHARE = Pattern.compile("(\\d++) \\S++ (\\S++)");
    private static final Pattern CLASS = Pattern.compile("latent class (\\d++)(?: \\(\\d++\\))?");
    private static final Pattern CATEGORY = Pattern.compile("category (\\d++) (\\S++).*");
    private static final Pattern DEPENDENCE = Pattern.compile("\\S++ (?:on|with|by)|within level");

    /** What the summary must say of a model whose items are independent in each class. */
    private static final Map<String, String> PLAIN = Map.of(
            "groups",
            "1",
            "independent variables",
            "0",
            "continuous latent variables",
            "0",
            "categorical latent variables",
            "1");

    private enum Section {
        OTHER,
        SUMMARY,
        SHARES,
        PARAMETERS,
        PROBABILITIES
    }

    private final ClassTable table = new ClassTable();
    private final Set<Section> entered = EnumSet.noneOf(Section.class);
    private Section section = Section.OTHER;
    private String previous = "";
    private String group = "";
    private int outcomes = -1;
    private String item = "";

    private MplusReader() {}

    public static boolean recognises(String head) {
        return OPENING.matcher(head).find();
    }

    public static Mixture read(String text, ReadContext context) {
        MplusReader reader = new MplusReader();
        ReadContext.eachLine(text, line -> reader.line(BLANKS.matcher(line).replaceAll(" ")));
        if (!reader.entered.contains(Section.PROBABILITIES)) {
            throw notPlain("it has no RESULTS IN PROBABILITY SCALE");
        }
        Mixture mixture = reader.table.build(
                context, "include the FINAL CLASS COUNTS AND PROPORTIONS that are BASED ON THE ESTIMATED MODEL");
        if (reader.outcomes >= 0 && reader.outcomes != mixture.variables().size()) {
            throw notPlain("only " + mixture.variables().size() + " of its " + reader.outcomes
                    + " dependent variables are in probability scale, so others are continuous, counts or nominal");
        }
        return mixture;
    }

    private static RefusalException notPlain(String cause) {
        return new RefusalException(
                "this Mplus output is not of a latent-class model with one class variable and categorical items alone: "
                        + cause);
    }

    private void line(String written) {
        String line = written.toLowerCase(Locale.ROOT);
        Section next = switch (line) {
            case "summary of analysis" -> Section.SUMMARY;
            case "model results" -> Section.PARAMETERS;
            case "results in probability scale" -> Section.PROBABILITIES;
            case "based on the estimated model" ->
                previous.startsWith("final class counts and proportions for the latent classes")
                        ? Section.SHARES
                        : Section.OTHER;
            default -> Section.OTHER;
        };
        if (next != Section.OTHER && !entered.add(next)) {
            throw new RefusalException("a second fit starts here; keep one output in a file");
        }
        if (next != Section.OTHER) {
            section = next;
        } else if (!continues(line, written)) {
            section = Section.OTHER;
        }
        previous = line;
    }

    /** Returns whether the present section goes on, after reading this line of it. */
    private boolean continues(String line, String written) {
        return switch (section) {
            case OTHER -> true;
            case SUMMARY -> summary(line);
            case SHARES -> share(line);
            case PARAMETERS -> parameter(line);
            case PROBABILITIES -> probability(line, written);
        };
    }

    private boolean summary(String line) {
        Matcher count = COUNT.matcher(line);
        if (count.matches()
                && !PLAIN.getOrDefault(count.group(1), count.group(2)).equals(count.group(2))) {
            throw notPlain("its number of " + count.group(1) + " is " + count.group(2));
        }
        if (count.matches() && count.group(1).equals("dependent variables")) {
            outcomes = Numbers.whole(count.group(2));
        }
        return line.startsWith("number of");
    }

    private boolean share(String line) {
        Matcher share = SHARE.matcher(line);
        if (share.matches()) {
            table.weigh(share.group(1), share.group(2));
        }
        return share.matches() || line.equals("latent") || line.equals("classes");
    }

    /**
     * Returns whether the section of parameters goes on, and refuses a dependence within a class. The probability scale
     * shows only each item's marginal, so it would hide one.
     */
    private boolean parameter(String line) {
        if (DEPENDENCE.matcher(line).matches()) {
            throw notPlain("its results have " + Numbers.quote(line.toUpperCase(Locale.ROOT)));
        }
        return !line.startsWith("quality of numerical results");
    }

    private boolean probability(String line, String written) {
        Matcher latent = CLASS.matcher(line);
        Matcher category = CATEGORY.matcher(line);
        if (latent.matches()) {
            group = latent.group(1);
            item = "";
        } else if (category.matches()) {
            if (group.isEmpty() || item.isEmpty()) {
                throw notPlain("this probability is under no latent class and item");
            }
            table.put(group, item, category.group(1), category.group(2));
        } else if (!line.contains(" ")) {
            item = written;
        } else {
            return group.isEmpty() && line.startsWith("estimate");
        }
        return true;
    }
}
