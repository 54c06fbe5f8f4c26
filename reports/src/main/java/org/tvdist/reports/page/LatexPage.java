package org.tvdist.reports.page;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tvdist.experiments.results.Row;
import org.tvdist.reports.chart.Style;
import org.tvdist.reports.figure.Claim;
import org.tvdist.reports.figure.Figure;
import org.tvdist.reports.outline.Entry;
import org.tvdist.reports.outline.ReportOutline;
import org.tvdist.reports.study.Captions;
import org.tvdist.reports.study.SettingsTable;
import org.tvdist.reports.study.Study;

/** The report as a two-column LaTeX document, whose floats can be copied into a paper one by one. */
public final class LatexPage {
    public static final String NAME = "tvdist-report.tex";
    public static final String FIGURES = "figures-paper";

    /** A float cannot span pages, so a longer table is cut. */
    private static final int LINES_IN_TABLE = 50;

    private final StringBuilder text = new StringBuilder(Page.part("head.tex"));

    /** Tables go after all figures. In among them, LaTeX sets a table pages before the figure that it belongs to. */
    private final StringBuilder tables = new StringBuilder();

    private final StringBuilder notes = new StringBuilder();

    private LatexPage() {}

    public static String source(List<Row> rows, List<Entry> entries) {
        ReportOutline outline = new ReportOutline(entries);
        LatexPage page = new LatexPage();
        for (ReportOutline.Headline headline : outline.headlines()) {
            page.text.append("\\paragraph{" + Latex.escape(headline.topic()) + ".} " + Latex.escape(headline.text())
                    + "See Figure~\\ref{fig:" + headline.id() + "}.\n\n");
        }
        page.text.append("\\paragraph{Origin.} " + Latex.escape(Captions.origin(rows)) + "\n\n");
        for (ReportOutline.Chapter chapter : outline.chapters()) {
            page.text.append("% " + Latex.escape(chapter.title()) + "\n");
            chapter.entries().forEach(entry -> page.figure(entry, outline.lead(entry)));
        }
        List<List<String>> claims = outline.withClaims().stream()
                .flatMap(entry -> entry.figure().claims().stream())
                .map(claim -> claim.cells().stream().map(Latex::escape).toList())
                .toList();
        page.table(
                "claims",
                Latex.escape("Claims and their bounds. " + outline.verdicts() + Page.part("claims.txt")),
                Claim.HEADINGS,
                claims,
                1);
        List<Study> studies = entries.stream()
                .flatMap(entry -> entry.studies().stream())
                .distinct()
                .toList();
        page.table("settings", "The settings of each study.", SettingsTable.of(studies));
        return page.text + "\\clearpage\n\\section*{Notes}\n" + page.notes + "\\clearpage\n" + page.tables
                + "\\end{document}\n";
    }

    private void figure(Entry entry, String lead) {
        Figure figure = entry.figure();
        String kind = Style.isWide(figure) ? "figure*" : "figure";
        text.append("\\begin{" + kind
                + "}[tbp]\n\\centering\n\\includegraphics[width=\\linewidth,height=0.7\\textheight,keepaspectratio]{"
                + FIGURES + "/" + entry.id() + ".pdf}\n\\caption{\\textbf{" + Latex.escape(lead) + "} "
                + Latex.escape(figure.caption().text()) + "}\n\\label{fig:"
                + entry.id()
                + "}\n\\end{" + kind + "}\n\n");
        if (!figure.caption().details().isEmpty()) {
            notes.append("\\paragraph{Figure~\\ref{fig:" + entry.id() + "}.} "
                    + Latex.escape(figure.caption().details()) + "\n\n");
        }
        if (figure.hasTable()) {
            table(
                    entry.id(),
                    "The values behind Figure~\\ref{fig:" + entry.id() + "}. " + Latex.escape(lead),
                    figure.grid());
        }
    }

    private void table(String id, String caption, Figure.Grid grid) {
        List<List<String>> rows = IntStream.range(0, grid.rows().size())
                .mapToObj(row -> Stream.concat(
                                Stream.of(Latex.escape(grid.rows().get(row))),
                                grid.cells().get(row).stream().map(LatexPage::cell))
                        .toList())
                .toList();
        int lines = grid.cells().stream()
                .flatMap(List::stream)
                .mapToInt(cell -> cell.lines().size())
                .reduce(1, Math::max);
        table(id, caption, Stream.concat(Stream.of(""), grid.columns().stream()).toList(), rows, lines);
    }

    private static String cell(Figure.Cell cell) {
        List<String> lines = cell.lines().stream().map(Latex::escape).toList();
        return lines.size() < 2
                ? String.join("", lines)
                : "\\begin{tabular}[t]{@{}l@{}}" + String.join("\\\\{}", lines) + "\\end{tabular}";
    }

    /** Adds a table whose caption and cells are LaTeX already. One that is too wide is shrunk. */
    private void table(String id, String caption, List<String> headings, List<List<String>> rows, int linesInRow) {
        int most = Math.max(1, LINES_IN_TABLE / linesInRow);
        for (int from = 0; from < rows.size(); from += most) {
            tables.append("\\begin{table*}[tbp]\n\\centering\n\\caption{" + (from == 0 ? caption.strip() : "Continued.")
                    + "}\n"
                    + (from == 0 ? "\\label{tab:" + id + "}\n" : "")
                    + "\\smallskip\\footnotesize\n\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n\\begin{tabular}{"
                    + "l".repeat(headings.size()) + "}\n\\toprule\n"
                    + headings.stream().map(Latex::escape).collect(Collectors.joining(" & ")) + " \\\\\n\\midrule\n");
            for (List<String> row : rows.subList(from, Math.min(rows.size(), from + most))) {
                tables.append(String.join(" & ", row) + (linesInRow > 1 ? " \\\\\\addlinespace\n" : " \\\\\n"));
            }
            tables.append("\\bottomrule\n\\end{tabular}}\n\\end{table*}\n\n");
        }
    }
}
