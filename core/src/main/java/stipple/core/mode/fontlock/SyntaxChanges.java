package stipple.core.mode.fontlock;

import static stipple.core.buffer.syntax.SyntaxTables_Calls.copySyntaxTable;
import static stipple.core.buffer.syntax.SyntaxTables_Calls.modifySyntaxEntry;
import static stipple.core.lisp.builtin.ListFunctions_Calls.append;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;

import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.CharTable;

/** The syntax that a mode asks for only while its text is scanned. */
public final class SyntaxChanges {
    private SyntaxChanges() {}

    /** A copy of the table, changed by a list of (CHARACTER-OR-STRING . DESCRIPTOR). */
    public static CharTable applied(Lisp lisp, Object original, Object changes) {
        Object table = copySyntaxTable(lisp, original);
        for (Object entry : toArray(changes)) {
            Object characters = car(entry) instanceof Long ? list(car(entry)) : append(lisp, car(entry), NIL);
            for (Object c : toArray(characters)) modifySyntaxEntry(lisp, c, toText(cdr(entry)), table);
        }
        return (CharTable) table;
    }
}
