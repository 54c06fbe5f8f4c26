package org.tvdist.formats.network;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.tvdist.RefusalException;
import org.tvdist.formats.parse.ReadContext;
import org.tvdist.formats.parse.XmlElement;
import org.tvdist.formats.text.Numbers;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.Probabilities;

/** Reads GeNIe's .xdsl. Its ids are the names, and its labels and layout are ignored. */
public final class XdslReader {
    private final NetworkDraft draft = new NetworkDraft();
    private final ReadContext context;
    private final boolean fromAgrum;

    private XdslReader(ReadContext context, boolean fromAgrum) {
        this.context = context;
        this.fromAgrum = fromAgrum;
    }

    public static BayesianNetwork read(String text, ReadContext context) {
        XmlElement root = XmlElement.parse(text);
        if (!root.all("dynamic").isEmpty()) {
            throw new RefusalException("this is a dynamic network, which is not read; unroll it in GeNIe");
        }
        String header = text.substring(0, Math.max(0, text.indexOf("<nodes")));
        XdslReader reader = new XdslReader(
                context,
                header.contains("<!--") && header.toLowerCase(Locale.ROOT).contains("agrum"));
        for (XmlElement node : root.one("nodes").children()) {
            node.checked(() -> reader.node(node));
        }
        return reader.draft.build(context);
    }

    private void node(XmlElement node) {
        String name = id(node);
        if (!List.of("cpt", "deterministic").contains(node.name())) {
            throw NetworkDraft.unread(name, node.name());
        }
        draft.declare(name, node.all("state").stream().map(XdslReader::id).toList());
        List<String> parents = FlatTable.words(String.join(" ", node.texts("parents")));
        draft.define(node.line(), name, parents, family -> {
            List<Probabilities> rows = node.name().equals("cpt")
                    ? FlatTable.CHILD_FASTEST.rows(
                            FlatTable.numbers(node.one("probabilities").text()), family, context, "")
                    : certain(FlatTable.words(node.one("resultingstates").text()), family);
            if (fromAgrum) {
                FlatTable.requireParentOrderIdle(rows, family, "the comment at the top names it");
            }
            return rows;
        });
    }

    private static String id(XmlElement element) {
        if (element.attribute("id").isEmpty()) {
            throw new RefusalException("<" + element.name() + "> has no id");
        }
        return element.attribute("id");
    }

    private static List<Probabilities> certain(List<String> results, NetworkDraft.Family family) {
        if (results.size() != family.rowCount()) {
            throw new RefusalException("expected " + family.rowCount() + " resulting states, found " + results.size());
        }
        List<String> states = family.child().states();
        Map<String, Probabilities> rows = new HashMap<>();
        return results.stream()
                .map(result -> rows.computeIfAbsent(result, state -> {
                    if (!states.contains(state)) {
                        throw new RefusalException(Numbers.quote(state) + " is not one of its states");
                    }
                    return Probabilities.of(1).spread(new int[] {states.indexOf(state)}, states.size());
                }))
                .toList();
    }
}
