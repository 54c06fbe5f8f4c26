package org.tvdist.experiments.sweep;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;

/** How a sweep and its fork talk. Trials go in a file, and results come back as marked lines among JMH's output. */
public final class ForkLink {
    /** The line by which a fork says that it has its trials. */
    static final String STARTED = "tvdist fork started";

    private static final String RESULT = "tvdist result ";
    private static final String TRIALS = "tvd.trials";
    private static final String SWEEP = "tvd.sweep";

    /** Escapes keep a name whole, whatever encoding the output has. */
    private static final ObjectMapper JSON =
            JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    private ForkLink() {}

    /** Returns a new file of trials. */
    static Path send(List<Row> trials) throws IOException {
        Path file = Files.createTempFile("tvd-trials", ".json");
        JSON.writeValue(file.toFile(), trials.stream().map(Row::values).toList());
        return file;
    }

    /** Returns the flags that tell a fork where its trials are, and whose they are. */
    static List<String> flags(Path trials) {
        return List.of(
                "-D" + TRIALS + "=" + trials,
                "-D" + SWEEP + "=" + ProcessHandle.current().pid());
    }

    /** Returns this fork's trials. From now on the fork ends when its sweep does, so that it cannot disturb one that resumes. */
    public static List<Row> receive() throws IOException {
        Path file = Path.of(Objects.requireNonNull(System.getProperty(TRIALS), "only a sweep runs this benchmark"));
        List<EnumMap<Column, String>> trials = JSON.readValue(file.toFile(), new TypeReference<>() {});
        Files.delete(file);
        Thread watcher = new Thread(() -> {
            ProcessHandle.of(Long.getLong(SWEEP))
                    .ifPresent(sweep -> sweep.onExit().join());
            Runtime.getRuntime().halt(1);
        });
        watcher.setDaemon(true);
        watcher.start();
        System.out.println(STARTED);
        return trials.stream().map(Row::new).toList();
    }

    public static void answer(Row result) {
        try {
            System.out.println(RESULT + JSON.writeValueAsString(result.values()));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the result in a line of output, if it holds one. */
    static Optional<Row> result(String line) throws JsonProcessingException {
        int mark = line.indexOf(RESULT);
        return mark < 0
                ? Optional.empty()
                : Optional.of(new Row(JSON.readValue(
                        line.substring(mark + RESULT.length()), new TypeReference<EnumMap<Column, String>>() {})));
    }
}
