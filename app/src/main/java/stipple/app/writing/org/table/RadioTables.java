package stipple.app.writing.org.table;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.writing.org.base.OrgText;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.value.LispError;

/** Tables that keep a translation of themselves elsewhere in their buffer. */
@Feature("org-table")
final class RadioTables {
    private static final Pattern SEND = Pattern.compile("[ \\t]*#\\+ORGTBL:[ \\t]*SEND[ \\t]+(\\S+)[ \\t]+(\\S.*)");

    private final OrgText text;
    private final Tables tables;
    private final Lazy<TableFormats> formats;

    RadioTables(OrgText text, Tables tables, Lazy<TableFormats> formats) {
        this.text = text;
        this.tables = tables;
        this.formats = formats;
    }

    private Matcher order(Table table) {
        return SEND.matcher(text.document().line(text.document().lineStart(Math.max(1, table.begin() - 1))));
    }

    boolean isSender(Table table) {
        return order(table).matches();
    }

    /** Translate this table as the line "#+ORGTBL: SEND NAME FORMAT" above it says, and put that between the lines with "BEGIN RECEIVE ORGTBL NAME" and "END RECEIVE ORGTBL NAME". */
    @Command("*")
    void orgtblSendTable() {
        Table table = tables.current();
        Matcher order = order(table);
        if (!order.matches()) throw LispError.userError("Don't know how to transform this table");
        String translation = formats.get().translate(table.grid(), order.group(2));
        String all = text.document().text(1, text.document().end());
        String mark = " +RECEIVE +ORGTBL +" + Pattern.quote(order.group(1)) + "(?!\\S)";
        List<MatchResult> places = Pattern.compile("BEGIN" + mark + ".*\\n((?s:.*?))(?m:^).*END" + mark)
                .matcher(all)
                .results()
                .toList();
        if (places.isEmpty()) throw LispError.userError("No valid receiver location found in the buffer");
        for (int i = places.size() - 1; i >= 0; i--)
            text.replace(
                    1L + all.codePointCount(0, places.get(i).start(1)),
                    1L + all.codePointCount(0, places.get(i).end(1)),
                    translation + "\n");
    }
}
