package org.tvdist.matching;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.MatchedVariable;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.model.HiddenMarkovModel;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.model.SequenceModel;
import org.tvdist.model.Variable;
import org.tvdist.pair.Kind;
import org.tvdist.pair.Pair;

/**
 * Matches two sequences channel by channel, once for all their steps. One step of an HMM is a mixture over its channels, so
 * {@link Matching} does the work on two such mixtures.
 */
final class ChannelMatching {
    private final SequenceModel p;
    private final SequenceModel q;
    private final Mixture stepOfP;
    private final Mixture stepOfQ;
    private final Matching channels;

    private ChannelMatching(SequenceModel p, SequenceModel q, Options options) {
        this.p = p;
        this.q = q;
        stepOfP = step(p, options.keep());
        stepOfQ = step(q, options.keep());
        channels = new Matching(stepOfP, stepOfQ, options, "channels");
        if (p.length() != q.length()) {
            throw new RefusalException("the models have different lengths: " + p.length() + " and " + q.length()
                    + "; give both one with ModelReader.withLength");
        }
    }

    /** Returns the matching of two sequences, if one has channels and the options ask about no single step. */
    static Optional<ChannelMatching> of(Model p, Model q, Options options) {
        boolean applies = (Kind.hasChannels(p) || Kind.hasChannels(q))
                && Stream.of(p, q).allMatch(model -> Kind.hasChannels(model) || hasLikeSteps(model))
                && options.given().isEmpty()
                && options.keep().stream().allMatch(name -> find(p, name) >= 0 || find(q, name) >= 0);
        return applies
                ? Optional.of(new ChannelMatching((SequenceModel) p, (SequenceModel) q, options))
                : Optional.empty();
    }

    /** Returns false for a sequence whose steps have names of their own, by which they must be matched. */
    private static boolean hasLikeSteps(Model model) {
        return Kind.of(model).isSequence()
                && model.variables().stream().allMatch(model.variables().get(0)::equals);
    }

    /** Returns the index of the channel with a name, or −1. */
    static int find(Model model, String name) {
        return Kind.hasChannels(model) && !name.isBlank()
                ? Names.find(
                        ((SequenceModel) model)
                                .channels().stream().map(Variable::name).toList(),
                        name)
                : -1;
    }

    /** Returns a mixture with a component for each state. A model without channels stands for the one channel that is kept. */
    private static Mixture step(SequenceModel model, List<String> kept) {
        Variable first = model.channels().get(0);
        List<List<Probabilities>> emissions = model.emissions();
        return new Mixture(
                Kind.hasChannels(model) || kept.size() != 1
                        ? model.channels()
                        : List.of(new Variable(kept.get(0), first.size(), first.states())),
                model.start(),
                IntStream.range(0, model.start().size())
                        .mapToObj(s ->
                                emissions.stream().map(table -> table.get(s)).toList())
                        .toList());
    }

    Pair pair() {
        Pair step = channels.pair();
        Model matchedP = sequence(p, (Mixture) step.p(), step.variables());
        Matching.requireMemory(matchedP);
        return new Pair(
                step.p().equals(stepOfP) ? p : matchedP,
                step.q().equals(stepOfQ) ? q : sequence(q, (Mixture) step.q(), step.variables()),
                matchedP.variables(),
                matchedP.variables().size(),
                step.warnings());
    }

    private static Model sequence(SequenceModel model, Mixture step, List<Variable> channels) {
        return HiddenMarkovModel.ofChannels(
                channels,
                model.length(),
                model.start(),
                model.transition(),
                IntStream.range(0, channels.size())
                        .mapToObj(c -> IntStream.range(0, model.start().size())
                                .mapToObj(s -> step.row(s, c))
                                .toList())
                        .toList());
    }

    List<MatchedVariable> describe() {
        return channels.describe();
    }
}
