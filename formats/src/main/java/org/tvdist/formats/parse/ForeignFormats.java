package org.tvdist.formats.parse;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tvdist.RefusalException;
import org.tvdist.formats.text.Numbers;

/** Files that are recognised only so that the refusal can say how to export them. */
public final class ForeignFormats {
    private static final Pattern NETICA = Pattern.compile("~->\\[DNET-\\d]->~|(?m)^[ \\t]*+bnet[ \\t]++\\w++\\s*+\\{");
    private static final Pattern JPC = Pattern.compile("(?im)^[ \\t]*+jpc[ \\t]++\\d++[ \\t]*+$");
    private static final Pattern SPN = Pattern.compile("\\A\\([\\d \\t]++\\)\\s++v[ \\t]++\\d");

    /** The number of factors, and of the first: its size, variables, their states, its entries, and an index with a value. */
    private static final Pattern LIBDAI =
            Pattern.compile("\\A\\d++\\n\\d++\\n[\\d ]++\\n[\\d ]++\\n\\d++\\n\\d++ [-+.\\deE]++$", Pattern.MULTILINE);

    private static final Pattern DEPMIX = Pattern.compile("(?im)^[#> \\t]*+response parameters[ \\t]*+$");

    /** The header of ChromHMM's emissions_N.txt, whose columns are marks. That of transitions_N.txt has "(from\to)" too. */
    private static final Pattern CHROMHMM_EMISSIONS = Pattern.compile("(?i)\\A\"?+state \\(\\w++ order\\)");

    /** Fields of scikit-learn, hmmlearn, pgmpy and their like. */
    private static final Pattern GAUSSIAN_FIELD = Pattern.compile(
            "_?(means?|mus?|covars|covs?|covariances?(_type)?|precisions(_cholesky)?|variances?|sigmas?)_?");

    private static final Pattern GAUSSIAN_TYPE = Pattern.compile("(?i).*(gauss|gmm|normal).*");

    private ForeignFormats() {}

    public static void refuse(String head) {
        if (NETICA.matcher(head).find()) {
            throw new RefusalException(
                    "this is a Netica file, which is not read; open it in GeNIe, and save it as .xdsl or Hugin .net");
        }
        if (JPC.matcher(head).find() || SPN.matcher(head).find()) {
            throw new RefusalException(
                    "this is a circuit in a format of Juice (ProbabilisticCircuits.jl), which is not read; save a PSDD under a name that ends in .psdd, or write any circuit's gates as JSON (docs/formats.md)");
        }
        if (LIBDAI.matcher(firstLines(head)).find()) {
            throw new RefusalException(
                    "this is a factor graph of libDAI (.fg), which is not read; write its factors as UAI or as a markov-network in JSON (docs/formats.md), where the last variable varies fastest and not the first");
        }
        if (DEPMIX.matcher(head).find()) {
            throw new RefusalException(
                    "this is depmixS4's summary of a whole hidden Markov model, which is not read; write a model with discrete responses as an hmm in JSON (docs/formats.md), or keep only the transition matrix to compare the hidden chains");
        }
        if (CHROMHMM_EMISSIONS.matcher(head).find()) {
            throw new RefusalException(
                    "this is ChromHMM's table of emissions or enrichments, which is no whole model; give the model_N.txt beside it");
        }
        String root = XmlElement.root(head);
        if (root.matches("(.+:)?xmlbif")) {
            throw new RefusalException(
                    "this is the XML of UnBBayes, which despite its name is not XMLBIF and is not read; save the network as Hugin .net");
        }
        if (!List.of("", "bif", "smile").contains(root)) {
            throw new RefusalException("this is XML with the root " + Numbers.quote(root)
                    + "; of XML, only XMLBIF and GeNIe's .xdsl are read, so export one of those");
        }
    }

    /** Returns the first lines that are not blank or comments, with single blanks between their words. */
    private static String firstLines(String head) {
        return head.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .limit(6)
                .map(line -> line.replaceAll("\\s++", " "))
                .collect(Collectors.joining("\n"));
    }

    /** Names what a JSON file holds, once it has turned out to be no discrete model. */
    public static void refuseIfNotDiscrete(JsonValue root) {
        String type = root.has("type") ? root.get("type").text() : "";
        if (GAUSSIAN_TYPE.matcher(type).matches() || hasGaussianField(root.value())) {
            throw new RefusalException(
                    "this is a Gaussian model, whose variables are continuous; only models of discrete variables are compared, so bin the data and fit again");
        }
        if (root.has("lambdas_")) {
            throw new RefusalException(
                    "this is a Poisson model, whose counts have no upper limit; only discrete variables with a finite list of states are compared");
        }
    }

    private static boolean hasGaussianField(@Nullable Object value) {
        if (value instanceof Map<?, ?> fields) {
            return fields.entrySet().stream()
                    .anyMatch(field -> GAUSSIAN_FIELD
                                    .matcher(String.valueOf(field.getKey()))
                                    .matches()
                            || hasGaussianField(field.getValue()));
        }
        return value instanceof List<?> items && items.stream().anyMatch(ForeignFormats::hasGaussianField);
    }

    public static void refuse(JsonValue root) {
        if (root.has("class") && !root.has("type")) {
            throw new RefusalException(
                    "this is a " + Numbers.quote(root.get("class").text())
                            + " from pomegranate's to_json, which is not read; write a mixture's or HMM's parameters as JSON, or a network's tables as BIF (docs/formats.md)");
        }
    }
}
