package org.tvdist.formats.network;

import java.util.Locale;

/** Cuts BIF text at punctuation, skipping comments and keeping quoted names whole. */
final class BifScanner {
    /** What is being read, which decides whether a semicolon ends it or is part of a name. */
    private enum Piece {
        HEAD,
        STATEMENT,
        STATES
    }

    private final String text;
    private int position;
    private int line = 1;
    private char stop;

    /** A statement's first word, in lower case, and what follows it. */
    record Phrase(String keyword, String rest) {
        static Phrase of(String statement) {
            int end = 0;
            while (end < statement.length() && Character.isLetter(statement.charAt(end))) {
                end++;
            }
            return new Phrase(
                    statement.substring(0, end).toLowerCase(Locale.ROOT),
                    statement.substring(end).strip());
        }
    }

    BifScanner(String text) {
        this.text = text;
    }

    /** Returns the text up to the next brace or semicolon, which {@link #stop} then gives; 0 at the end. */
    String next() {
        return scan(Piece.STATEMENT);
    }

    /** Returns the text before a block. */
    String head() {
        return scan(Piece.HEAD);
    }

    /** Returns the rest of a list of states. */
    String states() {
        return scan(Piece.STATES);
    }

    private String scan(Piece kind) {
        StringBuilder piece = new StringBuilder();
        // Whether a semicolon or a slash here would be part of a name.
        boolean inNames = kind == Piece.STATES;
        char last = 0;
        while (position < text.length()) {
            char c = text.charAt(position);
            char before = position == 0 ? ' ' : text.charAt(position - 1);
            boolean inWord = Character.isLetterOrDigit(before) || before == ':';
            if ((text.startsWith("//", position) || text.startsWith("/*", position)) && !(inNames && inWord)) {
                skipComment();
                piece.append(' ');
                continue;
            }
            if (c == '"' && !inWord && copyQuoted(piece)) {
                last = c;
                continue;
            }
            position++;
            line += c == '\n' ? 1 : 0;
            if (kind == Piece.STATEMENT && last == ')' && !Character.isWhitespace(c)) {
                inNames &= labelsGoOn(before, c);
            }
            if (c == '{' || c == '}' || (c == ';' && !inNames)) {
                stop = c;
                return piece.toString().strip();
            }
            if (!Character.isWhitespace(c)) {
                inNames |= last == 0 && (kind == Piece.HEAD || c == '(');
                last = c;
            }
            piece.append(c);
        }
        stop = 0;
        return piece.toString().strip();
    }

    /**
     * Returns whether a row's labels go on. They end at a bracket, unless the next sign shows that the bracket was part
     * of one.
     */
    private static boolean labelsGoOn(char before, char next) {
        return next == ',' || next == ')' || (before == ')' && next != '.' && !Character.isDigit(next));
    }

    /** Returns whether quoted text was copied. A quote that is not closed on its line is an ordinary sign. */
    private boolean copyQuoted(StringBuilder piece) {
        int end = position + 1;
        while (end < text.length() && text.charAt(end) != '"' && text.charAt(end) != '\n') {
            end++;
        }
        if (!text.startsWith("\"", end)) {
            return false;
        }
        piece.append(text, position, end + 1);
        position = end + 1;
        return true;
    }

    private void skipComment() {
        boolean block = text.charAt(position + 1) == '*';
        int found = text.indexOf(block ? "*/" : "\n", position + 2);
        int end = found < 0 ? text.length() : block ? found + 2 : found;
        for (; position < end; position++) {
            line += text.charAt(position) == '\n' ? 1 : 0;
        }
    }

    char stop() {
        return stop;
    }

    int line() {
        return line;
    }
}
