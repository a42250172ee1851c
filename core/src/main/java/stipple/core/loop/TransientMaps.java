package stipple.core.loop;

import static stipple.core.keymap.Keymaps_Calls.makeComposedKeymap;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;

import java.util.ArrayList;
import java.util.List;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.keymap.ActiveKeymaps;
import stipple.core.keymap.Keymaps;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.window.Screen;
import stipple.core.window.Windows;

/** Keymaps that take the next key, or the next few, before all others. */
public final class TransientMaps {
    private final Lisp lisp;
    private final Keymaps keymaps;
    private final Keyboard keyboard;
    private final Failures failures;
    private final Windows windows;

    /** Those of one terminal, newest first. */
    private static final class Active {
        final List<Transient> maps = new ArrayList<>();
    }

    /** The layer is the keymap composed over what was in force before. */
    private record Transient(Screen screen, Cons map, Cons layer, Object keep, Object onExit) {}

    TransientMaps(Lisp lisp, Keymaps keymaps, Keyboard keyboard, Failures failures, Windows windows) {
        this.lisp = lisp;
        this.keymaps = keymaps;
        this.keyboard = keyboard;
        this.failures = failures;
        this.windows = windows;
    }

    /**
     * Look the next key up in MAP first. If KEEP is t, go on so while the keys are in MAP; if it is a function, while
     * that returns non-nil. Then call ON-EXIT. Return a function that ends it early.
     */
    @Defun
    public Object setTransientMap(Object map, @Opt Object keep, Object onExit) {
        Cons keymap = map == NIL ? keymaps.makeSparseKeymap(NIL) : keymaps.require(map);
        Cons layer = makeComposedKeymap(lisp, list(keymap, lisp.value(ActiveKeymaps.OVERRIDING_TERMINAL_MAP)));
        Transient entry = new Transient(windows.screen(), keymap, layer, keep, onExit);
        lisp.set(ActiveKeymaps.OVERRIDING_TERMINAL_MAP, layer);
        activeOn(windows.screen()).add(0, entry);
        return JavaFunction.running("exit-transient-map", () -> end(entry));
    }

    void beforeCommand() {
        for (Transient entry : List.copyOf(activeOn(windows.screen()))) {
            LispError failure = failures.attempt(() -> {
                if (!stays(entry)) end(entry);
            });
            if (failure == null) continue;
            end(entry);
            lisp.message("Error in a transient keymap: " + failure.message(lisp));
        }
    }

    private boolean stays(Transient entry) {
        if (entry.keep != T) return entry.keep != NIL && lisp.funcall(entry.keep) != NIL;
        Object binding = keymaps.lookup(entry.map, keyboard.commandKeys(), false);
        return binding != NIL
                && (binding == lisp.value(CommandLoop.THIS_COMMAND)
                        || binding == lisp.value(CommandLoop.ORIGINAL_COMMAND));
    }

    private void end(Transient entry) {
        List<Transient> active = activeOn(entry.screen);
        if (!active.remove(entry)) return;
        Object below = nth(2, entry.layer);
        if (lisp.value(ActiveKeymaps.OVERRIDING_TERMINAL_MAP) == entry.layer)
            lisp.set(ActiveKeymaps.OVERRIDING_TERMINAL_MAP, below);
        for (Transient other : active)
            if (cddr(other.layer) instanceof Cons link && link.car == entry.layer) link.car = below;
        // Someone may have saved the layer to restore it later; by then it must have no keys of its own.
        ((Cons) entry.layer.cdr).car = NIL;
        if (entry.onExit != NIL) lisp.funcall(entry.onExit);
    }

    private static List<Transient> activeOn(Screen screen) {
        return screen.attachment(Active.class, Active::new).maps;
    }
}
