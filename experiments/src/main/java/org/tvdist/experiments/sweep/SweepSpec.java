package org.tvdist.experiments.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tvdist.RefusalException;
import org.tvdist.experiments.results.Cells;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.ResultsFormat;
import org.tvdist.experiments.results.Row;
import org.tvdist.experiments.results.Timing;
import org.tvdist.formats.text.Place;
import org.tvdist.formats.text.TextFile;
import org.tvdist.job.Job;

/** A sweep's TOML file, checked and expanded into numbered trials. Seeds depend on the spec alone. */
public final class SweepSpec {
    private static final int VERSION = 1;
    private static final int MOST_TRIALS = 1_000_000;
    private static final List<String> OTHER_KEYS =
            List.of("name", "repetitions", "instances", "plots", "files", "reference", "length");

    /** The two ways to say what a study runs on. */
    private static final List<String> OF_FAMILY = Stream.concat(Column.PAIR.stream(), Stream.of(Column.INSTANCES))
            .map(Column::key)
            .toList();

    private static final List<String> OF_FILES = List.of("files", "reference", "length");

    /** Such a number has thousands in one country, and three decimals in another. */
    private static final Pattern TWO_READINGS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

    private final Set<String> warnings = new LinkedHashSet<>();
    private final String text;
    private final long seed;
    private final Path filesIn;
    private final String fingerprint;

    /** Each cell, under the number of its first trial. */
    private final TreeMap<Integer, Row> cells = new TreeMap<>();

    private int size;

    /** Refuses a bad spec, naming the key. */
    public SweepSpec(String text) {
        this(text, Path.of(""));
    }

    /** The spec lies in this folder, where the names of its files start. */
    SweepSpec(String text, Path folder) {
        this.text = text;
        Map<String, JsonNode> top = fields(SpecToml.parse(text));
        filesIn = FilePairs.resolve(
                folder, values(top, "files_in", false, name -> name, "").get(0));
        top.remove("files_in");
        JsonNode version = top.remove("version");
        if (version != null && !version.asText().equals(Integer.toString(VERSION))) {
            throw new RefusalException("'version' is " + version + ", but this tvdist reads version " + VERSION);
        }
        JsonNode seedNode = top.remove("seed");
        seed = seedNode == null
                ? 1
                : Long.parseLong(
                        value("seed", seedNode, number -> Long.toString(SpecKeys.whole(number, 0, Long.MAX_VALUE))));
        JsonNode studies = top.remove("study");
        if (studies != null
                && !(studies.isArray() && !studies.isEmpty() && studies.get(0).isObject())) {
            throw new RefusalException("'study' must be written as [[study]] tables");
        }
        for (int i = 0; i < (studies == null ? 1 : studies.size()); i++) {
            Map<String, JsonNode> keys = new HashMap<>(top);
            int number = i + 1;
            Place.during(() -> "study " + number, () -> {
                Map<String, JsonNode> own = studies == null ? Map.of() : fields(studies.get(number - 1));
                JsonNode reference = own.getOrDefault("reference", top.get("reference"));
                boolean noReference =
                        reference != null && reference.asText().strip().equalsIgnoreCase("none");
                if (own.containsKey("files")) {
                    OF_FAMILY.forEach(keys::remove);
                    keys.remove("reference");
                } else if (own.containsKey("family")) {
                    OF_FILES.forEach(keys::remove);
                }
                keys.putAll(own);
                if (noReference) {
                    keys.remove("reference");
                }
                addStudy(keys, "study-" + number, noReference);
            });
        }
        fingerprint = "s"
                + Long.toHexString(hash(seed + " " + size + " "
                        + cells.entrySet().stream()
                                .map(cell -> cell.getKey() + " "
                                        + cell.getValue()
                                                .with(Column.FIRST_FILE, "")
                                                .with(Column.SECOND_FILE, "")
                                                .values())
                                .toList()));
    }

