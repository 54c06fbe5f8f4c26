package org.tvdist.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.assertj.core.data.Offset;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Ratio;

/** Every operation of the extended precisions against BigDecimal, on operands that fill all of their bits. */
class PrecisionProperties {
    private static final MathContext DIGITS = new MathContext(450);
    private static final int LENGTH = 11;

    /** Returns an entry's exact value. */
    private interface Entries<V> {
        BigDecimal at(V vector, int index);
    }

    @Property(seed = "1", tries = 200)
    void doubleDoubleKeepsItsLowWords(@ForAll long seed) {
        check(new DoubleDouble(), PrecisionProperties::bothWords, new Random(seed));
    }

    @Property(seed = "2", tries = 20)
    void fixedPointKeepsItsLastBitsAtEveryLevel(@ForAll long seed) {
        for (Precision<?> level : Precision.levels()) {
            if (level instanceof FixedPoint fixed) {
                check(fixed, (vector, i) -> new BigDecimal(vector[i]).multiply(unit(fixed)), new Random(seed));
            }
        }
    }

    @Property(seed = "13", tries = 100)
    void everyLevelReadsAFewSpellings(@ForAll long seed) {
        everyLevelReadsANumberHoweverItIsSpelled(seed);
    }

    /** Rows of one to three entries, of which some are 0, over sums that are near 1 and spelled with other digits. */
    @Property(seed = "3", tries = 2000)
    @Tag("slow")
    void everyLevelReadsANumberHoweverItIsSpelled(@ForAll long seed) {
        Random random = new Random(seed);
        List<Ratio> row = Probabilities.of(spelledRow(random)).values();
        List<Ratio> values = new ArrayList<>(row);
        values.add(row.get(0).times(Probabilities.of(spelledRow(random)).get(0)));
        values.add(row.stream().reduce(Ratio.ZERO, Ratio::plus));
        checkReading(new Doubles(), (vector, i) -> new BigDecimal(vector[i]), values);
        checkReading(new DoubleDouble(), PrecisionProperties::bothWords, values);
        for (Precision<?> level : Precision.levels()) {
            if (level instanceof FixedPoint fixed) {
                checkReading(fixed, (vector, i) -> new BigDecimal(vector[i]).multiply(unit(fixed)), values);
            }
        }
    }

    private static List<BigDecimal> spelledRow(Random random) {
        int digits = 3 + random.nextInt(random.nextBoolean() ? 30 : 420);
        BigDecimal rest = BigDecimal.ONE.add(new BigDecimal(new BigInteger(3 * (digits - 2), random), digits));
        List<BigDecimal> row = new ArrayList<>();
        for (int others = random.nextInt(3); others > 0; others--) {
            BigDecimal share = BigDecimal.valueOf(
                    random.nextInt(3) * random.nextInt(500), 3 + random.nextInt(2) * random.nextInt(400));
            row.add(rest.multiply(share));
            rest = rest.subtract(rest.multiply(share));
        }
        row.add(0, rest);
        row.replaceAll(value ->
                random.nextBoolean() ? value.stripTrailingZeros() : value.setScale(value.scale() + random.nextInt(40)));
        return row;
    }

    /** The allowance for rounding gives a parameter 10 units. */
    private static <V> void checkReading(Precision<V> precision, Entries<V> entries, List<Ratio> values) {
        V read = precision.of(values);
        for (int i = 0; i < values.size(); i++) {
            assertThat(entries.at(read, i))
                    .as("%s in %d bits", values.get(i), precision.bits())
                    .isCloseTo(
                            values.get(i).toDecimal(DIGITS),
                            within(unit(precision).multiply(BigDecimal.TEN)));
        }
    }

    private static BigDecimal bothWords(DoubleDouble.Vector vector, int index) {
        return new BigDecimal(vector.high()[index]).add(new BigDecimal(vector.low()[index]));
    }

    private static BigDecimal unit(Precision<?> precision) {
        return new BigDecimal("0.5").pow(precision.bits());
    }

    /** Returns numbers from 0 to 1 with 400 random digits. */
    private static List<Ratio> fractions(Random random) {
        return Stream.generate(() -> Ratio.of(new BigDecimal(new BigInteger(1328, random), 400)))
                .limit(LENGTH)
                .toList();
    }

    private static <V> void check(Precision<V> precision, Entries<V> entries, Random random) {
        Offset<BigDecimal> fewUnits = within(unit(precision).multiply(BigDecimal.valueOf(4)));
        List<Ratio> written = fractions(random);
        V a = precision.of(written);
        V b = precision.of(fractions(random));
        V difference = precision.zeros(LENGTH);
        IntStream.range(0, LENGTH).forEach(i -> precision.copy(a, i, difference, i));
        precision.subtractMultiple(difference, b, a, 2);
        // The differences have both signs.
        int largest = precision.largest(difference);
        V quotient = precision.divide(difference, largest);
        V outer = precision.zeros(LENGTH * LENGTH);
        precision.addOuter(outer, written.get(0), difference, b);
        precision.addOuter(outer, written.get(1), difference, b);
        BigDecimal weight = written.get(0).toDecimal(DIGITS).add(written.get(1).toDecimal(DIGITS));

        for (int i = 0; i < LENGTH; i++) {
            BigDecimal left = entries.at(difference, i);
            assertThat(entries.at(a, i)).isCloseTo(written.get(i).toDecimal(DIGITS), fewUnits);
            assertThat(left)
                    .isCloseTo(entries.at(a, i).subtract(entries.at(b, i).multiply(entries.at(a, 2))), fewUnits);
            assertThat(entries.at(quotient, i))
                    .isCloseTo(left.divide(entries.at(difference, largest), DIGITS), fewUnits);
            assertThat(entries.at(outer, i * LENGTH + 3))
                    .isCloseTo(
                            weight.multiply(left).multiply(entries.at(b, 3)),
                            within(fewUnits.value.add(fewUnits.value)));
        }
    }
}
