package org.tvdist;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.tvdist.job.Estimator;
import org.tvdist.job.Job;
import org.tvdist.job.Outcome;

/** The choice among stand-in methods, whose pilots find what each test says. */
class MethodChoiceTest {
    /** Seconds: what a method predicts, and what its pilot then finds. */
    private record Work(double predicted, double found) {}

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
            public Outcome estimate() {
                started.add(method);
                job.reconsider(1e9 * work.found);
                return Outcome.exact(0.5, 1);
            }
        };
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
