package stipple.core.edit.search;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toLong;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.syntax.WordMotion;
import stipple.core.declare.Defun;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.regex.Regex;

/** Finds the symbol that a command should take as its default. */
final class NearbySymbol {
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final WordMotion wordMotion;

    NearbySymbol(Lisp lisp, Caret caret, Excursions excursions, WordMotion wordMotion) {
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.wordMotion = wordMotion;
    }

    /** Return (START . END) of the symbol at point, or nil. */
    @Defun
    Object findTagDefaultBounds() {
        long start = excursions.positionAfter(() -> wordMotion.skipSyntaxBackward("w_", null));
        long end = excursions.positionAfter(() -> wordMotion.skipSyntaxForward("w_", null));
        return start == end ? NIL : cons(start, end);
    }

    /** Return the text of the symbol at point, or nil. */
    @Defun
    @Nullable
    String findTagDefault() {
        return NearbySymbol_Calls.findTagDefaultBounds(lisp) instanceof Cons bounds
                ? caret.buffer().text(toLong(bounds.car), toLong(bounds.cdr))
                : null;
    }

    /** Return a regexp that matches the symbol at point as a whole symbol, or nil. */
    @Defun
    @Nullable
    String findTagDefaultAsSymbolRegexp() {
        String symbol = NearbySymbol_Calls.findTagDefault(lisp);
        return symbol == null ? null : "\\_<" + Regex.quote(symbol) + "\\_>";
    }
}
