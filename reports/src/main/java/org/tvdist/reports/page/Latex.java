package org.tvdist.reports.page;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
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
                    "± $\\pm$",
                    "× $\\times$",
                    "− $-$",
                    "√ $\\surd$",
                    "² $^2$",
                    "³ $^3$",
                    "… \\ldots{}",
                    "≤ $\\leq$",
                    "≥ $\\geq$",
                    "– --",
                    "— ---",
                    "’ '",
                    "ß \\ss{}",
                    "ł \\l{}",
                    "Ł \\L{}",
                    "ø \\o{}",
                    "Ø \\O{}",
                    "æ \\ae{}",
                    "Æ \\AE{}",
                    "œ \\oe{}",
                    "Œ \\OE{}",
                    "ı \\i{}")
            .collect(Collectors.toMap(pair -> pair.codePointAt(0), pair -> pair.substring(2)));

    /** The combining marks that stand above a letter, and the commands for them. */
    private static final String ABOVE = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030A\u030B\u030C";

    private static final String ABOVE_COMMANDS = "`'^~=u.\"rHv";

    /** The standard font encoding has no ogonek. */
    private static final Map<Character, String> BELOW = Map.of(
            '\u0323',
            "\\d",
            '\u0326',
            "\\textcommabelow",
            '\u0327',
            "\\c",
            '\u0328',
            "\\fontencoding{T1}\\selectfont\\k",
            '\u0331',
            "\\b");

    private static final String GREEK = "αβγδζηθικλμνξπρστυφχψω";

    private Latex() {}

    static String escape(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC)
                .codePoints()
                .mapToObj(Latex::escape)
                .collect(Collectors.joining());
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
        if (GREEK.contains(plain)) {
            String name = Character.getName(character)
                    .replace("GREEK SMALL LETTER ", "")
                    .replace("LAMDA", "LAMBDA");
            return "$\\" + name.toLowerCase(Locale.ROOT) + "$";
        }
        return accented(Normalizer.normalize(plain, Normalizer.Form.NFD))
                .orElse(String.format(Locale.ROOT, "(U+%04X)", character));
    }

    /** Takes a letter followed by its marks. */
    private static Optional<String> accented(String parts) {
        if (!parts.matches("[A-Za-z]\\p{M}+")) {
            return Optional.empty();
        }
        String letter = parts.substring(0, 1);
        UnaryOperator<String> below = UnaryOperator.identity();
        for (char mark : parts.substring(1).toCharArray()) {
            if (ABOVE.indexOf(mark) >= 0) {
                letter = "\\" + ABOVE_COMMANDS.charAt(ABOVE.indexOf(mark)) + "{" + (letter.equals("i") ? "\\i" : letter)
                        + "}";
            } else if (BELOW.containsKey(mark)) {
                below = inner -> "{" + BELOW.get(mark) + "{" + inner + "}}";
            } else {
                return Optional.empty();
            }
        }
        return Optional.of(below.apply(letter));
    }
}
