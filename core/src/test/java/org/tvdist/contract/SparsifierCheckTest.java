package org.tvdist.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tvdist.SparsifierCheck;
import org.tvdist.StandIn;
import org.tvdist.contract.Faulty.Plain;
import org.tvdist.spi.Clause;
import org.tvdist.spi.Draws;
import org.tvdist.spi.PivotalSampler;
import org.tvdist.spi.Rows;
import org.tvdist.spi.SamplingDesign;
import org.tvdist.spi.Sparsifier;
import org.tvdist.spi.Violation;

/** Seeded. Each check accuses a clause that holds less than once in a million. */
class SparsifierCheckTest {
    static Stream<Arguments> faults() {
        return Stream.of(invalid(), biased(), unrepeatable(), falsePromises()).flatMap(faults -> faults);
    }

    private static Stream<Arguments> invalid() {
        return Stream.of(
                arguments(Clause.NAME, "capitals", new Plain(Faulty::pivotal) {
                    @Override
                    public String name() {
                        return "My Sampler";
                    }
                }),
                arguments(Clause.NO_EXCEPTIONS, "throws on wide rows", new Plain((rows, budget, random, kept) -> {
                    Faulty.pivotal(rows, budget / (rows.columns() > 4 ? 0 : 1), random, kept);
                })),
                arguments(Clause.NO_EXCEPTIONS, "no instance", new Plain(Faulty::pivotal) {
                    @Override
                    public Sparsifier forThread() {
                        return null;
                    }
                }),
                arguments(
                        Clause.VALID_ROWS,
                        "one past the end",
                        new Plain((rows, budget, random, kept) -> kept.keep(rows.count(), 1))),
                arguments(Clause.VALID_WEIGHTS, "NaN", Faulty.weights(weight -> Double.NaN)),
                arguments(Clause.VALID_WEIGHTS, "negative", Faulty.weights(weight -> -weight)),
                arguments(Clause.BUDGET, "holds on average", new Plain(Faulty::poisson)),
                arguments(
                        Clause.BUDGET,
                        "one more, once in 5,000",
                        Faulty.nowAndThen(
                                2e-4, (rows, budget, random, kept) -> Faulty.pivotal(rows, budget + 1, random, kept))),
                arguments(Clause.SCORES, "0 for a negative row", new Plain(Faulty::pivotal) {
                    @Override
                    public void scores(Rows rows, double[] out) {
                        Arrays.setAll(out, row -> Math.max(0, rows.get(row, 0)));
                    }
                }));
    }

    private static Stream<Arguments> biased() {
        Clause clause = Clause.UNBIASED;
        return Stream.of(
                arguments(clause, "0.1% high", Faulty.weights(weight -> 1.001 * weight)),
                arguments(clause, "0.1% low", Faulty.weights(weight -> 0.999 * weight)),
                arguments(
                        clause,
                        "0.1% low, in independent draws",
                        Faulty.changed(Faulty::independent, (rows, budget, row, weight) -> 0.999 * weight)),
                arguments(
                        clause,
                        "0.1% either way",
                        Faulty.changed(
                                Faulty::pivotal,
                                (rows, budget, row, weight) -> (row % 2 == 0 ? 1.001 : 0.999) * weight)),
                arguments(
                        clause,
                        "0.1% high on negative rows",
                        Faulty.changed(
                                Faulty::pivotal,
                                (rows, budget, row, weight) -> (rows.get(row, 0) < 0 ? 1.001 : 1) * weight)),
                arguments(
                        clause, "nothing, once in 1,000", Faulty.nowAndThen(1e-3, (rows, budget, random, kept) -> {})),
                arguments(clause, "2% of the chance moved to row 0", new Plain(Faulty::favouringTheFirst)),
                arguments(clause, "clipped at 10", Faulty.weights(weight -> Math.min(10, weight))),
                arguments(clause, "clipped at 50,000", Faulty.weights(weight -> Math.min(5e4, weight))),
                arguments(
                        clause,
                        "clipped at 100 times an even weight",
                        Faulty.changed(
                                Faulty::pivotal,
                                (rows, budget, row, weight) -> Math.min(100.0 * rows.count() / budget, weight))),
                arguments(clause, "the longest rows", new Plain(Faulty::longest)));
    }

    private static Stream<Arguments> unrepeatable() {
        return Stream.of(
                arguments(Clause.RANDOMNESS, "the thread's", Faulty.withThreadLocalRandom()),
                arguments(Clause.RANDOMNESS, "a shared one", Faulty.withRandom(new Random(1))),
                arguments(Clause.RANDOMNESS, "a fixed seed", new Faulty.OwnSeed()),
                arguments(Clause.THREADS, "one workspace", Faulty.sharing(false)));
    }

