package org.tvdist.model;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.tvdist.RefusalException;

/** The variables of Markov chains and hidden Markov models. */
final class Sequences {
    private Sequences() {}

    /** Returns the variables of a model with one channel that has no name. */
    static List<Variable> variables(List<Variable> declared, int length, int symbols) {
        requireLength(length, SequenceModel.MAX_LENGTH, "");
        if (declared.isEmpty()) {
            return Collections.nCopies(length, Variable.ofSize(symbols));
        }
        if (declared.size() == 1 && length > 1 && !declared.get(0).states().isEmpty()) {
            return Collections.nCopies(length, nameless(declared.get(0), symbols));
        }
        int[] sizes = new int[length];
        Arrays.fill(sizes, symbols);
        return Variable.resolve(declared, sizes);
    }

    static Variable nameless(Variable variable, int symbols) {
        return new Variable("", symbols, variable.states());
    }

    /** Returns every channel at every step. They are made when they are read, since a model is small at any length. */
    static List<Variable> ofChannels(List<Variable> channels, int length) {
        int count = channels.size();
        requireLength(length, SequenceModel.MAX_LENGTH / count, count > 1 ? " for " + count + " channels" : "");
        return new AbstractList<>() {
            @Override
            public Variable get(int index) {
                Variable channel = channels.get(Objects.checkIndex(index, size()) % count);
                return channel.name().isEmpty()
                        ? channel
                        : new Variable(channel.name() + "[" + index / count + "]", channel.size(), channel.states());
            }

            @Override
            public int size() {
                return length * count;
            }
        };
    }

    static void requireLength(int length, int most, String condition) {
        if (length < 1 || length > most) {
            throw new RefusalException("the length must be between 1 and " + most + condition + ", not " + length);
        }
    }
}
