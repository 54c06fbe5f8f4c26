package org.tvdist.matching;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What a matching did that could mislead, gathered into one warning of each kind. */
final class MatchNotes {
    enum Note {
        VARIABLES_BY_POSITION(
                "only one model names its variables, so they are matched by position: %s; Options.withVariableMatch(Match.POSITION) says that this is meant"),
        STATES_BY_POSITION(
                "only one model names the states, so they are matched by position: %s; Options.withStateMatch(Match.POSITION) says that this is meant"),
        UNDERSCORES("names are taken as one where an underscore stands for another sign: %s"),
        ONE_SIDED("states that only one model has get probability 0 in the other: %s");

        private final String text;

        Note(String text) {
            this.text = text;
        }
    }

    private final Map<Note, List<String>> notes = new EnumMap<>(Note.class);

    void add(Note note, String instance) {
        notes.computeIfAbsent(note, key -> new ArrayList<>()).add(instance);
    }

    List<String> warnings() {
        return notes.entrySet().stream()
                .map(entry -> entry.getKey().text.replace("%s", NameMatch.shown(entry.getValue())))
                .toList();
    }
}
