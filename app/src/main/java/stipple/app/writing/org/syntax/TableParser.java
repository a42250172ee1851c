package stipple.app.writing.org.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses a table into rows and cells. */
record TableParser(OrgSource source, ObjectParser objects) {
    private static final Pattern FORMULAS = Pattern.compile("(?is)[ \\t]*#\\+TBLFM: *(.*)");
    private static final Pattern BOX_RULE = Pattern.compile("[ \\t]*\\+-[-+]*\\+[ \\t]*$");

    @Nullable
    OrgNode table(int from, int limit) {
        boolean boxed = source.at(source.skipSpaces(from)) == '+';
        if (boxed && source.line(BOX_RULE, from) == null) return null;
        int at = from;
        while (at < limit && (boxed ? "|+" : "|").indexOf(source.at(source.skipSpaces(at))) >= 0)
            at = source.nextLine(at);
        int end = at;
        List<String> formulas = new ArrayList<>();
        for (Matcher match; at < limit && (match = source.line(FORMULAS, at)) != null; at = source.nextLine(at))
            formulas.add(source.group(match, 1).strip());
        OrgNode table = source.node(OrgKind.TABLE, from, at)
                .with("type", boxed ? "table.el" : "org")
                .with("tblfm", formulas);
        return boxed
                ? table.with("value", source.text(from, end))
                : table.holding(source.position(from), source.position(end), () -> rows(from, end));
    }

    private List<OrgNode> rows(int from, int end) {
        List<OrgNode> rows = new ArrayList<>();
        for (int at = from; at < end; at = source.nextLine(at)) {
            int first = source.skipSpaces(at) + 1;
            int last = trimmed(first, source.lineEnd(at));
            boolean rule = source.at(first) == '-';
            OrgNode row =
                    source.node(OrgKind.TABLE_ROW, at, source.nextLine(at)).with("type", rule ? "rule" : "standard");
            rows.add(rule ? row : row.holding(source.position(first), source.position(last), () -> cells(first, last)));
        }
        return rows;
    }

    private List<OrgNode> cells(int from, int end) {
        List<OrgNode> cells = new ArrayList<>();
        for (int at = from; at < end; ) {
            int bar = at;
            while (bar < end && source.at(bar) != '|') bar++;
            int first = Math.min(bar, source.skipSpaces(at));
            int last = trimmed(first, bar);
            cells.add(source.node(OrgKind.TABLE_CELL, at, Math.min(end, bar + 1))
                    .with("value", source.text(first, last))
                    .holding(
                            source.position(first),
                            source.position(last),
                            () -> objects.objects(first, last, true, 0)));
            at = bar + 1;
        }
        return cells;
    }

    private int trimmed(int floor, int end) {
        int at = end;
        while (at > floor && (source.at(at - 1) == ' ' || source.at(at - 1) == '\t')) at--;
        return at;
    }
}
