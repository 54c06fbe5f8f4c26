package org.tvdist.experiments.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;
import org.tvdist.RefusalException;
import org.tvdist.experiments.instance.Instance;
import org.tvdist.experiments.results.Column;
import org.tvdist.experiments.results.Row;
import org.tvdist.formats.ModelFile;
import org.tvdist.formats.text.Numbers;
import org.tvdist.formats.text.Place;
import org.tvdist.formats.text.TextFile;
import org.tvdist.matching.Alignment;
import org.tvdist.model.Mixture;
import org.tvdist.model.Model;
import org.tvdist.pair.Kind;
import org.tvdist.pair.Pair;

/** A study's own pairs of model files. Each is read when the spec is, so that a bad one is refused before any trial. */
public final class FilePairs {

    private final Path folder;
    private final Consumer<String> warnings;

    FilePairs(Path folder, Consumer<String> warnings) {
        this.folder = folder;
        this.warnings = warnings;
    }

    /** Returns the settings that each pair fixes. The length may be empty. */
    List<Row> of(JsonNode files, @Nullable JsonNode references, String length) {
        List<JsonNode> pairs =
                isPair(files) ? List.of(files) : files.valueStream().toList();
        if (!files.isArray() || pairs.isEmpty() || !pairs.stream().allMatch(FilePairs::isPair)) {
            throw new RefusalException("'files' needs pairs of names, as in [[\"a.bif\", \"b.bif\"]]");
        }
        List<JsonNode> known = references == null
                ? List.of()
                : references.isArray() ? references.valueStream().toList() : List.of(references);
        if (references != null && known.size() != pairs.size()) {
            throw new RefusalException(
                    "'reference' has " + known.size() + " values, but 'files' has " + pairs.size() + " pairs");
        }
        return IntStream.range(0, pairs.size())
                .mapToObj(i -> describe(
                                pairs.get(i).get(0).asText(),
                                pairs.get(i).get(1).asText(),
                                length)
                        .with(Column.REFERENCE, known.isEmpty() ? "" : reference(known.get(i))))
                .toList();
    }

    private static boolean isPair(JsonNode node) {
        return node.isArray() && node.size() == 2 && node.valueStream().allMatch(JsonNode::isTextual);
    }

    private static Object reference(JsonNode node) {
        double value =
                Place.at(() -> "'reference'", () -> Numbers.cell(node.asText())).doubleValue();
        if (!(value >= 0 && value <= 1)) {
            throw new RefusalException("'reference' is " + node.asText() + ", but a distance lies from 0 to 1");
        }
        return value;
    }

    private Row describe(String first, String second, String length) {
        Row row = Row.EMPTY
                .with(Column.FAMILY, first + Row.BETWEEN_FILES + second)
                .with(Column.FIRST_FILE, resolve(folder, first))
                .with(Column.SECOND_FILE, resolve(folder, second))
                .with(Column.LENGTH, length);
        List<Model> models = read(row, warnings);
        Pair pair = Place.at(() -> row.text(Column.FAMILY), () -> Alignment.of(models.get(0), models.get(1)));
        pair.warnings().forEach(warning -> warnings.accept(row.text(Column.FAMILY) + ": " + warning));
        Object components = pair.areBoth(Kind.MIXTURE)
                ? ((Mixture) pair.p()).weights().size()
                        + ((Mixture) pair.q()).weights().size()
                : "";
        return row.with(Column.N, pair.shown())
                .with(Column.K, components)
                .with(Column.Q, IntStream.of(pair.sizes()).max().orElseThrow())
                .with(Column.INSTANCE_SEED, checksum(row));
    }

    static Path resolve(Path folder, String name) {
        try {
            return folder.resolve(name).toAbsolutePath();
        } catch (InvalidPathException e) {
            throw new RefusalException("'" + name.replaceAll("\\p{Cc}", "?") + "' is no path: " + e.getReason(), e);
        }
    }

    private static List<Path> paths(Row cell) {
        return List.of(Path.of(cell.text(Column.FIRST_FILE)), Path.of(cell.text(Column.SECOND_FILE)));
    }

    private static List<Model> read(Row cell, Consumer<String> warnings) {
        OptionalInt length = cell.has(Column.LENGTH) ? OptionalInt.of(cell.whole(Column.LENGTH)) : OptionalInt.empty();
        List<Model> models = new ArrayList<>();
        for (Path path : paths(cell)) {
            ModelFile file = ModelFile.read(path, length);
            file.warnings().forEach(warnings);
            models.add(file.model());
        }
        return models;
    }

    /**
     * Returns a checksum of both files. It goes into the spec's hash, so that a sweep never resumes on other models.
     */
    private static long checksum(Row cell) {
        CRC32 sum = new CRC32();
        for (Path path : paths(cell)) {
            try (InputStream in = new CheckedInputStream(Files.newInputStream(path), sum)) {
                in.transferTo(OutputStream.nullOutputStream());
            } catch (IOException e) {
                throw new RefusalException(path + ": " + TextFile.cause(e), e);
            }
        }
        return sum.getValue();
    }

    /** Returns a cell's pair, read from its files. */
    static Instance instance(Row cell) {
        if (checksum(cell) != cell.seed(Column.INSTANCE_SEED)) {
            throw new RefusalException("the files have changed since the sweep began");
        }
        List<Model> models = read(cell, warning -> {});
        return cell.has(Column.REFERENCE)
                ? Instance.exact(models.get(0), models.get(1), cell.number(Column.REFERENCE))
                : Instance.unknown(models.get(0), models.get(1), cell.seed(Column.INSTANCE_SEED));
    }
}
