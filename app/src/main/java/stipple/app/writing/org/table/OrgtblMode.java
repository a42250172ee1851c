package stipple.app.writing.org.table;

import static stipple.core.keymap.KeyNotation_Calls.kbd;
import static stipple.core.keymap.Keymaps_Calls.defineKey;
import static stipple.core.keymap.Keymaps_Calls.lookupKey;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;

import java.util.List;
import java.util.Map;
import stipple.app.writing.org.base.OrgText;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;

/** Org's table editor in other modes. */
@Feature("org-table")
final class OrgtblMode {
    /** Keys that do on a table's row what they do in Org, and elsewhere what they did before. */
    private static final List<String> KEYS = List.of(
            "TAB",
            "<backtab>",
            "RET",
            "S-<return>",
            "M-RET",
            "M-a",
            "M-e",
            "DEL",
            "C-d",
            "M-<left>",
            "M-<right>",
            "M-<up>",
            "M-<down>",
            "M-S-<left>",
            "M-S-<right>",
            "M-S-<up>",
            "M-S-<down>",
            "S-<left>",
            "S-<right>",
            "S-<up>",
            "S-<down>",
            "C-c C-c",
            "C-c -",
            "C-c *",
            "C-c RET",
            "C-c ^",
            "C-c '",
            "C-c TAB",
            "C-c C-x C-w",
            "C-c C-x M-w",
            "C-c C-x C-y");

    private static final Map<String, String> OTHER_KEYS = Map.of(
            "C-c =",
            "org-table-eval-formula",
            "C-c +",
            "org-table-sum",
            "C-c ?",
            "org-table-field-info",
            "C-c `",
            "org-table-edit-field",
            "C-c }",
            "org-table-toggle-coordinate-overlays",
            "C-c {",
            "org-table-toggle-formula-debugger",
            "<remap> <self-insert-command>",
            "org-table--self-insert");

    private final Lisp lisp;
    private final OrgText text;
    private boolean bound;

    OrgtblMode(Lisp lisp, OrgText text) {
        this.lisp = lisp;
        this.text = text;
    }

    /** Edit tables as Org does, in any mode: on a line that starts with |, TAB aligns and moves on. Elsewhere the keys are unchanged. */
    @MinorMode(lighter = " OrgTbl", map = "C-c | = org-table-create-or-convert-from-region", menu = TableMenu.ITEMS)
    void orgtblMode(boolean on) {
        if (!on || bound) return;
        bound = true;
        for (String key : KEYS) bind(key, lookupKey(lisp, lisp.value("org--table-map"), kbd(lisp, key)));
        OTHER_KEYS.forEach((key, command) -> bind(key, lisp.intern(command)));
    }

    private void bind(String key, Object command) {
        defineKey(
                lisp,
                lisp.value("orgtbl-mode-map"),
                kbd(lisp, key),
                list(
                        lisp.intern("menu-item"),
                        LispString.of(""),
                        command,
                        lisp.intern(":filter"),
                        lisp.intern("orgtbl--filter")));
    }

    /** Return COMMAND if point is in a table, or what C-c C-c does on its formulas. */
    @Defun("orgtbl--filter")
    Object filter(Object command) {
        if (isSymbol(command, "org-table--update") && text.line().matches("(?i)\\s*#\\+TBLFM:.*"))
            return lisp.intern("org-table-calc-current-TBLFM");
        return Table.isRow(text.line()) ? command : NIL;
    }

    /** Turn on `orgtbl-mode'. */
    @Defun
    void turnOnOrgtbl() {
        OrgtblMode_Calls.orgtblMode(lisp, 1L);
    }
}
