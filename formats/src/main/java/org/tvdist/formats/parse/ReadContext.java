package org.tvdist.formats.parse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.tvdist.RefusalException;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.pair.Kind;

/** What one file's reader is told, and what it has noticed on its way. */
public final class ReadContext {
    private static final double QUIET_ROUNDING = 1e-6;

    /** A tool in single precision finds a last entry as 1 less the rest, which can leave this much below 0. */
    private static final BigDecimal LEAST_ROUNDED_ZERO = new BigDecimal("-1e-6");

    /** A table of weights is on the scale of probabilities if some entry is at least this. */
    private static final BigDecimal LEAST_TOP_PROBABILITY = new BigDecimal("0.001");

    private final List<String> warnings = new ArrayList<>();
    private final Set<Probabilities> standIns = Collections.newSetFromMap(new IdentityHashMap<>());
    private final String name;
    private final OptionalInt length;
    private final Optional<String> start;
    private final boolean inspecting;
    private boolean isStartUsed;
    private double worstSum = 1;
    private BigDecimal mostNegative = BigDecimal.ZERO;

    public ReadContext(String name, OptionalInt length, Optional<String> start, boolean inspecting) {
        this.name = name;
        this.length = length;
        this.start = start;
        this.inspecting = inspecting;
    }

    public String name() {
        return name;
    }

    /** Returns the start that was asked for. Only the reader of a chain that has none of its own asks. */
    public Optional<String> start() {
        isStartUsed = true;
        return start;
    }

    /** Returns whether the start that was asked for is one of these words, which then counts as used. */
    public boolean asksForStart(String... words) {
        boolean asks = start.filter(asked -> Stream.of(words).anyMatch(asked.strip()::equalsIgnoreCase))
                .isPresent();
        isStartUsed |= asks;
        return asks;
    }

    /** Returns the length that was asked for, or else the file's own. */
    public int length(Supplier<OptionalInt> own) {
        OptionalInt known = length.isPresent() ? length : own.get();
        if (known.isEmpty() && !inspecting) {
            throw new RefusalException("the model has no sequence length; give one with ModelReader.withLength");
        }
        if (known.isEmpty()) {
            warn("the model has no sequence length, so one step is shown; a distance needs ModelReader.withLength");
        }
        return known.orElse(1);
    }

    /** Hands over each line that is not blank, stripped, and puts its number in front of a refusal. */
    public static void eachLine(String text, Consumer<String> reader) {
        eachRawLine(text, line -> reader.accept(line.strip()));
    }

    /** The same, with the blanks left in place. */
    public static void eachRawLine(String text, Consumer<String> reader) {
        int number = 0;
        try {
            for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
                number++;
                String line = lines.next();
                if (!line.isBlank()) {
                    reader.accept(line);
                }
            }
        } catch (RefusalException refusal) {
            throw refusal.at("line " + number);
        }
    }

    /** Returns a probability, or 0 if it is negative by no more than rounding. */
    public BigDecimal orRoundedZero(BigDecimal value) {
        if (!isRoundedZero(value)) {
            return value;
        }
        mostNegative = mostNegative.min(value);
        return BigDecimal.valueOf(0, value.scale());
    }

    /** Returns the same rule for one table of weights. They may have any scale, and if all are tiny, none is a rounded 0. */
    public UnaryOperator<BigDecimal> roundedZerosAmong(Stream<BigDecimal> weights) {
        return weights.anyMatch(weight -> weight.compareTo(LEAST_TOP_PROBABILITY) >= 0)
                ? this::orRoundedZero
                : UnaryOperator.identity();
    }

    private List<BigDecimal> withRoundedZeros(List<BigDecimal> values) {
        return values.stream().anyMatch(ReadContext::isRoundedZero)
                ? values.stream().map(this::orRoundedZero).toList()
                : values;
    }

    private static boolean isRoundedZero(BigDecimal value) {
        return value.signum() < 0 && value.compareTo(LEAST_ROUNDED_ZERO) >= 0;
    }

    public Probabilities row(List<BigDecimal> values) {
        Probabilities row = Probabilities.of(withRoundedZeros(values));
        worstSum = Math.abs(row.writtenSum() - 1) > Math.abs(worstSum - 1) ? row.writtenSum() : worstSum;
        return row;
    }

    /** Returns the row, or a stand-in for a row of zeros. The caller must then show that no outcome reaches it. */
    public Probabilities rowOrStandIn(List<BigDecimal> values) {
        if (values.isEmpty() || withRoundedZeros(values).stream().anyMatch(value -> value.signum() != 0)) {
            return row(values);
        }
        Probabilities standIn = Probabilities.of(1).spread(new int[] {0}, values.size());
        standIns.add(standIn);
        return standIn;
    }

    public boolean isStandIn(Probabilities row) {
        return standIns.contains(row);
    }

    public boolean hasStandIns() {
        return !standIns.isEmpty();
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    /** Returns the warnings, once the model has been read. */
    public List<String> warnings(Model model) {
        List<String> all = new ArrayList<>(warnings);
        if (start.isPresent() && !isStartUsed) {
            all.add("ModelReader.withStart has no effect, since the model "
                    + (Kind.of(model).isSequence() ? "has a start of its own" : "is no Markov chain"));
        }
        if (length.isPresent()
                && !Kind.of(model).isSequence()
                && length.getAsInt() != model.variables().size()) {
            all.add("ModelReader.withLength has no effect, since the model is no Markov chain or HMM");
        }
        if (mostNegative.signum() < 0) {
            all.add("probabilities that are negative by a rounding error were read as 0; the lowest is "
                    + mostNegative);
        }
        if (Math.abs(worstSum - 1) > QUIET_ROUNDING * (1 + 1e-6)) {
            all.add("rows were divided by their sums; the furthest from 1 is " + (float) worstSum);
        }
        return all;
    }
}
