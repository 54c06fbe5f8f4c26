package org.tvdist.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tvdist.Options;
import org.tvdist.cli.output.Flags;
import org.tvdist.formats.ModelReader;

class FlagsTest {
    private static final Pattern LITERAL = Pattern.compile("\"(?:[^\"\\\\\\n]|\\\\.)*+\"");

    /** Returns every string literal in the library's source. */
    private static List<String> libraryStrings() throws IOException {
        List<String> strings = new ArrayList<>();
        for (String module : List.of("core", "sparsifiers", "formats")) {
            try (Stream<Path> tree = Files.walk(Invocation.ROOT.resolve(module).resolve("src/main/java"))) {
                for (Path file : tree.filter(Files::isRegularFile).toList()) {
                    LITERAL.matcher(Files.readString(file))
                            .results()
                            .forEach(found -> strings.add(found.group().replace("\\\"", "\"")));
                }
            }
        }
        return strings;
    }

    private static List<String> found(String pattern, List<String> strings) {
        return strings.stream()
                .flatMap(text -> Pattern.compile(pattern).matcher(text).results())
                .map(MatchResult::group)
                .distinct()
                .toList();
    }

    @Test
    void theLibraryNamesNoFlagOfTheCommandLine() throws IOException {
        // The one flag that is left is the JVM's.
        assertThat(found("--[a-z][a-z-]+|JAVA_OPTS|tvd [a-z]+", libraryStrings()))
                .containsExactly("--add-modules");
    }

    @Test
    void everySetterThatTheLibraryNamesExistsAndHasAFlag() throws IOException {
        List<String> setters = Stream.of(Options.class, ModelReader.class)
                .flatMap(type ->
                        Arrays.stream(type.getMethods()).map(method -> type.getSimpleName() + "." + method.getName()))
                .toList();
        Set<String> flags = Main.commandLine("distance")
                .getSubcommands()
                .get("distance")
                .getCommandSpec()
                .optionsMap()
                .keySet();

        assertThat(found("\\w+\\.with\\w+", libraryStrings()))
                .hasSizeGreaterThan(10)
                .isSubsetOf(setters)
                .allMatch(setter -> flags.contains(Flags.in(setter)));
        assertThat(found(
                        "(Method|Schedule|Guarantee|Match)\\.[A-Z_]+|\\.with\\w+",
                        libraryStrings().stream().map(Flags::in).toList()))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            use Method.MONTE_CARLO or Schedule.PAPER | use --method monte-carlo or --schedule paper
            give Options.withStateMatch(Match.POSITION) | give --match-states position
            use Options.withSparsifier("lewis"), or Options.withTimeLimit | use --sparsifier lewis, or --time-limit
            a larger heap, as with -Xmx8g | a larger heap, as with JAVA_OPTS=-Xmx8g
            no variable 'Method.Used' | no variable 'Method.Used'
            """)
    void javaNamesBecomeFlags(String library, String commandLine) {
        assertThat(Flags.in(library)).isEqualTo(commandLine);
    }
}
