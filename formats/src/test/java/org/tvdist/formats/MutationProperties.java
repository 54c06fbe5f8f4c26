package org.tvdist.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.tvdist.RefusalException;

class MutationProperties {
    private static final List<String> SPLINTERS = List.of(
            "",
            "",
            "0",
            "1",
            "-1",
            "2147483647",
            "1e999",
            "1e-999",
            "NaN",
            "null",
            "\"",
            ",",
            ";",
            "[]",
            "{}",
            "[",
            ")",
            "}",
            "*",
            "\n",
            " ",
            "/*",
            "<",
            "&",
            "%",
            "#",
            "|",
            "(",
            "=");
    private static final Pattern TOKEN = Pattern.compile("[\\w.]+|\\W");

    @Property(seed = "2", tries = 1000)
    void aFewDamagedFiles(@ForAll long seed) {
        aDamagedFileGivesADistanceOrARefusal(seed);
    }

    /** Any other exception fails the property. */
    @Property(seed = "1", tries = 16_000)
    @Tag("slow")
    void aDamagedFileGivesADistanceOrARefusal(@ForAll long seed) {
        Random random = new Random(seed);
        String original = Fixtures.text(Fixtures.NAMES.get(random.nextInt(Fixtures.NAMES.size())));
        List<String> tokens = TOKEN.matcher(original)
                .results()
                .map(match -> match.group())
                .collect(Collectors.toCollection(ArrayList::new));
        for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
            int at = random.nextInt(tokens.size());
            switch (random.nextInt(4)) {
                case 0 -> tokens.set(at, tokens.get(random.nextInt(tokens.size())));
                case 1 ->
                    tokens.subList(at, Math.min(tokens.size() - 1, at + random.nextInt(40)))
                            .clear();
                default -> tokens.set(at, SPLINTERS.get(random.nextInt(SPLINTERS.size())));
            }
        }
        try {
            assertThat(Fixtures.distance(String.join("", tokens), original)).isBetween(0.0, 1.0);
        } catch (RefusalException refusal) {
            assertThat(refusal.getMessage()).isNotBlank().doesNotContain("Exception");
        }
    }
}
