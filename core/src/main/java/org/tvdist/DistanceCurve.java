package org.tvdist;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.tvdist.job.JobBatch;
import org.tvdist.model.SequenceModel;

/**
 * The distance of two sequence models at several lengths. All intervals hold together, with chance 1 − η.
 *
 * <p>On one sequence from P or Q, chosen by a fair coin, the best test is right with chance (1 + distance) / 2. The length at
 * which that reaches 95% is above {@link #tooShort} and at most {@link #longEnough}.
 */
public final class DistanceCurve {
    /** The distance at which the best test is right 95% of the time. */
    public static final double TELLS_APART = 0.9;

    /** The result at one length. Its η is its own share. */
    public record Point(int length, Estimate estimate) {}

    private final List<Point> points;
    private final long seed;
    private final List<String> warnings = new ArrayList<>();

    DistanceCurve(SequenceModel p, SequenceModel q, Options options, int[] asked) {
        int[] lengths = lengths(asked, Math.min(p.length(), q.length()));
        JobBatch batch = new JobBatch(options, lengths.length, "lengths");
        seed = batch.seed();
        List<Estimate> found = new ArrayList<>();
        for (int length : lengths) {
            Estimate estimate;
            try {
                estimate = TotalVariation.between(
                        p.firstSteps(length), q.firstSteps(length), batch.optionsOf(found.size()));
            } catch (RefusalException refusal) {
                if (found.isEmpty()) {
                    // A step that is kept or given may lie beyond this length.
                    throw options.keep().isEmpty() && options.given().isEmpty()
                            ? refusal
                            : refusal.at("at the length " + length);
                }
                warnings.add("the curve ends before the length " + length + ": " + refusal.getMessage());
                break;
            }
            found.add(estimate);
            warnings.addAll(estimate.warnings());
            if (estimate.stopped()) {
                warnings.add("at the length " + length + ", the estimate was stopped before it reached epsilon");
            }
            if (asked.length == 0 && (estimate.stopped() || estimate.estimate() > TELLS_APART)) {
                break;
            }
        }
        List<Estimate> narrowed = RisingEstimates.narrow(found);
        points = IntStream.range(0, found.size())
                .mapToObj(i -> new Point(lengths[i], narrowed.get(i)))
                .toList();
    }

    /** Returns the lengths in rising order. If none is asked for, they double up to the longest. */
    private static int[] lengths(int[] asked, int longest) {
        if (asked.length == 0) {
            return IntStream.concat(IntStream.iterate(1, n -> n < longest, n -> 2 * n), IntStream.of(longest))
                    .toArray();
        }
        for (int length : asked) {
            if (length < 1 || length > longest) {
                throw new RefusalException(
                        "each length must be from 1 to " + longest + ", which is the models' own, not " + length);
            }
        }
        return Arrays.stream(asked).distinct().sorted().toArray();
    }

    /** Returns the results by rising length. Each is narrowed by the others, since the distance cannot fall. */
    public List<Point> points() {
        return points;
    }

    /** Returns the longest length whose interval is below {@link #TELLS_APART}, if there is one. */
    public OptionalInt tooShort() {
        return points.stream()
                .filter(point -> point.estimate.upper().orElse(1) < TELLS_APART)
                .mapToInt(Point::length)
                .max();
    }

    /** Returns the shortest length whose interval has reached {@link #TELLS_APART}, if there is one. */
    public OptionalInt longEnough() {
        return points.stream()
                .filter(point -> point.estimate.lower().orElse(0) >= TELLS_APART)
                .mapToInt(Point::length)
                .min();
    }

    /**
     * Returns a guess at the length that reaches {@link #TELLS_APART}, with no guarantee. It is absent unless the estimates
     * cross that between two lengths within a factor of 2.
     */
    public OptionalInt likelyEnough() {
        for (int i = 1; i < points.size(); i++) {
            Point before = points.get(i - 1);
            Point after = points.get(i);
            if (before.estimate.estimate() < TELLS_APART
                    && after.estimate.estimate() >= TELLS_APART
                    && after.length <= 2 * before.length) {
                double from = squaredSeparation(before.estimate.estimate());
                double share =
                        (squaredSeparation(TELLS_APART) - from) / (squaredSeparation(after.estimate.estimate()) - from);
                return OptionalInt.of(
                        before.length + (int) Math.max(1, Math.ceil(share * (after.length - before.length))));
            }
        }
        return OptionalInt.empty();
    }

    /** Returns the squared gap of two unit normal laws at this distance, over 8. It grows about in proportion to the length. */
    private static double squaredSeparation(double distance) {
        return Math.pow(Erf.erfInv(distance), 2);
    }

    /** Returns the seed that repeats the whole curve. */
    public long seed() {
        return seed;
    }

    /** Returns what the caller should know, each once, such as why the curve ends early. */
    public List<String> warnings() {
        return warnings.stream().distinct().toList();
    }

    @Override
    public String toString() {
        return "DistanceCurve" + points;
    }
}
