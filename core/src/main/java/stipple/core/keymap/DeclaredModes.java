package stipple.core.keymap;

import static stipple.core.buffer.MajorModes_Calls.killAllLocalVariables;
import static stipple.core.buffer.MajorModes_Calls.runModeHooks;
import static stipple.core.buffer.syntax.SyntaxTables_Calls.setSyntaxTable;
import static stipple.core.keymap.ActiveKeymaps_Calls.useLocalMap;
import static stipple.core.lisp.value.Values.T;

import stipple.core.buffer.MajorModes;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Does for a major mode that is declared in Java what `define-derived-mode' writes out for one in Lisp. */
public final class DeclaredModes {
    private final Lisp lisp;

    DeclaredModes(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Runs a mode that is declared in Java. */
    public void enter(String mode, String name, String parent, Runnable body) {
        lisp.setLocal(MajorModes.DELAY_HOOKS, lisp.value(MajorModes.DELAY_HOOKS));
        try (Restore delayed = lisp.bind(MajorModes.DELAY_HOOKS, T)) {
            if (parent.isEmpty()) killAllLocalVariables(lisp);
            else lisp.funcall(lisp.intern(parent));
            lisp.set(MajorModes.MAJOR_MODE, lisp.intern(mode));
            lisp.set(MajorModes.MODE_NAME, name);
            useLocalMap(lisp, lisp.value(mode + "-map"));
            if (lisp.isTrue(mode + "-syntax-table")) setSyntaxTable(lisp, lisp.value(mode + "-syntax-table"));
            if (lisp.isTrue(mode + "-abbrev-table"))
                lisp.setLocal("local-abbrev-table", lisp.value(mode + "-abbrev-table"));
            body.run();
        }
        runModeHooks(lisp, lisp.intern(mode + "-hook"));
    }
}