    public static SweepSpec read(Path file) {
        return Place.at(file::toString, () -> new SweepSpec(TextFile.read(file), file.resolveSibling("")));
    }

    private static Map<String, JsonNode> fields(JsonNode table) {
        Map<String, JsonNode> fields = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> field : table.properties()) {
            if (fields.put(field.getKey().toLowerCase(Locale.ROOT).replace('-', '_'), field.getValue()) != null) {
                throw new RefusalException("'" + field.getKey() + "' is given twice");
            }
        }
        return fields;
    }

    private static <T> T at(String key, Supplier<T> work) {
        return Place.at(() -> "'" + key + "'", work);
    }

    private List<String> values(
            Map<String, JsonNode> keys, String key, boolean many, UnaryOperator<String> check, String usual) {
        JsonNode node = keys.get(key);
        if (node == null) {
            return List.of(usual);
        }
        List<JsonNode> items = node.isArray() && many ? node.valueStream().toList() : List.of(node);
        if (items.isEmpty() || !items.stream().allMatch(JsonNode::isValueNode)) {
            throw new RefusalException(
                    "'" + key + "' needs " + (many ? "a value, or a list of one or more" : "a single value"));
        }
        return items.stream().map(item -> value(key, item, check)).toList();
    }

    private String value(String key, JsonNode item, UnaryOperator<String> check) {
        String value = at(key, () -> check.apply(item.asText()));
        if (item.isTextual()
                && !List.of("name", "label", "files_in").contains(key)
                && TWO_READINGS.matcher(item.asText().strip()).matches()) {
            warnings.add(
                    "'" + key + "' = " + item + " is read as " + value + "; a number without quotes leaves no doubt");
        }
        return value;
    }

    private void addStudy(Map<String, JsonNode> keys, String usualName, boolean noReference) {
        List<Column> columns =
                Stream.concat(Column.GRID.stream(), SpecKeys.SINGLE.stream()).toList();
        List<String> known = Stream.concat(OTHER_KEYS.stream(), columns.stream().map(Column::key))
                .toList();
        keys.keySet().stream().filter(key -> !known.contains(key)).findFirst().ifPresent(key -> {
            throw new RefusalException("the key '" + key + "' is unknown; a study has " + String.join(", ", known));
        });
        int instances = count(keys, "instances");
        long trialsOfCell = (long) instances * count(keys, "repetitions");
        String name = values(keys, "name", false, SpecKeys::name, usualName).get(0);
        String plots =
                String.join(" ", values(keys, "plots", true, text -> SpecKeys.canonical(Column.PLOTS, text), ""));
        List<Row> grid = pairs(keys).stream()
                .map(pair -> pair.with(Column.STUDY, name)
                        .with(Column.PLOTS, plots)
                        .with(Column.INSTANCES, instances > 1 ? instances : "")
                        .with(Column.NO_REFERENCE, noReference ? true : ""))
                .toList();
        for (Column column : columns) {
            if (keys.containsKey("files") && Column.PAIR.contains(column)) {
                continue;
            }
            List<String> values = values(
                    keys,
                    column.key(),
                    Column.GRID.contains(column),
                    text -> SpecKeys.canonical(column, text),
                    Cells.byDefault(column));
            if (size + (double) grid.size() * values.size() * trialsOfCell > MOST_TRIALS) {
                throw new RefusalException("'" + column.key() + "', 'instances' and 'repetitions' take the sweep past "
                        + MOST_TRIALS + " trials");
            }
            grid = grid.stream()
                    .flatMap(cell -> values.stream().map(value -> cell.with(column, value)))
                    .toList();
        }
        for (Row cell : grid.stream().map(Cells::normalise).distinct().toList()) {
            cells.put(size, cell);
            size += (int) trialsOfCell;
        }
    }

    private int count(Map<String, JsonNode> keys, String key) {
        return Integer.parseInt(
                values(keys, key, false, text -> Long.toString(SpecKeys.whole(text, 1, MOST_TRIALS)), "1")
                        .get(0));
    }

    /** Returns a row for each pair of files, or one empty row where a family gives the pairs. */
    private List<Row> pairs(Map<String, JsonNode> keys) {
        JsonNode files = keys.get("files");
        for (String key : files == null ? OF_FILES : OF_FAMILY) {
            if (keys.containsKey(key)) {
                throw new RefusalException(
                        "'" + key + (files == null ? "' needs 'files'" : "' does not go with 'files'"));
            }
        }
        if (files == null) {
            return List.of(Row.EMPTY);
        }
        String length = values(keys, "length", false, text -> SpecKeys.canonical(Column.N, text), "")
                .get(0);
        return new FilePairs(filesIn, warnings::add).of(files, keys.get("reference"), length);
    }

    private static long hash(String text) {
        return text.chars().asLongStream().reduce(0, Job::derive);
    }

    /** Returns how numbers with two readings were read, and what the model files gave cause to say. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Returns the text of a copy in this folder. A spec that names files is written anew, to say where they are. */
    String textIn(Path folder) throws IOException {
        if (cells.values().stream().noneMatch(Row::isOfFiles)) {
            return text;
        }
        Path from = folder.toRealPath();
        Path to = filesIn.toRealPath();
        Path way = Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to;
        ObjectNode copy = JsonNodeFactory.instance.objectNode().setAll(fields(SpecToml.parse(text)));
        return SpecToml.write(copy.put("files_in", way.toString()));
    }

    /** Returns whether a trial's study goes as far as each method can, so that a refusal is a result. */
    boolean expectsLimits(int trial) {
        return trial < size && trial(trial).has(Column.GIVE_UP);
    }

    /** Returns a hash of what the spec means. Comments and layout do not change it. */
    String fingerprint() {
        return fingerprint;
    }

    public boolean usesJmh() {
        return cells.values().stream().anyMatch(cell -> cell.is(Timing.JMH));
    }

    /** Returns the number of trials. */
    public int size() {
        return size;
    }

    /** Returns the studies' names, in order. */
    public List<String> studies() {
        return cells.values().stream()
                .map(cell -> cell.text(Column.STUDY))
                .distinct()
                .toList();
    }

    /** Returns each study's rounds, which are as many as its largest cell has trials. */
    Map<String, Integer> roundsByStudy() {
        return cells.keySet().stream().collect(Collectors.toMap(this::study, this::cellSize, Math::max));
    }

    /** Returns the name of a trial's study. */
    String study(int trial) {
        return cell(trial).getValue().text(Column.STUDY);
    }

    private Map.Entry<Integer, Row> cell(int trial) {
        return Objects.requireNonNull(cells.floorEntry(Objects.checkIndex(trial, size)));
    }

    /** Returns how many trials a trial's cell has, over all its instances. */
    int cellSize(int trial) {
        return Objects.requireNonNullElse(cells.higherKey(trial), size)
                - cell(trial).getKey();
    }

    /** Returns a trial's settings. Its seed has 48 bits, so that tools which read it as a double keep it whole. */
    public Row trial(int number) {
        Map.Entry<Integer, Row> cell = cell(number);
        Row settings = cell.getValue();
        if (settings.has(Column.INSTANCES)) {
            int instance = (number - cell.getKey()) / (cellSize(number) / settings.whole(Column.INSTANCES));
            settings = settings.with(Column.INSTANCE_SEED, settings.seed(Column.INSTANCE_SEED) + instance);
        }
        return settings.with(Column.FORMAT_VERSION, ResultsFormat.VERSION)
                .with(Column.SPEC, fingerprint)
                .with(Column.TRIAL, number)
                .with(Column.REPETITION, number - cell.getKey())
                .with(Column.SEED, Job.derive(seed, number) >>> 16);
    }
}
