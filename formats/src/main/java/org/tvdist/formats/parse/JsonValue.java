package org.tvdist.formats.parse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tvdist.RefusalException;
import org.tvdist.formats.text.Numbers;
import org.tvdist.formats.text.Place;
import org.tvdist.model.Probabilities;

/** A parsed JSON value with exact numbers, which knows its path for messages. */
public record JsonValue(Object value, @Nullable JsonValue parent, Object key) {
    static final int MOST_DEPTH = 64;

    /** The start of a matrix in brackets, or of R's printout of one. */
    private static final Pattern LIST_OF_NUMBERS = Pattern.compile("\\A[^{]*?\\[[\\s,]*+[-+.\\d]");

    /** A token that is no number or string of ours, kept so that a refusal can name it. */
    private record Other(String text) {}

    public static boolean recognises(String head) {
        String first = head.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("//") && !line.startsWith("#"))
                .findFirst()
                .orElse("");
        return first.startsWith("{")
                || (first.startsWith("[") && !LIST_OF_NUMBERS.matcher(head).find());
    }

    public static JsonValue parse(String text) {
        JsonFactory factory = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNumberLength(Integer.MAX_VALUE)
                        .build())
                .build();
        try (JsonParser parser = factory.createParser(text)) {
            try {
                parser.nextToken();
                Object root = read(parser, 0);
                if (parser.nextToken() != null) {
                    throw new RefusalException("more text follows the end of the model");
                }
                return new JsonValue(root, null, "");
            } catch (JsonProcessingException e) {
                String cause = e.getOriginalMessage()
                        .replaceAll("(?s) *\\((start marker|for \\w+ starting).*|: enable `.*|, from `[^`]*`|\n.*", "");
                throw new RefusalException(place(parser) + ": " + cause, e);
            } catch (RefusalException refusal) {
                throw refusal.at(place(parser));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String place(JsonParser parser) {
        return "line " + parser.currentLocation().getLineNr() + ", column "
                + parser.currentLocation().getColumnNr();
    }

    private static Object read(JsonParser parser, int depth) throws IOException {
        if (depth > MOST_DEPTH) {
            throw new RefusalException("brackets are nested past the depth limit of " + MOST_DEPTH);
        }
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_ARRAY) {
            List<Object> items = new ArrayList<>(2);
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(parser, depth + 1));
            }
            return items;
        }
        if (token == JsonToken.START_OBJECT) {
            Map<String, Object> fields = new LinkedHashMap<>(4);
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String name =
                        parser.currentName().strip().toLowerCase(Locale.ROOT).intern();
                parser.nextToken();
                if (fields.put(name, read(parser, depth + 1)) != null) {
                    throw new RefusalException("the field " + Numbers.quote(name) + " is given twice");
                }
            }
            return fields;
        }
        if (token.isNumeric()) {
            return Numbers.exact(parser.getText());
        }
        return token == JsonToken.VALUE_STRING ? parser.getText() : new Other(parser.getText());
    }

    public String path() {
        if (parent == null) {
            return "the model";
        }
        String above = parent.parent == null ? "" : parent.path();
        return key instanceof Integer ? above + "[" + key + "]" : above + (above.isEmpty() ? "" : ".") + key;
    }

    public <T> T checked(Supplier<T> work) {
        return Place.at(this::path, work);
    }

    public RefusalException expected(String kind) {
        String found = value instanceof Other other
                ? other.text
                : value instanceof List ? "a list" : isObject() ? "an object" : Numbers.quote(value.toString());
        return new RefusalException(path() + ": expected " + kind + ", found " + found);
    }

    public boolean isObject() {
        return value instanceof Map;
    }

    public boolean isList() {
        return value instanceof List;
    }

    public Map<?, ?> fields() {
        if (value instanceof Map<?, ?> fields) {
            return fields;
        }
        throw expected("an object");
    }

    public boolean has(String name) {
        Object field = fields().get(name);
        return field != null && !(field instanceof Other other && other.text.equals("null"));
    }

    public JsonValue get(String name) {
        Object field = fields().get(name);
        if (field == null) {
            throw new RefusalException(path() + " has no field \"" + name + "\"");
        }
        return new JsonValue(field, this, name);
    }

    public <T> List<T> map(Function<JsonValue, T> reader) {
        if (!(value instanceof List<?> items)) {
            throw expected("a list");
        }
        List<T> results = new ArrayList<>(items.size());
        for (int i = 0; i < items.size(); i++) {
            results.add(reader.apply(new JsonValue(items.get(i), this, i)));
        }
        return results;
    }

    public Probabilities row(Function<List<BigDecimal>, Probabilities> reader) {
        List<BigDecimal> values = map(JsonValue::number);
        return checked(() -> reader.apply(values));
    }

    /** Returns the number, which some writers quote to keep its digits. */
    public BigDecimal number() {
        if (value instanceof BigDecimal number) {
            return number;
        }
        if (value instanceof String text) {
            return checked(() -> Numbers.exact(text.strip()));
        }
        throw expected("a number");
    }

    /** Returns the numbers in lists of any depth, and passes over all else. */
    public Stream<BigDecimal> numbers() {
        return isList()
                ? map(item -> item).stream().flatMap(JsonValue::numbers)
                : value instanceof BigDecimal number ? Stream.of(number) : Stream.empty();
    }

    public int whole() {
        String text = number().toString();
        return checked(() -> Numbers.whole(text));
    }

    /** Returns a name or an id, which may be written as a number. */
    public String text() {
        if (value instanceof String || value instanceof BigDecimal) {
            return value.toString().strip();
        }
        if (value instanceof Other other && !other.text.equals("null")) {
            return other.text;
        }
        throw expected("a string or a number");
    }
}
