package org.tvdist.baseline.coupling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.tvdist.baseline.cap.HiddenChain;
import org.tvdist.baseline.density.ChannelGroups;
import org.tvdist.job.Memory;
import org.tvdist.model.Probabilities;
import org.tvdist.model.SequenceModel;
import org.tvdist.numeric.Doubles;
import org.tvdist.pair.Pair;
import org.tvdist.work.Counter;
import org.tvdist.work.Stop;

/**
 * A hidden Markov model with each of its rows split against its partner state's, and the chance that a path still has to
 * lose. Paired rows lose equal mass, so those chances are the same from either model's side.
 */
final class SequenceOverlap {
    private final int length;
    private final RowOverlap start;
    private final RowOverlap[] moves;
    private final ChannelGroups groups;

    /** By group of channels, and state. */
    private final RowOverlap[][] emissions;

    /** By state and group: the chance of a lost symbol in that group or a later one of its step. The last entry is 0. */
    private final double[][] symbolsLost;

    /** By state: the chance that no symbol of a step is lost. */
    private final double[] symbolsKept;

    /** By step and state: the chance of a lost choice from that step's symbol on, on a path with none so far. */
    private final double[] toLose;

    SequenceOverlap(SequenceModel own, SequenceModel other, int[] partners) {
        length = own.length();
        int states = partners.length;
        Memory.require(
                16.0 * length * states,
                "coupling has " + length + " steps of " + states + " states",
                "use Method.REDUCTION");
        start = RowOverlap.of(own.start().values(), other.start().values(), s -> partners[s]);
        moves = new RowOverlap[states];
        groups = new ChannelGroups(own);
        emissions = new RowOverlap[groups.count()][states];
        symbolsLost = new double[states][groups.count() + 1];
        symbolsKept = new double[states];
        List<List<Probabilities>> ownEmissions = own.emissions();
        List<List<Probabilities>> otherEmissions = other.emissions();
        for (int s = 0; s < states; s++) {
            Stop.check();
            Probabilities move = own.transition().get(s);
            moves[s] = partners[s] < 0
                    ? RowOverlap.allLost(move)
                    : RowOverlap.of(
                            move.values(), other.transition().get(partners[s]).values(), to -> partners[to]);
            List<RowOverlap> channels = new ArrayList<>();
            for (int c = 0; c < groups.channels(); c++) {
                Probabilities shown = ownEmissions.get(c).get(s);
                channels.add(
                        partners[s] < 0
                                ? RowOverlap.allLost(shown)
                                : RowOverlap.of(shown, otherEmissions.get(c).get(partners[s])));
            }
            setEmissions(s, channels);
        }
        toLose = new double[length * states];
        Counter.addCall(0, 0, 2.0 * toLose.length * states);
        for (int t = length - 1; t >= 0; t--) {
            Stop.check();
            for (int s = 0; s < states; s++) {
                toLose[t * states + s] =
                        symbolsLost[s][0] + (t == length - 1 ? 0 : symbolsKept[s] * toLose(moves[s], t + 1));
            }
        }
    }

    private void setEmissions(int state, List<RowOverlap> channels) {
        symbolsKept[state] = 1;
        for (int group = groups.count() - 1; group >= 0; group--) {
            RowOverlap row = groups.row(group, channels, RowOverlap::times);
            emissions[group][state] = row;
            symbolsLost[state][group] = row.lostMass() + row.keptMass() * symbolsLost[state][group + 1];
            symbolsKept[state] *= row.keptMass();
        }
    }

    static Remainder between(Pair pair) {
        SequenceModel p = (SequenceModel) pair.p();
        SequenceModel q = (SequenceModel) pair.q();
        double[][] ofP = profiles(p);
        double[][] ofQ = profiles(q);
        return PartMatching.byLikeness(ofP.length, ofQ.length, (i, j) -> Doubles.l1Distance(ofP[i], ofQ[j]))
                .orByPosition(partners -> {
                    SequenceOverlap first = new SequenceOverlap(p, q, partners.ofFirst());
                    double mass = first.lostMass();
                    return Remainder.of(
                            mass,
                            () -> new SequenceRemainder(first, mass),
                            () -> new SequenceRemainder(new SequenceOverlap(q, p, partners.ofSecond()), mass),
                            pair.logOutcomes());
                });
    }

    /** Returns each state's outlook, and then its chances at the start and of staying, which tell copies of a state apart. */
    private static double[][] profiles(SequenceModel model) {
        double[][] profiles = HiddenChain.of(model).outlooks();
        Arrays.setAll(
                profiles,
                s -> DoubleStream.concat(
                                Arrays.stream(profiles[s]),
                                DoubleStream.of(
                                        model.start().get(s).doubleValue(),
                                        model.transition().get(s).get(s).doubleValue()))
                        .toArray());
        return profiles;
    }

    /** Returns the chance of a lost choice at or after the draw of step t's state from this row. */
    private double toLose(RowOverlap arrival, int t) {
        double chance = 0;
        for (int s = 0; s < moves.length; s++) {
            chance += arrival.lost()[s] + arrival.kept()[s] * toLose[t * moves.length + s];
        }
        return chance;
    }

    /** Returns the chance that a path loses a choice at all. */
    double lostMass() {
        return toLose(start, 0);
    }

    double toLose(int t, int state) {
        return toLose[t * moves.length + state];
    }

    int length() {
        return length;
    }

    RowOverlap start() {
        return start;
    }

    List<RowOverlap> moves() {
        return List.of(moves);
    }

    ChannelGroups groups() {
        return groups;
    }

    List<RowOverlap> emissions(int group) {
        return List.of(emissions[group]);
    }

    double symbolsLost(int state, int fromGroup) {
        return symbolsLost[state][fromGroup];
    }

    double symbolsKept(int state) {
        return symbolsKept[state];
    }
}
