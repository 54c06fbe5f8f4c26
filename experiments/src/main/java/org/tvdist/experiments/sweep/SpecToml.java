package org.tvdist.experiments.sweep;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import org.tvdist.RefusalException;

/** A spec as a tree, in which it can be edited, and as TOML. */
final class SpecToml {
    private static final int MOST_CHARACTERS = 1 << 20;
    private static final TomlMapper TOML = new TomlMapper();

    private SpecToml() {}

    static JsonNode parse(String text) {
        if (text.length() > MOST_CHARACTERS) {
            throw new RefusalException("a spec may have at most " + MOST_CHARACTERS + " characters");
        }
        try {
            JsonNode root = TOML.readTree(text);
            if (root.isEmpty()) {
                throw new RefusalException("the spec is empty");
            }
            return root;
        } catch (JsonProcessingException e) {
            int line = e.getLocation() == null ? 0 : e.getLocation().getLineNr();
            String shown = text.lines()
                    .skip(Math.max(0, line - 1))
                    .findFirst()
                    .orElse("")
                    .strip();
            throw new RefusalException(
                    "not valid TOML at or before line " + line + " (" + shown.substring(0, Math.min(60, shown.length()))
                            + "): " + e.getOriginalMessage(),
                    e);
        }
    }

    /** Returns the text, with a table for each study. Written as a whole, they would all be on one line. */
    static String write(ObjectNode spec) throws JsonProcessingException {
        ObjectNode top = spec.deepCopy();
        top.remove("study");
        StringBuilder text = new StringBuilder(TOML.writeValueAsString(top));
        for (JsonNode study : spec.path("study")) {
            text.append("\n[[study]]\n").append(TOML.writeValueAsString(study));
        }
        return text.toString();
    }
}
