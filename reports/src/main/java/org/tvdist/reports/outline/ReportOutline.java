package org.tvdist.reports.outline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.reports.analysis.PerformanceProfile;
import org.tvdist.reports.figure.Claim;

/** Puts a report's figures in chapters, each built-in one under the question that it answers, and picks the headlines. */
public final class ReportOutline {
    private static final int MOST_HEADLINES = 6;

    /** A heading with its figures. */
    public record Chapter(String title, List<Entry> entries) {}

    /** One finding, and the figure that shows it. */
    public record Headline(String topic, String text, String id) {}

    private record Question(String chapter, String id, String text) {}

    private static final List<Question> PLAN = Stream.of(
                    chapter(
                            "Time and error",
                            "overview",
                            "Which proof is fastest, as n, k, q and 1/ε grow?",
                            "errors",
                            "Do those answers stay within ε?",
                            "other-models",
                            "Does the same hold for HMMs, automata and circuits?",
                            "small-epsilon-map",
                            "At how small an ε does reduction beat sampling on ordinary pairs?",
                            "equal-error-error-time",
                            "What does each method cost at the same achieved error?"),
                    chapter(
                            "The bounds",
                            "operations",
                            "Does the work stay within its bound?",
                            "constant",
                            "What is the constant that the paper leaves open in m?",
                            "rates",
                            "Do the errors of Algorithm 1 fall as 1/√m, and add up over the steps?",
                            "rows-by-schedule-rows",
                            "How many rows does tvdist keep, beside the paper's m?"),
                    chapter(
                            "Other methods, at equal guarantee",
                            "profile",
                            "Which method gives a proof most often, and how soon?",
                            "rivals-time",
                            "How far in k does each method get?",
                            "refits-map",
                            "Which proof is fastest for a refit?",
                            "pairs-that-cancel-map",
                            "Which proof is fastest for a pair that cancels?",
                            "natural-pairs-time",
                            "Which method copes with one distribution written in two ways?",
                            "fitted-models-time",
                            "Which method is fastest on models fitted to real data?",
                            "products-time",
                            "Is reduction of use for two products?"),
                    chapter(
                            "Whether the answers hold",
                            "miss-rates",
                            "How often does an answer miss, and on which family?",
                            "failures-failures",
                            "Does the miss rate follow η?",
                            "tiny-distances",
                            "How small a distance can tvdist measure?"),
                    chapter(
                            "What each part of the engine contributes",
                            "small-distances-error",
                            "What does the basis contribute?",
                            "strata-time",
                            "What do strata contribute?",
                            "walks-error-time",
                            "What do walks contribute?",
                            "pairs-error-time",
                            "Should a join form all pairs of rows, or draw them?"),
                    chapter(
                            "Which sparsifier wins where",
                            "matrices-error",
                            "Which sparsifier distorts least?",
                            "matrices-time",
                            "Which sparsifier is fastest?",
                            "algorithm-1",
                            "Which sparsifier serves the paper's algorithm best?",
                            "sparsifiers-by-k-equal-cost",
                            "Does the best sparsifier change with k?",
                            "under-walks-efficiency",
                            "Which sparsifier serves tvdist's walks best?",
                            "backends-time",
                            "Which library computes Lewis weights fastest?"),
                    chapter("What noise can claim", "noise-noise", "How large a difference in time can be noise?"))
            .flatMap(List::stream)
            .toList();

    private final List<Entry> entries;
    private final boolean isBuiltIn;

    public ReportOutline(List<Entry> entries) {
        this.entries = entries;
        // A user's study may happen to have one of these names, and a joint outline of several origins would pool them.
        long origins = entries.stream()
                .map(entry -> entry.study().first().origin())
                .distinct()
                .count();
        isBuiltIn = origins == 1
                && PLAN.stream()
                                .filter(question -> find(question.id).isPresent())
                                .count()
                        > PLAN.size() / 2;
    }

    /** Takes a figure's id and its question in turn. */
    private static List<Question> chapter(String title, String... figures) {
        return IntStream.range(0, figures.length / 2)
                .mapToObj(i -> new Question(title, figures[2 * i], figures[2 * i + 1]))
                .toList();
    }

    private Optional<Entry> find(String id) {
        return entries.stream().filter(entry -> entry.id().equals(id)).findFirst();
    }

    /** Returns the built-in chapters, and then one for each study that they leave out. */
    public List<Chapter> chapters() {
        Map<String, List<Entry>> chapters = new LinkedHashMap<>();
        BiConsumer<String, Entry> add = (title, entry) ->
                chapters.computeIfAbsent(title, unused -> new ArrayList<>()).add(entry);
        for (Question question : isBuiltIn ? PLAN : List.<Question>of()) {
            find(question.id).ifPresent(entry -> add.accept(question.chapter, entry));
        }
        entries.stream()
                .filter(entry -> question(entry).isEmpty())
                .forEach(entry -> add.accept(entry.heading(), entry));
        return chapters.entrySet().stream()
                .map(chapter -> new Chapter(chapter.getKey(), chapter.getValue()))
                .toList();
    }

    private Optional<String> question(Entry entry) {
        return PLAN.stream()
                .filter(question -> isBuiltIn && question.id.equals(entry.id()))
                .map(Question::text)
                .findFirst();
    }

    /** Returns what a caption starts with: the figure's question, or else its title. */
    public String lead(Entry entry) {
        return question(entry).orElse(entry.figure().caption().title() + ".");
    }

    /** Returns the figures that judge a claim, in the report's order. */
    public List<Entry> withClaims() {
        return chapters().stream()
                .flatMap(chapter -> chapter.entries.stream())
                .filter(entry -> !entry.figure().claims().isEmpty())
                .toList();
    }

    /** Returns a sentence on how many verdicts are decided. */
    public String verdicts() {
        List<Claim> claims = entries.stream()
                .flatMap(entry -> entry.figure().claims().stream())
                .toList();
        return claims.stream().filter(claim -> claim.verdict().isDecided()).count() + " of " + claims.size()
                + " verdicts are decided. ";
    }

    public List<Headline> headlines() {
        if (!isBuiltIn) {
            return chapters().stream()
                    .limit(MOST_HEADLINES)
                    .map(chapter -> plain(chapter.title, chapter.entries.get(0)))
                    .toList();
        }
        return Stream.of(
                        find("overview").map(entry -> plain("Two regimes", entry)),
                        find("operations").map(entry -> plain("Growth", entry)),
                        find("profile").map(entry -> plain("At equal guarantee", entry)),
                        find("profile")
                                .map(entry -> new Headline(
                                        "Where we lose", new PerformanceProfile(entry.studies()).losses(), entry.id())),
                        find("miss-rates").map(entry -> plain("Misses", entry)),
                        find("tiny-distances").map(entry -> plain("Tiny distances", entry)))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Headline plain(String topic, Entry entry) {
        return new Headline(topic, entry.figure().caption().finding(), entry.id());
    }
}
