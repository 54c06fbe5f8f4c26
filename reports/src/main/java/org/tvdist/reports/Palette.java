package org.tvdist.reports;

import java.awt.Color;
import java.util.List;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** A contender's colour and marker, the same in every figure. Colours are Okabe and Ito's, safe for colour blindness. */
record Palette(Color colour, Marker marker) {
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000};
    private static final List<Marker> MARKERS = List.of(
            SeriesMarkers.CIRCLE,
            SeriesMarkers.SQUARE,
            SeriesMarkers.DIAMOND,
            SeriesMarkers.TRIANGLE_UP,
            SeriesMarkers.TRIANGLE_DOWN,
            SeriesMarkers.CROSS);

    /** 7 colours and 6 markers step together, so 42 contenders differ. Those that often meet differ in both. */
    private static final List<String> KNOWN = List.of(
            "lewis",
            "monte-carlo",
            "lewis-iid",
            "lewis-plain",
            "lewis-ejml",
            "lewis-ojalgo",
            "uniform",
            "auto",
            "lewis all pairs",
            "deterministic",
            "lewis-commons-math",
            "lewis proven",
            "coupling",
            "Algorithm 1",
            "exact",
            "lewis paper",
            "enumeration",
            "lewis-iid proven",
            "lewis-plain proven",
            "lewis-plain all pairs",
            Study.LITERAL);

    /** Other contenders are told apart by their order in the figure. */
    static Palette of(String contender, List<String> inFigure) {
        int index = KNOWN.contains(contender)
                ? KNOWN.indexOf(contender)
                : KNOWN.size()
                        + 1
                        + inFigure.stream()
                                .filter(name -> !KNOWN.contains(name))
                                .distinct()
                                .toList()
                                .indexOf(contender);
        return new Palette(new Color(COLOURS[index % COLOURS.length]), MARKERS.get(index % MARKERS.size()));
    }
}
