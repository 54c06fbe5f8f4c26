package org.tvdist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.Circuit;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.model.SequenceModel;
import org.tvdist.model.Variable;

/** Pairs that one method, or every method, cannot take. */
class RefusalTest {
    /** Half the mass groups the variables as (a b) c, and half as a (b c). */
    private static Circuit unstructured(double heads) {
        Circuit.Builder circuit = Circuit.builder();
        int a = circuit.leaf(0, heads, 1 - heads);
        int b = circuit.leaf(1, 1, 1);
        int c = circuit.leaf(2, 1, 3);
        int[] terms = {circuit.product(circuit.product(a, b), c), circuit.product(a, circuit.product(b, c))};
        circuit.sum(terms, new double[] {1, 1});
        return circuit.build();
    }

    /** Seeded, at η = 1e-6. */
    @Test
    void aCircuitWithoutAVTreeIsStillEnumeratedAndSampled() {
        Options options = Options.defaults().withSeed(1).withEta(1e-6);
        assertThatThrownBy(() -> TotalVariation.between(
                        unstructured(0.5), unstructured(0.2), options.withMethod(Method.REDUCTION)))
                .hasMessageContainingAll("not structured", "product gate '");
        assertThat(TotalVariation.between(unstructured(0.5), unstructured(0.2)).estimate())
                .isCloseTo(0.3, within(1e-12));
        assertThat(TotalVariation.between(unstructured(0.5), unstructured(0.2), options.withMethod(Method.MONTE_CARLO))
                        .estimate())
                .isCloseTo(0.3, withinPercentage(5));
    }

    private static BayesianNetwork grid(int side, double corner) {
        BayesianNetwork.Builder network = BayesianNetwork.builder();
        network.add(Variable.of("0", "a", "b"), List.of(), new double[][] {{corner, 1 - corner}});
        for (int v = 1; v < side * side; v++) {
            List<String> parents = IntStream.of(v % side == 0 ? -1 : v - 1, v - side)
                    .filter(parent -> parent >= 0)
                    .mapToObj(Integer::toString)
                    .toList();
            network.add(
                    Variable.of(Integer.toString(v), "a", "b"),
                    parents,
                    Sample.table(1 << parents.size(), 2, new Random(v)));
        }
        return network.build();
    }

    /** Only the corner differs, so the distance is its gap. Seeded, at η = 1e-6. */
    @Test
    void aNetworkOfAnyWidthIsCoupledWithItsRefit() {
        Estimate estimate = TotalVariation.between(
                grid(26, 0.5),
                grid(26, 0.5 + 0x1p-40),
                Options.defaults().withSeed(1).withEta(1e-6));
        assertThat(estimate.method()).isEqualTo(Method.COUPLING);
        assertThat(estimate.estimate()).isCloseTo(0x1p-40, withinPercentage(5));
    }

    /** Further variables form a chain whose arcs point one way or the other. Each repeats its parent's state with this chance. */
    private static BayesianNetwork withChain(BayesianNetwork grid, int length, boolean backwards, double repeats) {
        List<Variable> variables = new ArrayList<>(grid.variables());
        List<BayesianNetwork.Table> tables = new ArrayList<>(
                IntStream.range(0, variables.size()).mapToObj(grid::table).toList());
        List<Probabilities> rows =
                List.of(Probabilities.of(repeats, 1 - repeats), Probabilities.of(1 - repeats, repeats));
        for (int v = 0; v < length; v++) {
            tables.add(
                    v == (backwards ? length - 1 : 0)
                            ? new BayesianNetwork.Table(List.of(), List.of(Probabilities.of(0.5, 0.5)))
                            : new BayesianNetwork.Table(List.of(variables.size() + (backwards ? 1 : -1)), rows));
            variables.add(Variable.of("extra" + v, "a", "b"));
        }
        return new BayesianNetwork(variables, tables);
    }

    /** A long chain needs the bound on the log-ratio, and a corner that is certain needs merged variables. At η = 1e-6. */
    @ParameterizedTest
    @CsvSource({"60, 0.5", "3, 0"})
    void soItIsWhereArcsAreReversed(int length, double corner) {
        Estimate estimate = TotalVariation.between(
                withChain(grid(26, corner), length, false, 0.75),
                withChain(grid(26, corner + 0x1p-40), length, true, 0.75),
                Options.defaults().withSeed(1).withEta(1e-6));
        assertThat(estimate.guarantee()).isEqualTo(Guarantee.PROVEN);
        assertThat(estimate.estimate()).isCloseTo(0x1p-40, withinPercentage(5));
    }

    @Test
    void aWideNetworkWithAFewArcsReversedIsExactlyEqual() {
        Estimate estimate = TotalVariation.between(
                withChain(grid(26, 0.5), 3, false, 0.75), withChain(grid(26, 0.5), 3, true, 0.75));
        assertThat(estimate.guarantee()).isEqualTo(Guarantee.EXACT);
        assertThat(estimate.estimate()).isZero();
    }

    @Test
    void aPairThatNothingCanHandleIsRefusedWithItsCauses() {
        assertThatThrownBy(() -> TotalVariation.between(
                        withChain(grid(26, 0), 60, false, 0.75),
                        withChain(grid(26, 1e-13), 60, true, 0.75),
                        Options.defaults().withSeed(1).withEpsilon(0.3)))
                .isInstanceOf(RefusalException.class)
                .hasMessageContainingAll(
                        "no proven method",
                        "width",
                        "iB",
                        "over '0' has a 0 in one network only",
                        "the order of 60 connected variables");
    }

    @Test
    void aSequenceTooLongForTheHeapIsRefusedBeforeAnyWork() {
        Model chain = MarkovChain.of(SequenceModel.MAX_LENGTH, new double[] {1}, new double[][] {{1}});
        assertThatThrownBy(() -> TotalVariation.between(chain, chain))
                .hasMessageContainingAll("10000000 variables", "heap");
    }

    @Test
    void variablesAndStatesAreMatchedByName() {
        Variable size = Variable.of("size", "small", "large");
        Mixture p = Mixture.builder()
                .variables(Variable.of("hue", "red", "blue"), size)
                .add(1, new double[][] {{0.3, 0.7}, {0.1, 0.9}})
                .build();
        Mixture q = Mixture.builder()
                .variables(size, Variable.of("Hue", "green", "blue", "red"))
                .add(1, new double[][] {{0.1, 0.9}, {0.2, 0.5, 0.3}})
                .build();
        Estimate estimate = TotalVariation.between(p, q);
        assertThat(estimate.estimate()).isCloseTo(0.2, within(1e-12));
        assertThat(estimate.warnings()).singleElement().asString().contains("green");
        Mixture other = Mixture.builder()
                .variables(size, Variable.named("shape"))
                .add(1, new double[][] {{0.1, 0.9}, {0.5, 0.5}})
                .build();
        assertThatThrownBy(() -> TotalVariation.between(p, other))
                .hasMessageContainingAll("first has [hue]", "second has [shape]");
    }
}
