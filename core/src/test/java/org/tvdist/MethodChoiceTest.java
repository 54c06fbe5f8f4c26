package org.tvdist;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tvdist.job.Answer;
import org.tvdist.job.Estimator;
import org.tvdist.job.Job;

/** The choice among stand-in methods, whose pilots find what each test says. */
class MethodChoiceTest {
    /** Seconds: what a method predicts, and what its pilot then finds. */
    private record Work(double predicted, double found, Work proof) {
        Work(double predicted, double found) {
            this(predicted, found, null);
        }
    }

    private final List<Method> started = new ArrayList<>();

    private MethodChoice.Result choose(Map<Method, Work> methods) {
        Job job = new Job(Options.defaults());
        return new MethodChoice(method -> standIn(method, methods.get(method), job), job).choose(() -> false);
    }

    private Estimator standIn(Method method, Work work, Job job) {
        if (work == null) {
            throw new RefusalException("does not fit");
        }
        return new Estimator() {
            @Override
            public double cost() {
                return 1e9 * work.predicted;
            }

            @Override
            public Answer estimate() {
                started.add(method);
                job.reconsider(1e9 * work.found);
                return Answer.exact(work.found / 1e6, 1);
            }

            @Override
            public Optional<Estimator> provenForm() {
                return Optional.ofNullable(work.proof).map(proof -> standIn(method, proof, job));
            }
        };
    }

    /** The seconds are those of the empirical schedule, the proven one before and after its pilot, and Monte Carlo. */
    @ParameterizedTest
    @CsvSource({
        "0.01, 500, 500, 1.9, 1.9",
        "0.01, 500, 500, 2.1, 0.01",
        "1, 500, 500, 9, 9",
        "1, 500, 500, 11, 1",
        "0.01, 1.5, 1.5, 500, 1.5",
        "1, 8, 8, 9, 8",
        "1, 5, 12, 500, 1",
        "1, 5, 40, 9, 9"
    })
    void aProofIsTakenUnderTwoSecondsOrWithinTenTimes(
            double empirical, double proof, double proofFound, double sampling, double taken) {
        MethodChoice.Result result = choose(Map.of(
                Method.REDUCTION, new Work(empirical, empirical, new Work(proof, proofFound)),
                Method.MONTE_CARLO, new Work(sampling, sampling)));
        assertThat(result.answer().value()).isEqualTo(taken / 1e6);
        if (taken == empirical) {
            assertThat(result.proofCost()).isEqualTo(1e9 * Math.min(proofFound, sampling));
        }
    }

    @Test
    void aMethodThatProvesFarDearerGivesWayAndTheReasonSaysSo() {
        MethodChoice.Result result =
                choose(Map.of(Method.REDUCTION, new Work(1, 300), Method.MONTE_CARLO, new Work(4, 4)));
        assertThat(started).containsExactly(Method.REDUCTION, Method.MONTE_CARLO);
        assertThat(result.method()).isEqualTo(Method.MONTE_CARLO);
        assertThat(result.reason()).contains("reduction: about 1.0 s of work; after its pilot, about 3.0e+02 s");
    }

    @Test
    void aMethodThatIsOnlyALittleDearerGoesOn() {
        choose(Map.of(Method.REDUCTION, new Work(1, 6), Method.MONTE_CARLO, new Work(4, 4)));
        assertThat(started).containsExactly(Method.REDUCTION);
    }

    @Test
    void aQuickMethodIsReconsideredToo() {
        choose(Map.of(Method.MONTE_CARLO, new Work(0.01, 50), Method.REDUCTION, new Work(1, 1)));
        assertThat(started).containsExactly(Method.MONTE_CARLO, Method.REDUCTION);
    }

    @Test
    void aMethodReturnsIfTheOthersProveWorse() {
        choose(Map.of(Method.REDUCTION, new Work(1, 30), Method.MONTE_CARLO, new Work(4, 900)));
        assertThat(started).containsExactly(Method.REDUCTION, Method.MONTE_CARLO, Method.REDUCTION);
    }
}
