package org.tvdist.reduction.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.tvdist.circuit.VTree;

/**
 * Consecutive nodes of a tree that one thread plans. A tree is cut wherever two large subtrees meet, so a segment starts
 * with a leaf or with such a join. The cuts depend on the tree alone, so threads change no result.
 *
 * @param end the node after the last. The root belongs to no segment, so the last one may be empty.
 * @param wave segments of one wave are independent, and need only those of earlier waves
 */
record Segment(int first, int end, int wave) {
    /** A subtree is large from this many nodes on, and from this share of all. */
    private static final int FEWEST_NODES = 15;

    private static final double LEAST_SHARE = 1.0 / 64;

    /** Returns the segments in the order of their nodes. */
    static List<Segment> of(VTree tree) {
        double large = Math.max(FEWEST_NODES, LEAST_SHARE * tree.size());
        TreeSet<Integer> firsts = new TreeSet<>(List.of(0));
        for (int node = 0; node < tree.size(); node++) {
            // The right subtree is the smaller, and lies between the left child and the node.
            if (!tree.isLeaf(node) && tree.right(node) - tree.left(node) >= large) {
                firsts.addAll(List.of(tree.left(node) + 1, node));
            }
        }
        List<Segment> segments = new ArrayList<>();
        Map<Integer, Integer> wavesByTop = new HashMap<>();
        for (int first : firsts) {
            int end = Objects.requireNonNullElse(firsts.higher(first), tree.root());
            int wave = tree.isLeaf(first)
                    ? 0
                    : 1
                            + Math.max(
                                    Objects.requireNonNull(wavesByTop.get(tree.left(first))),
                                    Objects.requireNonNull(wavesByTop.get(tree.right(first))));
            wavesByTop.put(end - 1, wave);
            segments.add(new Segment(first, end, wave));
        }
        return segments;
    }
}
