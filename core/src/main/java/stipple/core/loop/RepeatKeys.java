package stipple.core.loop;

import static stipple.core.keymap.KeymapEditing_Calls.copyKeymap;
import static stipple.core.keymap.Keymaps_Calls.defineKey;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.loop.Messages_Calls.currentMessage;
import static stipple.core.loop.TransientMaps_Calls.setTransientMap;
import static stipple.core.window.WindowSelection_Calls.otherWindow;

import java.util.List;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Provides;
import stipple.core.keymap.KeyDescriptions;
import stipple.core.keymap.Keymaps;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** Repeating a command of several keys with one. */
@Feature("repeat")
@Provides
final class RepeatKeys {
    /** The keys that go on after `undo' in `repeat-mode'. */
    @Defmap(keys = "u = undo")
    static final String UNDO = "undo-repeat-map";

    /** The keys that go on after `other-window' in `repeat-mode'. */
    @Defmap(keys = "o = other-window")
    static final String OTHER_WINDOW = "other-window-repeat-map";

    /** The keys that go on resizing a window in `repeat-mode'. */
    @Defmap(
            keys = {
                "^ = enlarge-window",
                "} = enlarge-window-horizontally",
                "{ = shrink-window-horizontally",
                "v = shrink-window"
            })
    static final String RESIZE = "resize-window-repeat-map";

    /** The keys that go on moving by pages in `repeat-mode'. */
    @Defmap(keys = {"] = forward-page", "[ = backward-page"})
    static final String PAGES = "page-navigation-repeat-map";

    /** A key that only ends the repeating in `repeat-mode', or nil. */
    @Defvar
    static final String EXIT_KEY = "repeat-exit-key";

    /** The keymap that a command wants offered after it, in place of its `repeat-map' property; or nil. */
    @Defvar
    static final String PROPERTY = "repeat-map";

    /** Non-nil offers a command's repeating keys only if its own last key is one of them. Its property of this name, t or `no', overrides that. */
    @Defvar("t")
    static final String CHECK_KEY = "repeat-check-key";

    /** The function that is given the repeating keymap, to tell the user its keys. */
    @Defvar("repeat-echo-message")
    static final String ECHO_FUNCTION = "repeat-echo-function";

    /** The keys that go on after `next-error' in `repeat-mode'. */
    @Defmap(keys = {"n = next-error", "M-n = next-error", "p = previous-error", "M-p = previous-error"})
    static final String ERRORS = "next-error-repeat-map";

    private final Lisp lisp;
    private final Keymaps keymaps;
    private final Messages messages;
    private final KeyDescriptions keyDescriptions;

    RepeatKeys(Lisp lisp, Keymaps keymaps, Messages messages, KeyDescriptions keyDescriptions) {
        this.lisp = lisp;
        this.keymaps = keymaps;
        this.messages = messages;
        this.keyDescriptions = keyDescriptions;
    }

    /**
     * Toggle repeating commands by their last key alone: C-x o o o, C-x u u, C-x } } {, M-g n n.
     *
     * <p>A command takes part if its `repeat-map' property is a keymap, or a variable that holds one.
     */
    @MinorMode(global = true)
    void repeatMode(boolean on) {
        if (on) addHook(lisp, lisp.intern(CommandLoop.POST_COMMAND_HOOK), lisp.intern("repeat-post-hook"));
        else removeHook(lisp, lisp.intern(CommandLoop.POST_COMMAND_HOOK), lisp.intern("repeat-post-hook"));
        for (String name : List.of(UNDO, OTHER_WINDOW, RESIZE, PAGES, ERRORS))
            // The map for errors comes with a higher module, which may be absent.
            if (lisp.variables().findDefault(lisp.intern(name)) != null)
                for (KeyDescriptions.Row row : rows(keymaps.require(lisp.value(name))))
                    if (lisp.get(lisp.intern(row.command()), PROPERTY) == NIL)
                        lisp.put(lisp.intern(row.command()), PROPERTY, lisp.intern(name));
    }

    /** Go to the previous window. */
    @Command(keys = "other-window-repeat-map: O")
    void otherWindowBackward() {
        otherWindow(lisp, -1);
    }

    /** Offer the keys that repeat the command which has just run, if its own last key is among them. */
    @Defun
    void repeatPostHook() {
        Symbol command = lisp.value(CommandLoop.REAL_THIS_COMMAND) instanceof Symbol named ? named : NIL;
        Object property = lisp.isTrue(PROPERTY) ? lisp.value(PROPERTY) : lisp.get(command, PROPERTY);
        lisp.set(PROPERTY, NIL);
        if (property == NIL) return;
        Cons map = keymaps.require(property instanceof Symbol variable ? lisp.value(symbolName(variable)) : property);
        Object check = lisp.get(command, CHECK_KEY) != NIL ? lisp.get(command, CHECK_KEY) : lisp.value(CHECK_KEY);
        if (check != NIL
                && !isSymbol(check, "no")
                && keymaps.lookup(map, List.of(lisp.value(CommandLoop.LAST_COMMAND_EVENT)), false) == NIL) return;
        Object offered = copyKeymap(lisp, map);
        if (lisp.isTrue(EXIT_KEY)) defineKey(lisp, offered, lisp.value(EXIT_KEY), lisp.intern("ignore"));
        setTransientMap(lisp, offered);
        if (!lisp.isTrue(Keyboard.EXECUTING_MACRO)) lisp.funcall(lisp.value(ECHO_FUNCTION), map);
    }

    /** Show the keys of KEYMAP in the echo area, after any message that is there. */
    @Defun
    void repeatEchoMessage(Object keymap) {
        if (keymap == NIL) return;
        Cons map = keymaps.require(keymap);
        String hint = "Repeat with "
                + String.join(
                        ", ", rows(map).stream().map(KeyDescriptions.Row::keys).toList());
        Object shown = toLisp(currentMessage(lisp));
        messages.show(LispString.of(shown == NIL ? hint : shown + " [" + hint + "]"));
    }

    private List<KeyDescriptions.Row> rows(Cons map) {
        return keyDescriptions.rows(map, List.of(), map);
    }
}
