package org.tvdist.contract;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.tvdist.RefusalException;
import org.tvdist.spi.CertifiedSparsifier;
import org.tvdist.spi.Clause;
import org.tvdist.spi.Sparsifier;
import org.tvdist.spi.Violation;

/** Runs every probe that applies to a sparsifier, and shrinks each input that shows a fault. */
public final class Audit {
    /** The chance that a whole audit accuses a sparsifier which keeps the contract. */
    public static final double FALSE_ALARM = 1e-6;

    /** The most inputs that are tried in shrinking one. */
    private static final int MOST_SHRINKS = 48;

    /** The guard judges these in every probe. */
    private static final Set<Clause> GUARDED =
            EnumSet.of(Clause.NO_EXCEPTIONS, Clause.VALID_ROWS, Clause.VALID_WEIGHTS, Clause.BUDGET);

    /** Tries a sparsifier on one input, and throws a {@link Breach} if it fails. */
    @FunctionalInterface
    private interface Probe {
        void test(Sparsifier sparsifier, Input input, SplittableRandom random);
    }

    private final Sparsifier subject;
    private final SplittableRandom random;
    private final Set<Clause> applicable = EnumSet.copyOf(GUARDED);
    private final Set<Clause> tested = EnumSet.noneOf(Clause.class);
    private final Map<Clause, Violation> violations = new EnumMap<>(Clause.class);
    private double biasBound = Double.POSITIVE_INFINITY;

    /** Runs the audit. */
    public Audit(Sparsifier subject, long seed) {
        this.subject = subject;
        random = new SplittableRandom(seed);
        try {
            probeAll(Guard.around(subject, true), new Inputs(random.split()));
        } catch (RefusalException refusal) {
            noteWithoutInput(Breach.behind(refusal).orElseThrow(() -> refusal));
        }
    }

    private void probeAll(Guard guard, Inputs inputs) {
        applicable.addAll(List.of(Clause.NAME, Clause.THREADS));
        try {
            ResultProbes.name(guard);
            tested.add(Clause.NAME);
        } catch (Breach breach) {
            noteWithoutInput(breach);
        }
        List<Input> awkward = inputs.awkward();
        probe(GUARDED, ResultProbes::validity, awkward);
        probe(Set.of(Clause.SCORES), ResultProbes::scores, awkward);
        if (guard.keepsEveryRow()) {
            probe(Set.of(Clause.EVERY_ROW), ResultProbes::everyRow, awkward);
        }
        probe(Set.of(Clause.RANDOMNESS), ResultProbes::randomness, awkward);
        // Results that differ on one thread say nothing about two.
        if (!violations.containsKey(Clause.RANDOMNESS)) {
            probe(Set.of(Clause.THREADS), ThreadProbe::test, inputs.uneven());
        }
        probe(Set.of(Clause.UNBIASED), this::bias, inputs.forBias());
        if (guard.seesAllMass()) {
            probe(Set.of(Clause.SEES_ALL_MASS), MassProbe::test, Inputs.withHiddenMass());
        }
        if (guard instanceof CertifiedSparsifier certified) {
            probe(Set.of(Clause.CERTIFICATE), CertificateProbe::test, awkward);
            probe(Set.of(Clause.VARIANCE), DrawProbe::variance, inputs.forDraws());
            if (certified.boundsLowerTail()) {
                probe(Set.of(Clause.LOWER_TAIL), DrawProbe::lowerTail, inputs.forDraws());
            }
            if (Call.of(guard).contains(Call.DESIGN)) {
                probe(Set.of(Clause.DESIGN), DesignProbe::test, inputs.forDesigns());
            }
        }
    }

    private void bias(Sparsifier sparsifier, Input input, SplittableRandom draws) {
        biasBound = Math.min(biasBound, BiasProbe.test(sparsifier, input, draws));
    }

    /** Tries inputs until the clauses are broken. They count as tested if no other fault got in the way. */
    private void probe(Set<Clause> clauses, Probe probe, List<Input> inputs) {
        applicable.addAll(clauses);
        boolean whole = true;
        for (Input input : inputs) {
            if (violations.keySet().containsAll(clauses)) {
                return;
            }
            long seed = random.nextLong();
            Optional<Breach> breach = attempt(probe, input, seed);
            breach.ifPresent(found -> note(found, probe, input, seed));
            if (breach.isPresent() && breach.get().clause() == Clause.BUDGET) {
                breach = attempt(probe, input, seed);
                breach.ifPresent(found -> note(found, probe, input, seed));
            }
            whole &= breach.isEmpty();
        }
        if (whole) {
            tested.addAll(clauses);
        }
    }

    /** Once the budget is known to be broken it is let pass, so that it hides no other fault. */
    private Optional<Breach> attempt(Probe probe, Input input, long seed) {
        try {
            probe.test(
                    Guard.around(subject, !violations.containsKey(Clause.BUDGET)), input, new SplittableRandom(seed));
            return Optional.empty();
        } catch (Breach breach) {
            return Optional.of(breach);
        } catch (RefusalException refusal) {
            // No input here is too large, so a refusal is an exception like any other.
            return Optional.of(Breach.behind(refusal)
                    .orElseGet(() -> Breach.of(Clause.NO_EXCEPTIONS, String.valueOf(refusal.getMessage()))));
        }
    }

    private void noteWithoutInput(Breach breach) {
        violations.putIfAbsent(breach.clause(), new Violation(breach.clause(), breach.detail(), Optional.empty(), 0));
    }

    /** Records a clause's first breach, on the smallest input that greedy steps reach. */
    private void note(Breach first, Probe probe, Input found, long seed) {
        Clause clause = first.clause();
        if (violations.containsKey(clause)) {
            return;
        }
        Breach breach = first;
        Input input = found;
        // A part of an input with hidden mass may hide none.
        List<Input> candidates = clause == Clause.SEES_ALL_MASS ? List.of() : input.smaller();
        for (int tries = 0, next = 0; tries < MOST_SHRINKS && next < candidates.size(); tries++) {
            Input candidate = candidates.get(next++);
            Optional<Breach> again = attempt(probe, candidate, seed).filter(other -> other.clause() == clause);
            if (again.isPresent()) {
                breach = again.get();
                input = candidate;
                candidates = input.smaller();
                next = 0;
            }
        }
        violations.put(clause, new Violation(clause, breach.detail(), Optional.of(input.rows()), input.budget()));
    }

    /** Returns what is broken, in the order of the clauses. */
    public List<Violation> violations() {
        return List.copyOf(violations.values());
    }

    /** Returns the clauses that were tested in full, and hold. */
    public List<Clause> passed() {
        return tested.stream().filter(clause -> !violations.containsKey(clause)).toList();
    }

    /** Returns the clauses whose test another fault got in the way of. */
    public List<Clause> untested() {
        return applicable.stream()
                .filter(clause -> !violations.containsKey(clause) && !tested.contains(clause))
                .toList();
    }

    /** Returns the largest bias, common to all weights, that the draws leave room for. */
    public double biasBound() {
        return biasBound;
    }
}
