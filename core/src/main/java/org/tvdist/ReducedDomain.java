package org.tvdist;

import java.util.Arrays;
import java.util.List;
import org.tvdist.exact.Likelihoods;
import org.tvdist.exact.Problem;
import org.tvdist.job.Job;
import org.tvdist.matching.Alignment;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.model.Probabilities;
import org.tvdist.model.Ratio;
import org.tvdist.model.Variable;
import org.tvdist.pair.Kind;
import org.tvdist.pair.Pair;
import org.tvdist.reduction.Domain;

/**
 * A few weighted outcomes that stand for all. For any signed combination f of the models' components, Σ weight · |f(x)|
 * is an unbiased estimate of Σ |f(x)| over the whole domain. A model that is no mixture counts as one component.
 *
 * <p>That is its whole guarantee: one run has no interval, and f must be chosen without looking at the outcomes. Domains
 * from different seeds are independent, so their spread shows the error. It is immutable.
 */
public final class ReducedDomain {
    private final List<Model> models;
    private final Options options;
    private final Problem problem;
    private final Domain domain;
    private final List<Variable> variables;
    private final double[] logsOfP;
    private final double[] logsOfQ;
    private final long seed;

    ReducedDomain(Model p, Model q, Job job) {
        models = List.of(p, q);
        options = job.options();
        seed = job.seed();
        Pair pair = Alignment.of(p, q, options);
        problem = new Problem(pair);
        variables = pair.shownVariables();
        domain = new Domain(problem, job);
        logsOfP = Likelihoods.logs(pair.p(), domain.columns(), job);
        logsOfQ = Likelihoods.logs(pair.q(), domain.columns(), job);
    }

    /** Returns the variables that are compared. One without a name is named by its index in the models. */
    public List<Variable> variables() {
        return variables;
    }

    /** Returns the number of outcomes. They are distinct, and in lexicographic order. */
    public int size() {
        return logsOfP.length;
    }

    /** Returns an outcome: the index of a state of each of the {@link #variables}. */
    public int[] outcome(int index) {
        int[] outcome = new int[variables.size()];
        Arrays.setAll(outcome, v -> domain.columns()[v][index]);
        return outcome;
    }

    /** Returns the natural log of an outcome's weight, which itself may exceed a double's range. */
    public double logWeight(int index) {
        return domain.logWeights()[index];
    }

    /** Returns the natural log of an outcome's probability under P. It is −∞ only if the outcome is impossible. */
    public double logP(int index) {
        return logsOfP[index];
    }

    /** Returns the same under Q. */
    public double logQ(int index) {
        return logsOfQ[index];
    }

    /** Returns whether nothing was left to chance, so that every outcome with mass is here, with weight 1. */
    public boolean isComplete() {
        return !domain.isSampled();
    }

    /**
     * Returns ½ Σ weight · |P − Q|. It keeps a distance that the logs are too coarse to show. Being unbiased, it may exceed 1.
     *
     * @throws RefusalException if the models differ by less than about {@link Estimate#SMALLEST}
     */
    public double distance() {
        return domain.distance(problem, options.epsilon());
    }

    /**
     * Returns the same for other weights of the components. Each array is divided by its sum, and evidence is applied after
     * that. A component may get weight that it did not have. Give {@code {1}} for a model that is no mixture.
     *
     * @throws RefusalException if the distance is not 0, but within the rounding that sufficed for the original pair
     */
    public double distance(double[] weightsOfP, double[] weightsOfQ) {
        Model p = reweighted(models.get(0), weightsOfP, "P");
        Model q = reweighted(models.get(1), weightsOfQ, "Q");
        return domain.distance(new Problem(Alignment.of(p, q, options)), options.epsilon());
    }

    private static Model reweighted(Model model, double[] weights, String name) {
        boolean isMixture = Kind.of(model) == Kind.MIXTURE;
        int components = isMixture ? ((Mixture) model).weights().size() : 1;
        if (weights.length != components) {
            throw new RefusalException(name + " has " + components + (components == 1 ? " component" : " components")
                    + ", but got " + weights.length + " weights");
        }
        Probabilities shares = Probabilities.proportionalTo(
                Arrays.stream(weights).mapToObj(Ratio::of).toList());
        return isMixture ? ((Mixture) model).withWeights(shares) : model;
    }

    /** Returns the seed that repeats this domain. */
    public long seed() {
        return seed;
    }

    /** Returns what the caller should know, such as states that only one model has. */
    public List<String> warnings() {
        return problem.pair().warnings();
    }

    @Override
    public String toString() {
        return "ReducedDomain[variables=" + variables.size() + ", outcomes=" + size() + "]";
    }
}
