package stipple.app.desk.calc.stack;

import static stipple.core.buffer.primitives.BufferState_Calls.bufferDisableUndo;
import static stipple.core.keymap.ActiveKeymaps_Calls.useLocalMap;
import static stipple.core.lisp.library.Features_Calls.require;
import static stipple.core.lisp.value.Values.T;

import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.lisp.runtime.Lisp;

/** The major modes of Calc's two buffers. Their keys come from a table when Calc is first used. */
@Feature("calc")
final class CalcModes {
    private final Lisp lisp;

    CalcModes(Lisp lisp) {
        this.lisp = lisp;
    }

    /**
     * Major mode of Calc's stack. Type numbers, with RET between them, and then an operator; or type ' and a formula. U
     * undoes, ? lists more keys, a prefix such as a or v lists its own after ?, and q quits.
     */
    @MajorMode("Calculator")
    void calcMode() {
        prepare();
    }

    /** Major mode of Calc's trail. It has the keys of the stack; t y copies the value of the marked line there. */
    @MajorMode(value = "Calc Trail", name = "calc-trail-mode")
    void calcTrailMode() {
        prepare();
        useLocalMap(lisp, lisp.value("calc-mode-map"));
        lisp.setLocal("header-line-format", "--- Calc Trail ---");
    }

    private void prepare() {
        require(lisp, lisp.intern("calc"));
        bufferDisableUndo(lisp);
        lisp.setLocal("buffer-read-only", T);
        lisp.setLocal("truncate-lines", T);
    }
}
