package stipple.core.edit.search;

import static stipple.core.keymap.Keymaps_Calls.lookupKey;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.loop.Keyboard_Calls.thisCommandKeysVector;

import java.util.List;
import java.util.Map;
import java.util.Set;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.keymap.Events;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.CommandLoop;
import stipple.core.loop.Keyboard;
import stipple.core.loop.ThisCommand;
import stipple.core.text.Chars;

/** Decides what a key that is not in its keymap does to an incremental search. */
@Feature("isearch")
final class IsearchKeys {
    /** Non-nil lets scrolling commands run without ending an incremental search. */
    @Defvar
    static final String ALLOW_SCROLL = "isearch-allow-scroll";
    /** Non-nil makes M-<, M->, C-v and M-v go to the first, last, next screen's and previous screen's match. */
    @Defvar
    static final String ALLOW_MOTION = "isearch-allow-motion";

    /** Non-nil makes a motion by characters, words, expressions or to the line's end add the text passed to the search. */
    @Defvar
    static final String YANK_ON_MOVE = "isearch-yank-on-move";

    /** Non-nil lets a prefix argument be typed without ending an incremental search. */
    @Defvar("t")
    static final String ALLOW_PREFIX = "isearch-allow-prefix";
    /** What any other key does: t ends the search, `edit' edits its text, `append' adds the key to it, and nil leaves it running. */
    @Defvar("t")
    static final String EXIT_OPTION = "search-exit-option";

    private static final Set<String> PREFIXES =
            Set.of("universal-argument", "universal-argument-more", "digit-argument", "negative-argument");
    private static final Set<String> SCROLLING = Set.of(
            "scroll-up-command",
            "scroll-down-command",
            "recenter-top-bottom",
            "recenter",
            "mwheel-scroll",
            "scroll-other-window");

    private static final Map<String, String> MOTIONS = Map.of(
            "beginning-of-buffer",
            "isearch-beginning-of-buffer",
            "end-of-buffer",
            "isearch-end-of-buffer",
            "scroll-up-command",
            "isearch-next-screen",
            "scroll-down-command",
            "isearch-previous-screen");
    private static final Map<String, String> YANKS = Map.of(
            "forward-char",
            "isearch-yank-char",
            "right-char",
            "isearch-yank-char",
            "forward-word",
            "isearch-yank-word",
            "right-word",
            "isearch-yank-word",
            "forward-sexp",
            "isearch-yank-symbol-or-char",
            "move-end-of-line",
            "isearch-yank-line",
            "backward-char",
            "isearch-del-char",
            "left-char",
            "isearch-del-char");

    private final Lisp lisp;
    private final Isearch isearch;
    private final IsearchPrompt prompt;
    private final ThisCommand thisCommand;
    private final Keyboard keyboard;

    IsearchKeys(Lisp lisp, Isearch isearch, IsearchPrompt prompt, ThisCommand thisCommand, Keyboard keyboard) {
        this.lisp = lisp;
        this.isearch = isearch;
        this.prompt = prompt;
        this.thisCommand = thisCommand;
        this.keyboard = keyboard;
    }

    /** End the search before a command that is not its own. One with an `isearch-scroll' property counts as scrolling. */
    @Defun
    void isearchPreCommandHook() {
        if (!isearch.isRunning()) return;
        prompt.setNote("");
        Object keys = thisCommandKeysVector(lisp);
        Object own = lookupKey(lisp, lisp.value(Isearch.MAP), keys);
        if (own != NIL && !(own instanceof Long)) return;
        Object command = lisp.value(CommandLoop.THIS_COMMAND);
        String name = symbolName(command);
        String standIn = lisp.isTrue(ALLOW_MOTION) ? MOTIONS.get(name) : null;
        if (standIn == null && lisp.isTrue(YANK_ON_MOVE)) standIn = YANKS.get(name);
        boolean scrolls = SCROLLING.contains(name)
                || (command instanceof Symbol symbol && lisp.get(symbol, "isearch-scroll") != NIL);
        if (standIn != null) thisCommand.countAs(standIn);
        else if (!name.equals("ignore")
                && !(PREFIXES.contains(name) && lisp.isTrue(ALLOW_PREFIX))
                && !(scrolls && lisp.isTrue(ALLOW_SCROLL))) leave(Events.of(keys));
    }

    /** Put EVENTS back, to be read as the next input. */
    @Defun
    void isearchUnread(Object... events) {
        keyboard.unread(List.of(events));
    }

    private void leave(List<Object> keys) {
        Object option = lisp.value(EXIT_OPTION);
        if (isSymbol(option, "edit")) {
            keyboard.unread(keys);
            thisCommand.countAs("isearch-edit-string");
        } else if (isSymbol(option, "append")
                && keys.size() == 1
                && keys.get(0) instanceof Long key
                && key <= Chars.MAX) {
            thisCommand.countAs("isearch-printing-char");
        } else if (option != NIL) {
            isearch.finish(true);
        }
    }
}
