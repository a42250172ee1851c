package stipple.core.loop;

import static stipple.core.lisp.value.Values.NIL;

import java.util.List;
import stipple.core.keymap.Events;
import stipple.core.keymap.Keymaps;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;

/** One translation keymap at work on a key sequence that is being read. */
final class KeyTranslation {
    private final Lisp lisp;
    private final Keymaps keymaps;
    private final String variable;
    /** The events before this index are done with. */
    private int start;

    KeyTranslation(Lisp lisp, Keymaps keymaps, String variable) {
        this.lisp = lisp;
        this.keymaps = keymaps;
        this.variable = variable;
    }

    /** Replaces the first run of the keys that the map binds, and says whether there was one. */
    boolean apply(List<Object> keys, Object prompt) {
        // Which terminal's map it is, is known only once a key has come.
        Cons map = keymaps.find(lisp.value(variable));
        for (; map != null && start < keys.size(); start++) {
            Object found = map;
            int end = start;
            for (Cons prefix = map; prefix != null; prefix = keymaps.find(found)) {
                if (end == keys.size()) return false;
                found = keymaps.binding(prefix, keys.get(end++), true);
            }
            if (found != NIL && lisp.isFunction(found)) found = lisp.funcall(found, prompt);
            if (found instanceof LispVector || found instanceof LispString) {
                List<Object> replacement = Events.of(found);
                keys.subList(start, end).clear();
                keys.addAll(start, replacement);
                start += replacement.size();
                return true;
            }
        }
        return false;
    }

    /** Whether the last keys begin something that the map binds. */
    boolean isPending(List<Object> keys) {
        return start < keys.size() && keymaps.find(lisp.value(variable)) != null;
    }

    /** Goes back, after the keys from this index on have changed. */
    void rewind(int index) {
        start = Math.min(start, index);
    }
}
