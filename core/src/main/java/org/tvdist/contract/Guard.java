package org.tvdist.contract;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tvdist.RefusalException;
import org.tvdist.spi.CertifiedSparsifier;
import org.tvdist.spi.Clause;
import org.tvdist.spi.Rows;
import org.tvdist.spi.Selection;
import org.tvdist.spi.Sparsifier;
import org.tvdist.work.Stop;

/**
 * Stands between a sparsifier and its callers. Whatever one call can show to be wrong becomes a refusal that names the
 * sparsifier and the clause, with a {@link Breach} as its cause. It adds one pass over each result.
 */
public sealed class Guard implements Sparsifier permits CertifiedGuard {
    private final Sparsifier inner;
    private final String name;
    private final boolean enforcesBudget;

    Guard(Sparsifier inner, String name, boolean enforcesBudget) {
        this.inner = inner;
        this.name = name;
        this.enforcesBudget = enforcesBudget;
    }

    /** Returns the guarded sparsifier, which is certified if this one is. */
    public static Sparsifier of(Sparsifier sparsifier) {
        return around(sparsifier, true);
    }

    static Guard around(Sparsifier sparsifier, boolean enforcesBudget) {
        String name = new Guard(sparsifier, sparsifier.getClass().getName(), false).call("name", sparsifier::name);
        return sparsifier instanceof CertifiedSparsifier certified
                ? new CertifiedGuard(certified, name, enforcesBudget)
                : new Guard(sparsifier, name, enforcesBudget);
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final String description() {
        return call("description", inner::description);
    }

    @Override
    public final void sparsify(Rows rows, int budget, RandomGenerator random, Selection kept) {
        run("sparsify", () -> inner.sparsify(rows, budget, random, kept));
        requireValid("sparsify", kept, rows.count(), budget);
    }

    @Override
    public final void scores(Rows rows, double[] out) {
        run("scores", () -> inner.scores(rows, out));
        validSum(Clause.SCORES, "scores", out, rows.count());
    }

    @Override
    public Sparsifier forThread() {
        return new Guard(call("forThread", inner::forThread), name, enforcesBudget);
    }

    @Override
    public final boolean seesAllMass() {
        return call("seesAllMass", inner::seesAllMass);
    }

    @Override
    public final boolean keepsEveryRow() {
        return call("keepsEveryRow", inner::keepsEveryRow);
    }

    final boolean enforcesBudget() {
        return enforcesBudget;
    }

    final void run(String method, Runnable body) {
        call(method, () -> {
            body.run();
            return true;
        });
    }

    /** Returns what a method returns. A stop or a full heap may strike anywhere, so neither is blamed on it. */
    final <T> T call(String method, Supplier<@Nullable T> body) {
        T result;
        try {
            result = body.get();
        } catch (OutOfMemoryError full) {
            throw full;
        } catch (RefusalException refusal) {
            throw refusal.at("the sparsifier '" + name + "'");
        } catch (Throwable thrown) {
            Stop.check();
            throw new Breach(Clause.NO_EXCEPTIONS, method + " threw " + thrown + place(inner, thrown), thrown)
                    .blaming(name);
        }
        if (result == null) {
            throw broken(Clause.NO_EXCEPTIONS, method + " returned null");
        }
        return result;
    }

    /** Returns the innermost line of the sparsifier's own package, which is where its author will look. */
    static String place(Sparsifier sparsifier, Throwable thrown) {
        String prefix = sparsifier.getClass().getPackageName();
        return Arrays.stream(thrown.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith(prefix)
                        && frame.getClassName().lastIndexOf('.') <= prefix.length())
                .findFirst()
                .map(frame -> ", at " + frame.getFileName() + ":" + frame.getLineNumber())
                .orElse("");
    }

    final void requireValid(String method, Selection kept, int count, int budget) {
        for (int i = 0; i < kept.size(); i++) {
            if (kept.index(i) < 0 || kept.index(i) >= count) {
                throw broken(
                        Clause.VALID_ROWS,
                        method + " kept row " + kept.index(i) + ", but the rows are 0 to " + (count - 1));
            }
            if (!isValid(kept.weight(i))) {
                throw broken(
                        Clause.VALID_WEIGHTS,
                        method + " gave row " + kept.index(i) + " the " + described("weight", kept.weight(i)));
            }
        }
        if (kept.size() > budget && enforcesBudget && !keepsEveryRow()) {
            throw broken(Clause.BUDGET, method + " kept " + kept.size() + " rows on a budget of " + budget);
        }
    }

    /** Returns the sum of a method's scores, which must be valid. */
    final double validSum(Clause clause, String method, double[] scores, int count) {
        double sum = 0;
        for (int row = 0; row < count; row++) {
            if (!isValid(scores[row])) {
                throw broken(clause, method + " gave row " + row + " the " + described("score", scores[row]));
            }
            sum += scores[row];
        }
        if (!isValid(sum)) {
            throw broken(clause, method + " gave scores whose sum is infinite");
        }
        return sum;
    }

    static boolean isValid(double value) {
        return value >= 0 && value <= Double.MAX_VALUE;
    }

    private static String described(String what, double value) {
        return (value < 0 ? "negative " : "") + what + " " + value;
    }

    final RefusalException broken(Clause clause, String detail) {
        return Breach.of(clause, detail).blaming(name);
    }
}
