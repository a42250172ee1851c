package stipple.core.edit.macro;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toList;

import java.util.List;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.keymap.Events;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.Keyboard;

/** Moves keyboard macros, each with its counter and format, on to and off the ring. */
@Feature("kmacro")
final class MacroRing {
    private final Lisp lisp;

    MacroRing(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Return the last keyboard macro as (KEYS COUNTER FORMAT), or nil if there is none. */
    @Defun
    Object kmacroRingHead() {
        return lisp.isTrue(Keyboard.LAST_MACRO)
                ? list(
                        lisp.value(Keyboard.LAST_MACRO),
                        lisp.value(MacroCounter.COUNTER),
                        lisp.value(MacroCounter.FORMAT))
                : NIL;
    }

    /** Put ENTRY, or else the last keyboard macro, on `kmacro-ring'. */
    @Defun
    void kmacroPushRing(@Opt Object entry) {
        Object newest = entry == NIL ? MacroRing_Calls.kmacroRingHead(lisp) : entry;
        if (newest == NIL) return;
        List<Object> ring = toList(cons(newest, lisp.value(KeyboardMacros.RING)));
        lisp.set(
                KeyboardMacros.RING,
                ring.subList(0, Math.max(0, Math.min(ring.size(), lisp.intValue(KeyboardMacros.RING_MAX)))));
    }

    /** Make ENTRY, a (KEYS COUNTER FORMAT), the last keyboard macro. */
    @Defun
    void kmacroSplitRingElement(Object entry) {
        lisp.set(Keyboard.LAST_MACRO, car(entry));
        lisp.set(MacroCounter.COUNTER, cadr(entry));
        lisp.set(MacroCounter.FORMAT, nth(2, entry));
    }

    /** Take the newest entry off `kmacro-ring' and return it. Unless RAW, it becomes the last keyboard macro. */
    @Defun({"kmacro-pop-ring", "kmacro-pop-ring1"})
    Object kmacroPopRing(@Opt boolean raw) {
        if (!(lisp.value(KeyboardMacros.RING) instanceof Cons ring)) return NIL;
        if (!raw) MacroRing_Calls.kmacroSplitRingElement(lisp, ring.car);
        lisp.set(KeyboardMacros.RING, ring.cdr);
        return ring.car;
    }

    /** Show the keys of the keyboard macro before the last one. */
    @Command(name = "kmacro-view-ring-2nd")
    void kmacroViewRing2nd() {
        if (!lisp.isTrue(KeyboardMacros.RING)) throw LispError.userError("Only one keyboard macro defined");
        lisp.message("2nd macro: " + MacroNotation.describe(Events.of(car(car(lisp.value(KeyboardMacros.RING))))));
    }
}
