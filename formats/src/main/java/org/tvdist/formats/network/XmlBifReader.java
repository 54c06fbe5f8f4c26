package org.tvdist.formats.network;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.tvdist.RefusalException;
import org.tvdist.formats.parse.ReadContext;
import org.tvdist.formats.parse.XmlElement;
import org.tvdist.model.BayesianNetwork;
import org.tvdist.model.Probabilities;

/** Reads XMLBIF: version 0.3, whose tables have the child fastest, and the older form, which has it slowest. */
public final class XmlBifReader {
    private XmlBifReader() {}

    public static BayesianNetwork read(XmlElement root, ReadContext context) {
        XmlElement network = root.one("network");
        NetworkDraft draft = new NetworkDraft();
        for (XmlElement variable : network.all("variable")) {
            variable.checked(() -> declare(variable, draft));
        }
        for (XmlElement table : network.all("definition", "probability")) {
            boolean old = table.name().equals("probability")
                    && !root.attribute("version").startsWith("0.3");
            table.checked(() -> draft.define(
                    table.line(),
                    table.one("for").text(),
                    table.texts("given"),
                    family -> rows(table, old, family, context)));
        }
        return draft.build(context);
    }

    private static void declare(XmlElement variable, NetworkDraft draft) {
        String name = variable.one("name").text();
        Stream.concat(Stream.of(variable.attribute("type")), variable.texts("type").stream())
                .filter(type -> !List.of("", "nature", "chance", "discrete").contains(type.toLowerCase(Locale.ROOT)))
                .findFirst()
                .ifPresent(type -> {
                    throw NetworkDraft.unread(name, type);
                });
        draft.declare(name, variable.texts("outcome", "value"));
    }

    private static List<Probabilities> rows(
            XmlElement table, boolean old, NetworkDraft.Family family, ReadContext context) {
        if (table.texts("property").stream().anyMatch(BifTable::isNoisyMax)) {
            throw NetworkDraft.unread(family.child().name(), "noisy-max");
        }
        if (table.all("entry", "default").isEmpty()) {
            return (old ? FlatTable.CHILD_SLOWEST : FlatTable.CHILD_FASTEST).rows(numbers(table), family, context, "");
        }
        if (!table.all("table").isEmpty()) {
            throw new RefusalException("it has both a whole <table> and single rows");
        }
        LabelledRows rows = new LabelledRows(family, context);
        table.all("default").forEach(row -> row.checked(() -> rows.setDefault(numbers(row))));
        table.all("entry").forEach(row -> row.checked(() -> rows.set(row.texts("value"), numbers(row))));
        return rows.finish();
    }

    private static List<BigDecimal> numbers(XmlElement holder) {
        return FlatTable.numbers(holder.one("table").text());
    }
}
