package org.tvdist.reports.chart;

import java.awt.Color;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tvdist.Method;
import org.tvdist.reports.figure.Contender;

/** A series's colour and marker. No two in a figure share a colour, and a contender keeps its own where that is free. */
public record Palette(Color colour, MarkerShape marker) {
    /** Okabe and Ito's and three of Paul Tol's, which are safe for colour blindness, and three more for crowded figures. */
    private static final int[] COLOURS = {
        0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x332288, 0x000000, 0x882255, 0x999933, 0x56B4E9, 0xAA44FF,
        0x666666, 0x117733
    };

    /** Contenders that share a place here seldom meet. */
    private static final List<Set<Contender>> USUAL = List.of(
            Set.of(Contender.REDUCTION, new Contender("lewis"), new Contender("lewis proven")),
            Set.of(Contender.of(Method.MONTE_CARLO)),
            Set.of(Contender.INDEPENDENT_DRAWS, Contender.of(Method.COUPLING)),
            Set.of(new Contender("lewis-plain"), Contender.of(Method.RECURSIVE_COUPLING), Contender.ALGORITHM_1),
            Set.of(new Contender("lewis-ejml"), Contender.of(Method.ZONOTOPE), new Contender("exact")),
            Set.of(new Contender("lewis-ojalgo"), Contender.ADAPTIVE_REDUCTION),
            Set.of(new Contender("uniform"), Contender.of(Method.AUTO)),
            Set.of(new Contender("lewis-commons-math"), Contender.of(Method.ENUMERATION)),
            Set.of(Contender.PLAIN_DOUBLES, Contender.of(Method.DETERMINISTIC), new Contender("root-leverage")),
            Set.of(new Contender("cauchy-basis")),
            Set.of(new Contender("lewis-sketched")),
            Set.of(new Contender("balanced")));

    /** Takes distinct names, and returns a palette for each. */
    public static Map<Contender, Palette> assign(List<Contender> names) {
        Map<Contender, Integer> places = new HashMap<>();
        for (int place = 0; place < USUAL.size(); place++) {
            int own = place;
            names.stream().filter(USUAL.get(place)::contains).findFirst().ifPresent(name -> places.put(name, own));
        }
        Map<Contender, Palette> palettes = new HashMap<>();
        int free = 0;
        for (Contender name : names) {
            while (places.containsValue(free)) {
                free++;
            }
            places.putIfAbsent(name, free);
            palettes.put(name, at(places.getOrDefault(name, free)));
        }
        return palettes;
    }

    /** Returns a colour mixed with white. */
    static Color tint(Color colour) {
        float[] parts = colour.getRGBColorComponents(null);
        return new Color(1 - 0.4f * (1 - parts[0]), 1 - 0.4f * (1 - parts[1]), 1 - 0.4f * (1 - parts[2]));
    }

    /** Returns the palette at a place. Past the list, hues step by the golden angle, so that none comes round again. */
    private static Palette at(int place) {
        Color colour =
                place < COLOURS.length ? new Color(COLOURS[place]) : Color.getHSBColor(place * 0.381966f, 0.75f, 0.8f);
        return new Palette(colour, MarkerShape.of(place));
    }
}
