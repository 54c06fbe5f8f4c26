package org.tvdist;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tvdist.job.Answer;
import org.tvdist.job.Attempt;
import org.tvdist.job.Estimator;
import org.tvdist.job.Job;
import org.tvdist.work.Counter;
import org.tvdist.work.Operation;

/** The choice among stand-in methods, whose pilots find what each test says. */
class MethodChoiceTest {
    /** Seconds: what a method predicts, and what its pilot then finds. */
    private record Seconds(double predicted, double found) {}

    private final List<String> notices = new ArrayList<>();
    private final List<Method> started = new ArrayList<>();

    private MethodChoice.Result choose(Map<Method, Seconds> methods) {
        Job job = new Job(Options.defaults().withProgress(Notices.into(notices)));
        return new MethodChoice(method -> standIn(method, methods.get(method), job), job)
                .choose(() -> false, method -> 0);
    }

    private Estimator standIn(Method method, Seconds work, Job job) {
        if (work == null) {
            throw new RefusalException("does not fit");
        }
        return new Estimator() {
            @Override
            public double cost() {
                return Operation.PER_SECOND * work.predicted;
            }

            @Override
            public Answer estimate() {
                started.add(method);
                job.reconsider(Operation.PER_SECOND * work.found);
                return Answer.exact(work.found / 1e6, 1);
            }
        };
    }

    @ParameterizedTest
    @CsvSource({"1.9, 500, 0", "9, 11, 0", "40, 500, 1"})
    void theCheapestProofIsTakenAndALongOneIsAnnounced(double sampling, double reduction, int announced) {
        MethodChoice.Result result = choose(Map.of(
                Method.REDUCTION, new Seconds(reduction, reduction),
                Method.MONTE_CARLO, new Seconds(sampling, sampling)));
        assertThat(result.method()).isEqualTo(Method.MONTE_CARLO);
        assertThat(notices)
                .hasSize(announced)
                .allMatch(notice -> notice.contains("about 40 s") && notice.contains("Schedule.ADAPTIVE"));
    }

    @Test
    void aMethodThatProvesFarMoreExpensiveGivesWayAndTheReasonSaysSo() {
        MethodChoice.Result result =
                choose(Map.of(Method.REDUCTION, new Seconds(1, 300), Method.MONTE_CARLO, new Seconds(4, 4)));
        assertThat(started).containsExactly(Method.REDUCTION, Method.MONTE_CARLO);
        assertThat(result.method()).isEqualTo(Method.MONTE_CARLO);
        assertThat(result.reason()).contains("reduction: about 1.0 s of work; once it had started, about 3.0e+02 s");
    }

    @Test
    void aMethodThatIsOnlyALittleMoreExpensiveGoesOn() {
        choose(Map.of(Method.REDUCTION, new Seconds(3, 5.9), Method.MONTE_CARLO, new Seconds(4, 4)));
        assertThat(started).containsExactly(Method.REDUCTION);
    }

    @Test
    void aQuickMethodIsReconsideredToo() {
        choose(Map.of(Method.MONTE_CARLO, new Seconds(0.01, 50), Method.REDUCTION, new Seconds(1, 1)));
        assertThat(started).containsExactly(Method.MONTE_CARLO, Method.REDUCTION);
    }

    @Test
    void aMethodReturnsIfTheOthersProveWorse() {
        choose(Map.of(Method.REDUCTION, new Seconds(1, 30), Method.MONTE_CARLO, new Seconds(4, 900)));
        assertThat(started).containsExactly(Method.REDUCTION, Method.MONTE_CARLO, Method.REDUCTION);
    }

    @Test
    void aMethodThatIsStillTheCheapestGoesOn() {
        choose(Map.of(Method.REDUCTION, new Seconds(1, 3.9), Method.MONTE_CARLO, new Seconds(4, 4)));

        assertThat(started).containsExactly(Method.REDUCTION);
    }

    /** The first method predicts nothing more once it runs, so only its count can stop it. */
    @Test
    void aMethodGivesWayOnceItHasUsedTwiceItsPromiseAndEtaAddsUp() {
        Job job = new Job(Options.defaults());
        List<Attempt> attempts = new ArrayList<>();
        Function<Method, Estimator> methods = method -> switch (method) {
            case MONTE_CARLO -> counting(job, 1, 1000, attempts);
            case REDUCTION -> counting(job, 1.01, 1, attempts);
            default -> throw new RefusalException("does not fit");
        };

        assertThat(new MethodChoice(methods, job)
                        .choose(() -> false, method -> 0)
                        .method())
                .isEqualTo(Method.REDUCTION);
        assertThat(job.operations() / Operation.PER_SECOND).isBetween(2.0 + 1, 2.1 + 1);
        assertThat(attempts).hasSize(2);
        assertThat(attempts.get(0).eta() + attempts.get(1).eta()).isLessThan(job.eta());
    }

    /** Returns a method that begins an attempt, and then counts its seconds of work in hundredths. */
    private static Estimator counting(Job job, double promised, int seconds, List<Attempt> attempts) {
        return new Estimator() {
            @Override
            public double cost() {
                return promised * Operation.PER_SECOND;
            }

            @Override
            public Answer estimate() {
                attempts.add(job.beginAttempt());
                for (int step = 0; step < 100 * seconds; step++) {
                    job.checkWork();
                    Counter.add(Operation.MULTIPLY_ADD, Operation.PER_SECOND / 100);
                }
                return Answer.exact(0.5, 1);
            }
        };
    }
}
