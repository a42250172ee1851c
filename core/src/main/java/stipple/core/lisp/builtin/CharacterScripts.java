package stipple.core.lisp.builtin;

import static stipple.core.lisp.builtin.CharTableFunctions_Calls.makeCharTable;
import static stipple.core.lisp.builtin.CharTableFunctions_Calls.setCharTableRange;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.cons;

import java.util.Locale;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.CharTable;

/** Which script each character is written in. */
final class CharacterScripts {
    private final Lisp lisp;

    CharacterScripts(Lisp lisp) {
        this.lisp = lisp;
    }

    /** A char-table of the script of each character, such as `latin', `greek' or `han'. */
    @Defvar
    Object charScriptTable() {
        Object table = makeCharTable(lisp, lisp.intern("char-script-table"));
        int start = 0;
        Character.UnicodeScript script = scriptOf(start);
        for (int c = 1; c <= Character.MAX_CODE_POINT; c++) {
            Character.UnicodeScript next = scriptOf(c);
            if (next == script) continue;
            setCharTableRange(lisp, as(CharTable.class, "char-table-p", table), cons(start, c - 1), name(script));
            start = c;
            script = next;
        }
        return table;
    }

    private static Character.UnicodeScript scriptOf(int c) {
        return c < 0x250 ? Character.UnicodeScript.LATIN : Character.UnicodeScript.of(c);
    }

    private Object name(Character.UnicodeScript script) {
        return switch (script) {
            case UNKNOWN -> NIL;
            case HIRAGANA, KATAKANA -> lisp.intern("kana");
            case COMMON, INHERITED -> lisp.intern("symbol");
            default -> lisp.intern(script.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        };
    }
}