    private static Stream<Arguments> falsePromises() {
        return Stream.of(
                arguments(Clause.EVERY_ROW, "samples", new Plain(Faulty::pivotal) {
                    @Override
                    public boolean keepsEveryRow() {
                        return true;
                    }
                }),
                arguments(Clause.SEES_ALL_MASS, "equal chances", claimingAllMass(new StandIn.Blind()::sparsify)),
                arguments(Clause.SEES_ALL_MASS, "squared lengths", claimingAllMass(Faulty::bySquares)),
                arguments(Clause.CERTIFICATE, "0.1% short", new Faulty.Understated(0.999)),
                arguments(Clause.CERTIFICATE, "lengths", new Faulty.ByLength()),
                arguments(Clause.CERTIFICATE, "a wrong sum", new Faulty.Understated(1) {
                    @Override
                    public double certify(Rows rows, double[] sensitivities) {
                        return super.certify(rows, sensitivities) / 2;
                    }
                }),
                arguments(Clause.VARIANCE, "systematic", new Faulty.Systematic()),
                arguments(Clause.LOWER_TAIL, "all or nothing", new Faulty.AllOrNothing()),
                arguments(
                        Clause.DESIGN,
                        "too little variance",
                        stating(design -> new SamplingDesign(design.variance() / 100, 0, design.draw()))),
                arguments(
                        Clause.DESIGN,
                        "no number",
                        stating(design -> new SamplingDesign(Double.NaN, 0, design.draw()))),
                arguments(Clause.DESIGN, "a long lower tail", new Faulty.Understated(1) {
                    @Override
                    public SamplingDesign design(Rows rows, int budget) {
                        return new Faulty.AllOrNothing().design(rows, budget);
                    }
                }));
    }

    private static Sparsifier stating(UnaryOperator<SamplingDesign> change) {
        return new Faulty.Understated(1) {
            @Override
            public SamplingDesign design(Rows rows, int budget) {
                double[] sensitivities = new double[rows.count()];
                double sum = certify(rows, sensitivities);
                return change.apply(new SamplingDesign(
                        sum / budget,
                        0,
                        (random, kept) ->
                                new Draws().sampleIndependently(sensitivities, rows.count(), budget, random, kept)));
            }
        };
    }

    private static Sparsifier claimingAllMass(Faulty.Body body) {
        return new Plain(body) {
            @Override
            public boolean seesAllMass() {
                return true;
            }
        };
    }

    static Stream<Arguments> oneFaultOfEachClause() {
        Set<Object> clauses = new HashSet<>();
        return faults().filter(fault -> clauses.add(fault.get()[0]));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("oneFaultOfEachClause")
    void eachClauseCanBeBroken(Clause clause, String fault, Sparsifier sparsifier) {
        aFaultIsLaidAtItsOwnClauseAndNoOther(clause, fault, sparsifier);
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("faults")
    @Tag("slow")
    void aFaultIsLaidAtItsOwnClauseAndNoOther(Clause clause, String fault, Sparsifier sparsifier) {
        assertThat(SparsifierCheck.of(sparsifier, 1).violations())
                .extracting(Violation::clause)
                .containsExactly(clause);
    }

    @Test
    void everyClauseHasAFault() {
        assertThat(faults().map(fault -> fault.get()[0]).distinct())
                .containsExactlyInAnyOrder((Object[]) Clause.values());
    }

    static Stream<Arguments> oddButRight() {
        return Stream.of(
                arguments("a lock", Faulty.sharing(true)),
                arguments("rows that are almost never kept", new Plain(Faulty::bySquares)),
                arguments("scores with heavy tails", new Plain((rows, budget, random, kept) -> {
                    double[] scores = Arrays.stream(Faulty.norms(rows))
                            .map(norm -> norm * Math.abs(Math.tan(Math.PI * random.nextDouble())))
                            .toArray();
                    new PivotalSampler().sample(scores, scores.length, 1, budget, random, kept);
                })),
                arguments("a loose certificate", new Faulty.Understated(3)),
                arguments("a design of its own", stating(design -> design)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("oddButRight")
    void whatKeepsTheContractIsNotAccused(String oddity, Sparsifier sparsifier) {
        assertThat(SparsifierCheck.of(sparsifier, 1).violations()).isEmpty();
    }

    @Test
    void theInputIsShrunk() {
        Sparsifier wide = Faulty.changed(
                Faulty::pivotal, (rows, budget, row, weight) -> rows.columns() > 5 ? Double.NaN : weight);
        Violation violation = SparsifierCheck.of(wide, 1).violations().get(0);
        assertThat(violation.rows().orElseThrow())
                .extracting(Rows::count, Rows::columns, Rows::siblings)
                .containsExactly(2, 6, 1);
        assertThat(violation.budget()).isEqualTo(1);
    }

    @Test
    void aBrokenBudgetHidesNoOtherFault() {
        Sparsifier both = Faulty.changed(Faulty::poisson, (rows, budget, row, weight) -> 1.1 * weight);
        assertThat(SparsifierCheck.of(both, 1).violations())
                .extracting(Violation::clause)
                .containsExactly(Clause.BUDGET, Clause.UNBIASED);
    }

    @Test
    void aClauseThatCouldNotBeTestedIsNotSaidToHold() {
        SparsifierCheck check = SparsifierCheck.of(Faulty.weights(weight -> Double.NaN), 1);
        assertThat(check.untested()).contains(Clause.UNBIASED, Clause.THREADS);
        assertThat(check.passed()).containsExactly(Clause.NAME, Clause.SCORES);
        assertThat(check.biasBound()).isEmpty();
    }

    @Test
    void aTestThatRequiresTheContractFailsWithTheReport() {
        assertThatThrownBy(SparsifierCheck.of(Faulty.weights(weight -> 1.001 * weight), 1)::requireHolds)
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("BROKEN      unbiased", "1.001", "budget 1", "[1.0], 2 times", "1e-06");
    }

    @Test
    void theBiasThatIsRuledOutIsBelowATenthOfAPercent() {
        assertThat(SparsifierCheck.of(new Plain(Faulty::independent), 1)
                        .biasBound()
                        .orElseThrow())
                .isBetween(1e-4, 1e-3);
    }
}
