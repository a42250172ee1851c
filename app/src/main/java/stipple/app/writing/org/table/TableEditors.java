package stipple.app.writing.org.table;

import static stipple.app.writing.org.table.FormulaCommands_Calls.orgTableRecalculate;
import static stipple.core.keymap.ActiveKeymaps_Calls.useLocalMap;
import static stipple.core.lisp.value.Values.T;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.base.SideEdits;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Editing a table's formulas, or one field, in a buffer of their own. */
@Feature("org-table")
final class TableEditors {
    /** The keys of the buffers in which a field or formulas are edited. */
    @Defmap(keys = {"C-c C-c = org-edit-src-exit", "C-c C-q = org-edit-src-abort"})
    static final String MAP = "org-table-fedit-map";

    private static final Pattern REFERENCE = Pattern.compile("(?=[@$]\\d)(?:@(\\d{1,9}))?(?:\\$(\\d{1,9}))?");

    private final Lisp lisp;
    private final OrgText text;
    private final Tables tables;
    private final StoredFormulas stored;
    private final SideEdits edits;

    TableEditors(Lisp lisp, OrgText text, Tables tables, StoredFormulas stored, SideEdits edits) {
        this.lisp = lisp;
        this.text = text;
        this.tables = tables;
        this.stored = stored;
        this.edits = edits;
    }

    /** Edit this field in another window. C-c C-c puts it back. */
    @Command(value = "*", keys = "org-mode-map: C-c `")
    void orgTableEditField() {
        Table table = tables.inField();
        tables.goToColumn(table.column());
        long start = text.point() - (text.buffer().charBefore(text.point()) == '|' ? 1 : 2);
        long end = start + 1 + OrgText.length(text.document().line(start + 1).split("\\|", -1)[0]);
        edits.open("*Org Table Edit Field*", start, end, table.field(), this::useKeys, (edited, last) -> {
            Table now = tables.current();
            if (now.onRule()) throw LispError.userError("The field is gone");
            now.grid().set(now.row(), now.column() + 1, edited.replaceAll("\\s*\\n\\s*", " "));
            tables.write(now, now.grid());
        });
    }

    /** Edit this table's formulas in another window, one to a line. C-c C-c stores them, and with a prefix argument applies them too. */
    @Command(
            value = "*",
            keys = {Tables.KEY + "C-c '", "org--formula-map: C-c '"})
    void orgTableEditFormulas() {
        Table table = tables.nearby();
        String listing = Arrays.stream(stored.written(table).split("::"))
                .filter(each -> !each.isBlank())
                .map(each -> each.trim().replaceFirst(" *= *", " = ") + "\n")
                .collect(Collectors.joining());
        edits.open(
                "*Edit Formulas*",
                table.begin(),
                table.begin(),
                "# Formulas, as $3 = $1 * $2. An indented line continues the one before.\n" + listing,
                () -> {
                    useKeys();
                    text.goTo(text.lineEnd() + 1);
                },
                (edited, end) -> storeListing(edited));
    }

    private void storeListing(String listing) {
        List<Formula> formulas = new ArrayList<>();
        for (String line : listing.replaceAll("(?m)^#.*", "")
                .replaceAll("\\n[ \\t]+", " ")
                .lines()
                .toList()) formulas.addAll(Formula.parse(Formula.numbered(line)));
        stored.store(tables.current(), formulas);
        if (lisp.isTrue("current-prefix-arg")) orgTableRecalculate(lisp, T);
    }

    private void useKeys() {
        useLocalMap(lisp, lisp.value(MAP));
    }

    /** Make the reference at point name the row above. */
    @Command(value = "*", keys = MAP + ": S-<up>")
    void orgTableFeditRefUp() {
        shift(1, -1);
    }

    /** Make the reference at point name the row below. */
    @Command(value = "*", keys = MAP + ": S-<down>")
    void orgTableFeditRefDown() {
        shift(1, 1);
    }

    /** Make the reference at point name the column to the left. */
    @Command(value = "*", keys = MAP + ": S-<left>")
    void orgTableFeditRefLeft() {
        shift(2, -1);
    }

    /** Make the reference at point name the column to the right. */
    @Command(value = "*", keys = MAP + ": S-<right>")
    void orgTableFeditRefRight() {
        shift(2, 1);
    }

    private void shift(int group, int step) {
        String line = text.line();
        int index = text.buffer().text(text.lineStart(), text.point()).length();
        for (Matcher found = REFERENCE.matcher(line); found.find(); ) {
            if (found.start() > index || found.end() < index || found.group(group) == null) continue;
            long start = text.lineStart() + line.codePointCount(0, found.start(group));
            text.replace(
                    start,
                    start + found.group(group).length(),
                    String.valueOf(Math.max(1, Integer.parseInt(found.group(group)) + step)));
            text.goTo(start);
            return;
        }
        throw LispError.userError("No reference at point to shift that way");
    }
}
