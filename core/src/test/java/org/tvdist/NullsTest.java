package org.tvdist;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.Circuit;
import org.tvdist.model.Gate;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.MarkovChain;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Mixture;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Ratio;
import org.tvdist.model.TreeAutomaton;
import org.tvdist.model.Variable;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Sparsifiers;

/** Calls every public method and constructor of the facade and the models with null in each place in turn. */
class NullsTest {
    private static final Probabilities ROW = Probabilities.of(1);
    private static final Ratio ONE = Ratio.ONE;

    /** A value of each type that the API takes. Lists are tried with each kind of entry, as the call needs. */
    private static List<Object> values() {
        List<Object> values = new ArrayList<>(List.of(
                1,
                1L,
                1.0,
                true,
                "lewis",
                new String[] {"a"},
                new int[] {0},
                new double[] {1},
                new double[][] {{1}},
                new double[][][] {{{1}}},
                new Variable[0],
                BigDecimal.ONE,
                MathContext.DECIMAL64,
                Duration.ofSeconds(1),
                Method.AUTO,
                Method.class,
                Schedule.PROVEN,
                Guarantee.PROVEN,
                Progress.NONE,
                new StandIn(),
                Rows.of(new double[][] {{1}}),
                Options.defaults(),
                ROW,
                ONE,
                Variable.named("a"),
                new Gate.Leaf(0, List.of(ONE)),
                new TreeAutomaton.Leaf(0, List.of(List.of(ONE))),
                Mixture.builder(),
                Circuit.builder(),
                TreeAutomaton.builder(),
                BayesianNetwork.builder(),
                MarkovNetwork.builder(),
                new MarkovNetwork.Factor(List.of(0), List.of(ONE)),
                Match.NAME,
                Optional.of("a"),
                Map.of("a", "b"),
                new Witness(Map.of(), 0, 0, 0),
                new MatchedVariable.State(Optional.empty(), Optional.empty())));
        Stream.of(Sample.Kind.values())
                .forEach(kind -> values.add(Sample.of(kind, 2, 2, new Random(1)).model()));
        return values;
    }

    private static Object value(Type type) {
        if (type instanceof WildcardType wildcard) {
            return value(wildcard.getUpperBounds()[0]);
        }
        if (type instanceof ParameterizedType list && list.getRawType() == List.class) {
            return List.of(value(list.getActualTypeArguments()[0]));
        }
        Class<?> raw = (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
        Class<?> boxed = MethodType.methodType(raw).wrap().returnType();
        return raw == BayesianNetwork.Table.class
                ? new BayesianNetwork.Table(List.of(), List.of(ROW))
                : values().stream().filter(boxed::isInstance).findFirst().orElseThrow();
    }

    static Stream<Executable> calls() {
        return Stream.of(
                        TotalVariation.class,
                        Options.class,
                        Labels.class,
                        MarginalDistance.class,
                        Sparsifiers.class,
                        Rows.class,
                        Mixture.class,
                        MarkovChain.class,
                        HiddenMarkovModel.class,
                        BayesianNetwork.class,
                        MarkovNetwork.class,
                        MatchedVariable.class,
                        Witness.class,
                        Circuit.class,
                        TreeAutomaton.class,
                        Gate.class,
                        Probabilities.class,
                        Ratio.class,
                        Variable.class)
                .flatMap(type -> Stream.concat(Stream.of(type), Stream.of(type.getClasses())))
                .<Executable>flatMap(
                        type -> Stream.concat(Stream.of(type.getConstructors()), Stream.of(type.getDeclaredMethods())))
                .filter(call -> Modifier.isPublic(call.getModifiers())
                        && !Modifier.isAbstract(call.getModifiers())
                        && !call.getName().equals("equals"))
                .filter(call -> !Stream.of(call.getParameterTypes()).allMatch(Class::isPrimitive));
    }

    private static void invoke(Executable call, Object[] arguments) throws ReflectiveOperationException {
        if (call instanceof java.lang.reflect.Method method) {
            method.invoke(Modifier.isStatic(call.getModifiers()) ? null : value(call.getDeclaringClass()), arguments);
        } else {
            ((Constructor<?>) call).newInstance(arguments);
        }
    }

    @ParameterizedTest
    @MethodSource("calls")
    void nullIsRefusedAtTheCall(Executable call) {
        for (int place = 0; place < call.getParameterCount(); place++) {
            Object[] arguments = Stream.of(call.getGenericParameterTypes())
                    .map(NullsTest::value)
                    .toArray();
            arguments[place] = null;
            if (!call.getParameterTypes()[place].isPrimitive()) {
                assertThatThrownBy(() -> invoke(call, arguments), "argument %d of %s", place, call)
                        .hasCauseInstanceOf(NullPointerException.class);
            }
        }
    }
}
