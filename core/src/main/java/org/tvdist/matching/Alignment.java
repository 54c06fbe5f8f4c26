package org.tvdist.matching;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.tvdist.MatchedVariable;
import org.tvdist.Options;
import org.tvdist.RefusalException;
import org.tvdist.model.MarkovNetwork;
import org.tvdist.model.Model;
import org.tvdist.network.DirectedFactors;
import org.tvdist.network.Support;
import org.tvdist.pair.Kind;
import org.tvdist.pair.Pair;

/** Turns two models into a {@link Pair} over the same variables and states. */
public final class Alignment {
    private Alignment() {}

    /** Returns the pair under the default options. */
    public static Pair of(Model p, Model q) {
        return of(p, q, Options.defaults());
    }

    /** Returns the pair, matched and restricted as the options say. */
    public static Pair of(Model p, Model q, Options options) {
        List<String> warnings = new ArrayList<>();
        List<Model> forms =
                DirectedFactors.forms(Objects.requireNonNull(p, "p"), Objects.requireNonNull(q, "q"), warnings);
        Pair pair = ChannelMatching.of(p, q, options)
                .map(ChannelMatching::pair)
                .orElseGet(() -> new Matching(forms.get(0), forms.get(1), options, "variables").pair());
        requireUsable(pair.p(), "the first model");
        requireUsable(pair.q(), "the second model");
        warnings.addAll(pair.warnings());
        if (options.allPairs() && (pair.areBoth(Kind.MIXTURE) || pair.areSequences())) {
            warnings.add(
                    "Options.withAllPairs has no effect on two mixtures or two sequences, where no two coresets meet");
        }
        return new Pair(pair.p(), pair.q(), pair.variables(), pair.shown(), List.copyOf(warnings));
    }

    /** Returns how each variable was matched, or each channel of two sequences, in the order of the first model. */
    public static List<MatchedVariable> describe(Model p, Model q, Options options) {
        return ChannelMatching.of(Objects.requireNonNull(p, "p"), Objects.requireNonNull(q, "q"), options)
                .map(ChannelMatching::describe)
                .orElseGet(() -> new Matching(p, q, options, "variables").describe());
    }

    private static void requireUsable(Model model, String which) {
        if (Kind.of(model) == Kind.MARKOV_NETWORK) {
            try {
                Support.requireUsable((MarkovNetwork) model);
            } catch (RefusalException refusal) {
                throw refusal.at(which);
            }
        }
    }
}
