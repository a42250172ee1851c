package stipple.core.mode.imenu;

import static stipple.core.display.ModeLines_Calls.forceModeLineUpdate;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.addToList;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.Timers_Calls.cancelTimer;
import static stipple.core.loop.Timers_Calls.runWithIdleTimer;
import static stipple.core.mode.imenu.Imenu_Calls.imenuMakeIndexAlist;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;

/** Showing in the mode line which definition point is in. */
@Feature("which-func")
@Provides
final class CurrentDefinition {
    /** What `which-function-mode' shows in this buffer's mode line. */
    @Defvar(local = true)
    static final String SHOWN = "which-func-current";

    /** `which-function-mode' leaves out buffers with more characters than this. */
    @Defvar("500000")
    static final String LARGEST = "which-func-maxout";

    private static final double IDLE_SECONDS = 0.5;

    private final Lisp lisp;
    private final Caret caret;

    private Object timer = NIL;

    /** A buffer's definitions by position, and the change that they were found after. */
    private static final class Definitions {
        final TreeMap<Long, String> names = new TreeMap<>();
        long tick = -1;
    }

    CurrentDefinition(Lisp lisp, Caret caret) {
        this.lisp = lisp;
        this.caret = caret;
    }

    /** Toggle showing in the mode line the name of the definition that point is in, as `imenu' knows it. */
    @MinorMode(global = true, name = "which-function-mode")
    void whichFunctionMode(boolean on) {
        if (timer != NIL) cancelTimer(lisp, timer);
        timer = on ? runWithIdleTimer(lisp, IDLE_SECONDS, T, lisp.intern("which-func-update")) : NIL;
        addToList(
                lisp,
                lisp.intern("mode-line-misc-info"),
                lisp.read("(which-function-mode (which-func-current (\"[\" which-func-current \"] \")))"));
    }

    /** Bring the name in the mode line up to date. */
    @Defun
    void whichFuncUpdate() {
        lisp.set(
                SHOWN,
                caret.buffer().size() > lisp.longValue(LARGEST) ? null : CurrentDefinition_Calls.whichFunction(lisp));
        forceModeLineUpdate(lisp);
    }

    /** Return the name of the last definition that starts at or before point, or nil. */
    @Defun
    @Nullable
    String whichFunction() {
        Definitions known = caret.buffer().attachment(Definitions.class, unused -> new Definitions());
        if (known.tick != caret.buffer().contents().charsTick()) {
            known.tick = caret.buffer().contents().charsTick();
            known.names.clear();
            collect(imenuMakeIndexAlist(lisp, true), known.names);
        }
        Map.Entry<Long, String> last = known.names.floorEntry(caret.lineEnd());
        return last == null ? null : last.getValue();
    }

    private static void collect(Object index, Map<Long, String> names) {
        for (Object entry : toArray(index)) {
            if (Imenu.isSubmenu(entry)) {
                collect(cdr(entry), names);
                continue;
            }
            Object place = cdr(entry) instanceof Cons rest ? rest.car : cdr(entry);
            names.put(place instanceof Marker marker ? marker.position() : toLong(place), toText(car(entry)));
        }
    }
}
