package stipple.app.braille.surface;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;

import org.jspecify.annotations.Nullable;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Symbol;

/** The colours of a cell, by name; null is the terminal's own. In text they are the property font-lock-face. */
public record CellColor(
        @Nullable String foreground, @Nullable String background) {
    public static final CellColor NONE = new CellColor(null, null);

    private static final String PROPERTY = "font-lock-face";

    /** The colours in a character's property list. */
    public static CellColor of(Lisp lisp, Object plist) {
        if (plist == NIL || !(Plists.get(plist, lisp.intern(PROPERTY)) instanceof Cons face)) return NONE;
        return new CellColor(nameIn(face, lisp.intern(":foreground")), nameIn(face, lisp.intern(":background")));
    }

    private static @Nullable String nameIn(Object face, Symbol key) {
        return Plists.get(face, key) instanceof LispString name ? name.toString() : null;
    }

    public CellColor withForeground(@Nullable String name) {
        return new CellColor(name, background);
    }

    /** The anonymous face that shows these colours. */
    public Object face(Lisp lisp) {
        Object face = background == null ? NIL : list(lisp.intern(":background"), LispString.of(background));
        return foreground == null ? face : cons(lisp.intern(":foreground"), cons(LispString.of(foreground), face));
    }

    /** The property list of a character in these colours. */
    public Object properties(Lisp lisp) {
        return equals(NONE) ? NIL : list(lisp.intern(PROPERTY), face(lisp));
    }
}
