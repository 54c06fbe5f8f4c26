package org.tvdist.reports.page;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns plain text into LaTeX that any engine compiles, and that runs no command of the text's. */
final class Latex {
    private static final Map<Integer, String> SYMBOLS = Stream.of(
                    "\\ \\textbackslash{}",
                    "~ \\textasciitilde{}",
                    "^ \\textasciicircum{}",
                    "< \\textless{}",
                    "> \\textgreater{}",
                    "| \\textbar{}",
                    "\" ''",
                    "[ {[}",
                    "] {]}",
                    "* {*}",
                    "ε $\\varepsilon$",
                    "η $\\eta$",
                    "δ $\\delta$",
                    "± $\\pm$",
                    "× $\\times$",
                    "− $-$",
                    "√ $\\surd$",
                    "² $^2$",
                    "³ $^3$",
                    "… \\ldots{}",
                    "ß \\ss{}")
            .collect(Collectors.toMap(pair -> pair.codePointAt(0), pair -> pair.substring(2)));

    /** The combining marks of grave, acute, circumflex, tilde and diaeresis, and the commands for them. */
    private static final String MARKS = "\u0300\u0301\u0302\u0303\u0308";

    private static final String ACCENTS = "`'^~\"";

    private Latex() {}

    static String escape(String text) {
        return text.codePoints().mapToObj(Latex::escape).collect(Collectors.joining());
    }

    /** A character that LaTeX's own fonts lack is written as its code. */
    private static String escape(int character) {
        String plain = Character.toString(character);
        if (SYMBOLS.containsKey(character)) {
            return SYMBOLS.getOrDefault(character, plain);
        }
        if (character < 127) {
            return character < ' ' ? " " : ("#$%&_{}".contains(plain) ? "\\" : "") + plain;
        }
        String parts = Normalizer.normalize(plain, Normalizer.Form.NFD);
        int accent =
                parts.length() == 2 && parts.substring(0, 1).matches("[A-Za-z]") ? MARKS.indexOf(parts.charAt(1)) : -1;
        return accent < 0
                ? String.format(Locale.ROOT, "(U+%04X)", character)
                : "\\" + ACCENTS.charAt(accent) + "{" + parts.charAt(0) + "}";
    }
}
