package stipple.app.writing.table;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import stipple.app.kit.markup.MarkupText;
import stipple.core.lisp.value.LispError;

/** A table as the source of a markup language, in which its text stays text. */
final class Markup {
    private final Grid grid;
    private final List<Integer> tops;
    private final List<Integer> lefts;
    private final StringBuilder out = new StringBuilder();

    private Markup(Grid grid) {
        this.grid = grid;
        tops = grid.tops();
        lefts = grid.lefts();
    }

    static String of(Grid grid, String language, String caption) {
        Markup markup = new Markup(grid);
        switch (language) {
            case "html" -> markup.html(caption);
            case "latex" -> markup.latex(caption);
            case "cals" -> markup.cals(caption);
            case "wiki", "mediawiki" -> markup.wiki(caption);
            default -> throw LispError.userError("Unknown source language: " + language);
        }
        return markup.out.toString();
    }

    private List<Cell> startingAt(int top) {
        return grid.inReadingOrder().stream().filter(cell -> cell.top == top).toList();
    }

    private long columnsOf(Cell cell) {
        return lefts.stream()
                .filter(left -> left >= cell.left && left < cell.right)
                .count();
    }

    private long rowsOf(Cell cell) {
        return tops.stream().filter(top -> top >= cell.top && top < cell.bottom).count();
    }

    private String spans(Cell cell) {
        return (columnsOf(cell) > 1 ? " colspan=\"" + columnsOf(cell) + "\"" : "")
                + (rowsOf(cell) > 1 ? " rowspan=\"" + rowsOf(cell) + "\"" : "");
    }

    private void html(String caption) {
        out.append("<table border=\"1\">\n");
        if (!caption.isEmpty()) out.append("  <caption>" + MarkupText.xml(caption) + "</caption>\n");
        for (int top : tops) {
            out.append("  <tr>\n");
            for (Cell cell : startingAt(top))
                out.append("    <td" + spans(cell) + ">"
                        + MarkupText.xml(cell.prose()).replace("\n", "<br />") + "</td>\n");
            out.append("  </tr>\n");
        }
        out.append("</table>\n");
    }

    private void cals(String caption) {
        out.append("<table frame=\"all\">\n  <title>" + MarkupText.xml(caption) + "</title>\n  <tgroup cols=\""
                + lefts.size() + "\">\n");
        for (int i = 1; i <= lefts.size(); i++) out.append("    <colspec colname=\"c" + i + "\"/>\n");
        out.append("    <tbody>\n");
        for (int top : tops) {
            out.append("      <row>\n");
            for (Cell cell : startingAt(top)) {
                int first = lefts.indexOf(cell.left) + 1;
                out.append("        <entry namest=\"c%d\" nameend=\"c%d\" morerows=\"%d\">%s</entry>\n"
                        .formatted(first, first + columnsOf(cell) - 1, rowsOf(cell) - 1, MarkupText.xml(cell.prose())));
            }
            out.append("      </row>\n");
        }
        out.append("    </tbody>\n  </tgroup>\n</table>\n");
    }

    private void wiki(String caption) {
        out.append("{| class=\"wikitable\"\n");
        if (!caption.isEmpty()) out.append("|+ " + wikiText(caption) + "\n");
        for (int top : tops) {
            out.append("|-\n");
            for (Cell cell : startingAt(top))
                out.append("|" + spans(cell) + (spans(cell).isEmpty() ? " " : " | ") + wikiText(cell.prose()) + "\n");
        }
        out.append("|}\n");
    }

    private static String wikiText(String text) {
        return Pattern.compile("[|\\[\\]{}'~_]")
                .matcher(MarkupText.xml(text))
                .replaceAll(sign -> "&#" + (int) sign.group().charAt(0) + ";")
                .replace("\n", "<br />");
    }

    private void latex(String caption) {
        if (!caption.isEmpty()) out.append("% " + caption.replace('\n', ' ') + "\n");
        out.append("\\begin{tabular}{|" + "l|".repeat(lefts.size()) + "}\n");
        for (int top : tops) {
            out.append(
                    startingAt(top).stream().mapToLong(this::columnsOf).sum() == lefts.size()
                            ? "\\hline\n"
                            : rulesAbove(top));
            out.append(grid.cells.stream()
                    .filter(cell -> cell.top <= top && cell.bottom > top)
                    .sorted(Comparator.comparingInt(cell -> cell.left))
                    .map(cell -> latexCell(cell, cell.top == top ? cell.prose() : ""))
                    .collect(Collectors.joining(" & ", "", " \\\\\n")));
        }
        out.append("\\hline\n\\end{tabular}\n");
    }

    private String rulesAbove(int top) {
        return startingAt(top).stream()
                .map(cell -> "\\cline{%d-%d}"
                        .formatted(lefts.indexOf(cell.left) + 1, lefts.indexOf(cell.left) + columnsOf(cell)))
                .collect(Collectors.joining("", "", "\n"));
    }

    private String latexCell(Cell cell, String text) {
        String quoted = MarkupText.latex(text);
        return columnsOf(cell) > 1 ? "\\multicolumn{" + columnsOf(cell) + "}{|l|}{" + quoted + "}" : quoted;
    }
}
