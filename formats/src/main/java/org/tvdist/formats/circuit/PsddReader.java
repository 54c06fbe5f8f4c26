package org.tvdist.formats.circuit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.tvdist.RefusalException;
import org.tvdist.formats.parse.ReadContext;
import org.tvdist.formats.text.Numbers;
import org.tvdist.model.Circuit;
import org.tvdist.model.Gate;
import org.tvdist.model.Ratio;
import org.tvdist.model.Variable;

/** Reads a PSDD as a plain circuit. Header counts and v-tree ids are ignored, because writers get them wrong. */
public final class PsddReader {
    private static final Pattern BLANKS = Pattern.compile("\\s+");
    private static final MathContext WORKING = new MathContext(50);
    private static final MathContext SHORT = new MathContext(9);

    private final Circuit.Builder circuit = Circuit.builder();
    private final Map<String, Integer> ids = new HashMap<>();
    private final Map<List<Integer>, Integer> products = new HashMap<>();

    private PsddReader() {}

    public static boolean recognises(String head) {
        return Pattern.compile("(?im)^[ \\t]*+(psdd[ \\t]+\\d|[LT]([ \\t]+-?\\d++){3})")
                .matcher(head)
                .find();
    }

    public static Circuit read(String text) {
        PsddReader reader = new PsddReader();
        ReadContext.eachLine(text, line -> reader.line(List.of(BLANKS.split(line))));
        return reader.circuit.variables(reader.variables()).build();
    }

    /**
     * Returns the variables. The format's literals are false and true, which lets them meet another file's yes and no
     * in either order.
     */
    private List<Variable> variables() {
        return Collections.nCopies(circuit.build().variables().size(), Variable.of("", "false", "true"));
    }

    private void line(List<String> words) {
        String kind = words.get(0).toUpperCase(Locale.ROOT);
        if (kind.equals("C") || kind.equals("PSDD")) {
            return;
        }
        if (!List.of("L", "T", "D").contains(kind)) {
            throw new RefusalException("the node type " + Numbers.quote(words.get(0)) + " is not L, T or D");
        }
        if (words.size() < 4) {
            throw new RefusalException("the line ends early");
        }
        int number = Numbers.whole(words.get(3));
        List<String> rest = words.subList(4, words.size());
        Gate gate = kind.equals("D") ? decision(words.get(1), number, rest) : leaf(kind, number, rest);
        if (ids.put(words.get(1), circuit.add(words.get(1), gate)) != null) {
            throw new RefusalException("node " + words.get(1) + " is defined twice");
        }
    }

    private static Gate leaf(String kind, int literal, List<String> logs) {
        if (literal == 0 || (kind.equals("T") && literal < 0)) {
            throw new RefusalException("variables are numbered from 1");
        }
        if (kind.equals("L") ? !logs.isEmpty() : logs.isEmpty() || logs.size() > 2) {
            throw new RefusalException("an L node takes no log-probability, and a T node one or two");
        }
        BigDecimal yes =
                logs.isEmpty() ? BigDecimal.valueOf(literal > 0 ? 1 : 0) : probability(logs.get(logs.size() - 1));
        BigDecimal no = logs.size() == 2 ? probability(logs.get(0)) : BigDecimal.ONE.subtract(yes);
        if (no.signum() < 0) {
            throw new RefusalException("the log-probability " + logs.get(0) + " is above 0");
        }
        return new Gate.Leaf(Math.abs(literal) - 1, List.of(Ratio.of(no), Ratio.of(yes)));
    }

    private Gate decision(String id, int count, List<String> elements) {
        if (elements.size() != 3L * count) {
            throw new RefusalException(count + " elements need " + 3L * count + " numbers, not " + elements.size());
        }
        List<Integer> terms = new ArrayList<>();
        List<Ratio> weights = new ArrayList<>();
        for (int at = 0; at < elements.size(); at += 3) {
            List<Integer> factors = List.of(node(elements.get(at)), node(elements.get(at + 1)));
            terms.add(products.computeIfAbsent(factors, key -> circuit.add(id, new Gate.Product(key))));
            weights.add(Ratio.of(probability(elements.get(at + 2))));
        }
        return new Gate.Sum(terms, weights);
    }

    private int node(String id) {
        Integer gate = ids.get(id);
        if (gate == null) {
            throw new RefusalException("node " + Numbers.quote(id) + " is used before it is defined");
        }
        return gate;
    }

    /**
     * Returns the probability behind a log. The format cannot say 0.9, so where the log is just what a program prints for
     * the log of a short decimal, it means that decimal.
     */
    public static BigDecimal probability(String log) {
        BigDecimal plain = exp(log);
        BigDecimal decimal = plain.round(SHORT);
        if (plain.signum() == 0 || !(Math.abs(decimal.doubleValue() / plain.doubleValue() - 1) < 1e-12)) {
            return plain;
        }
        BigDecimal written = Numbers.exact(log);
        BigDecimal stored = new BigDecimal(written.doubleValue());
        boolean printsADouble = written.precision() <= 17
                && stored.round(new MathContext(written.precision())).compareTo(written) == 0;
        // The log of the decimal's double, less the stored log.
        double excess = new BigDecimal(decimal.doubleValue())
                .divide(exp(stored.round(WORKING).toString()), WORKING)
                .subtract(BigDecimal.ONE)
                .doubleValue();
        return printsADouble && Math.abs(excess) <= Math.ulp(written.doubleValue()) / 2
                ? decimal.stripTrailingZeros()
                : plain;
    }

    /** Returns e^x to 34 digits: a Taylor series at x / 2^k, squared k times. */
    public static BigDecimal exp(String log) {
        if (log.equalsIgnoreCase("-inf") || log.equalsIgnoreCase("-infinity")) {
            return BigDecimal.ZERO;
        }
        BigDecimal x = Numbers.exact(log);
        if (Math.abs(x.doubleValue()) > Numbers.LARGEST_EXPONENT * Math.log(10)) {
            throw new RefusalException(
                    "the log " + log + " is past the exponent limit; write -inf for a probability of 0");
        }
        int halvings = Math.max(0, Math.getExponent(x.doubleValue()) + 9);
        BigDecimal small = x.divide(BigDecimal.valueOf(1L << halvings), WORKING);
        BigDecimal sum = BigDecimal.ONE;
        for (int term = 14; term > 0; term--) {
            sum = sum.multiply(small).divide(BigDecimal.valueOf(term), WORKING).add(BigDecimal.ONE, WORKING);
        }
        for (int i = 0; i < halvings; i++) {
            sum = sum.multiply(sum, WORKING);
        }
        return sum.round(MathContext.DECIMAL128);
    }
}
