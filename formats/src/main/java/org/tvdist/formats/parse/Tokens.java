package org.tvdist.formats.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tvdist.RefusalException;

/** Walks text as words, quoted strings and single signs, past comments that run to the end of their line. */
public final class Tokens {
    private final String text;
    private final String signs;
    private final char comment;
    private int position;
    private int line = 1;
    private boolean quoted;
    private @Nullable Matcher suffix;

    public Tokens(String text, String signs, char comment) {
        this.text = text;
        this.signs = signs;
        this.comment = comment;
    }

    /**
     * Returns these tokens, set to let a word go on, past any signs, with text of this pattern that follows it at once.
     */
    public Tokens withSuffix(Pattern pattern) {
        suffix = pattern.matcher(text).useTransparentBounds(true);
        return this;
    }

    public boolean hasNext() {
        for (; position < text.length(); position++) {
            char c = text.charAt(position);
            if (c == comment) {
                position = endOfLine() - 1;
            } else if (Character.isWhitespace(c)) {
                line += c == '\n' ? 1 : 0;
            } else {
                return true;
            }
        }
        return false;
    }

    private int endOfLine() {
        int end = text.indexOf('\n', position);
        return end < 0 ? text.length() : end;
    }

    /** Returns the comment that follows the last token on its line, if one does. */
    public Optional<String> trailingComment() {
        while (position < text.length() && (text.charAt(position) == ' ' || text.charAt(position) == '\t')) {
            position++;
        }
        return position < text.length() && text.charAt(position) == comment
                ? Optional.of(text.substring(position + 1, endOfLine()))
                : Optional.empty();
    }

    public String next() {
        if (!hasNext()) {
            throw new RefusalException("the file ends early");
        }
        int from = position++;
        quoted = text.charAt(from) == '"';
        if (quoted) {
            return string();
        }
        if (signs.indexOf(text.charAt(from)) < 0) {
            while (position < text.length() && !endsWord(text.charAt(position))) {
                position++;
            }
            if (suffix != null && suffix.region(position, text.length()).lookingAt()) {
                position = suffix.end();
            }
        }
        return text.substring(from, position);
    }

    private boolean endsWord(char c) {
        return Character.isWhitespace(c) || c == comment || c == '"' || signs.indexOf(c) >= 0;
    }

    private String string() {
        StringBuilder string = new StringBuilder();
        int opened = line;
        while (position < text.length()) {
            char c = text.charAt(position++);
            line += c == '\n' ? 1 : 0;
            if (c == '"') {
                return string.toString();
            }
            boolean escape = c == '\\' && (text.startsWith("\"", position) || text.startsWith("\\", position));
            string.append(escape ? text.charAt(position++) : c);
        }
        line = opened;
        throw new RefusalException("a quote is not closed");
    }

    /** Returns whether the next token is this sign, and passes it if so. */
    public boolean skip(char sign) {
        boolean found = hasNext() && text.charAt(position) == sign;
        position += found ? 1 : 0;
        return found;
    }

    /** Returns the words and strings up to a sign, and passes that. Other signs are refused, unless they are to be ignored. */
    public List<String> until(char end, String ignored) {
        List<String> words = new ArrayList<>();
        while (!skip(end)) {
            String word = next();
            if (quoted || !signs.contains(word)) {
                words.add(word);
            } else if (!ignored.contains(word)) {
                throw new RefusalException("expected '" + end + "', found '" + word + "'");
            }
        }
        return words;
    }

    public int line() {
        return line;
    }
}
