package stipple.app.writing.outline;

import static stipple.core.keymap.KeyNotation_Calls.kbd;
import static stipple.core.keymap.Keymaps_Calls.defineKey;
import static stipple.core.keymap.Keymaps_Calls.lookupKey;
import static stipple.core.lisp.builtin.ListFunctions_Calls.append;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.loop.CommandCalls_Calls.commandp;
import static stipple.core.mode.outline.OutlineFolding_Calls.outlineHideSublevels;
import static stipple.core.mode.outline.OutlineFolding_Calls.outlineShowAll;

import java.util.List;
import stipple.core.buffer.caret.Matching;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.mode.fontlock.FontLockOptions;
import stipple.core.mode.outline.Headings;
import stipple.core.mode.outline.OutlineMotion;

/** Outlines, as a major mode and as a minor mode for any other. */
@Feature("outline")
@Provides
final class OutlineModes {
    /** The keys that lead to the outline commands in `outline-minor-mode'. */
    @Defvar("\"\\C-c@\"")
    static final String PREFIX = "outline-minor-mode-prefix";

    /** Non-nil makes TAB and S-TAB on a heading fold it in `outline-minor-mode' too. */
    @Defvar(safe = "booleanp")
    static final String CYCLES = "outline-minor-mode-cycle";

    /** What an outline shows at first: nil for everything, a depth, or `outline-show-only-headings' or another function. */
    @Defvar(safe = "integerp")
    static final String DEFAULT_STATE = "outline-default-state";

    /** Headings of depth 1. */
    @Defface("((t :inherit font-lock-function-name-face))")
    static final String LEVEL_1 = "outline-1";
    /** Headings of depth 2. */
    @Defface("((t :inherit font-lock-variable-name-face))")
    static final String LEVEL_2 = "outline-2";
    /** Headings of depth 3. */
    @Defface("((t :inherit font-lock-keyword-face))")
    static final String LEVEL_3 = "outline-3";
    /** Headings of depth 4. */
    @Defface("((t :inherit font-lock-comment-face))")
    static final String LEVEL_4 = "outline-4";
    /** Headings of depth 5. */
    @Defface("((t :inherit font-lock-type-face))")
    static final String LEVEL_5 = "outline-5";
    /** Headings of depth 6. */
    @Defface("((t :inherit font-lock-constant-face))")
    static final String LEVEL_6 = "outline-6";
    /** Headings of depth 7. */
    @Defface("((t :inherit font-lock-builtin-face))")
    static final String LEVEL_7 = "outline-7";
    /** Headings of depth 8. */
    @Defface("((t :inherit font-lock-string-face))")
    static final String LEVEL_8 = "outline-8";

    /** The faces of headings, by depth. Deeper ones start again at the first. */
    @Defvar("[outline-1 outline-2 outline-3 outline-4 outline-5 outline-6 outline-7 outline-8]")
    static final String FACES = "outline-font-lock-faces";

    /** How `outline-mode' highlights. */
    @Defvar("((eval . (list (concat \"^\\\\(?:\" outline-regexp \"\\\\).*\") 0 '(outline-font-lock-face))))")
    static final String KEYWORDS = "outline-font-lock-keywords";

    private final Headings headings;
    private final Lisp lisp;
    private final Matching matching;

    OutlineModes(Lisp lisp, Headings headings, Matching matching) {

        this.headings = headings;
        this.lisp = lisp;
        this.matching = matching;
    }

    /** Edit an outline, whose headings start with stars. TAB on a heading folds it, S-TAB folds the buffer, and C-c leads to more. */
    @MajorMode(
            value = "Outline",
            parent = "text-mode",
            files = "\\.outline\\'",
            map = "<backtab> = outline-cycle-buffer")
    void outlineMode() {
        Object map = lisp.value("outline-mode-map");
        bindOnce(map, kbd(lisp, "C-c"), lisp.value(OutlineMotion.PREFIX_MAP));
        bindOnce(map, kbd(lisp, "TAB"), filtered("outline-cycle", "(outline-on-heading-p)"));
        lisp.setLocal(FontLockOptions.DEFAULTS, list(lisp.intern(KEYWORDS), true));
        lisp.setLocal(
                "imenu-generic-expression",
                list(list(NIL, "^\\(?:" + lisp.textValue(Headings.REGEXP) + "\\)[ \t]*\\(?9:.+\\)", 9)));
        for (String variable : List.of("paragraph-start", "paragraph-separate"))
            lisp.setLocal(variable, lisp.textValue(variable) + "\\|" + lisp.textValue(Headings.REGEXP));
        begin();
    }

    /** Fold and move by the headings that `outline-regexp' finds, with the commands after C-c @. */
    @MinorMode(lighter = " Outl")
    void outlineMinorMode(boolean on) {
        if (!on) {
            outlineShowAll(lisp);
            return;
        }
        Object map = lisp.value("outline-minor-mode-map");
        String cycles = "(and outline-minor-mode-cycle (outline-on-heading-p))";
        bindOnce(map, lisp.value(PREFIX), lisp.value(OutlineMotion.PREFIX_MAP));
        bindOnce(map, kbd(lisp, "TAB"), filtered("outline-cycle", cycles));
        bindOnce(map, kbd(lisp, "<backtab>"), filtered("outline-cycle-buffer", cycles));
        begin();
    }

    /** Leaves alone a key that the user has bound. */
    private void bindOnce(Object map, Object key, Object definition) {
        if (lookupKey(lisp, map, key) instanceof Cons || commandp(lisp, lookupKey(lisp, map, key))) return;
        defineKey(lisp, map, key, definition);
    }

    private Object filtered(String command, String condition) {
        return lisp.read("(menu-item \"\" " + command + " :filter (lambda (command) (and " + condition + " command)))");
    }

    private void begin() {
        addHook(lisp, lisp.intern("change-major-mode-hook"), lisp.intern("outline-show-all"), NIL, true);
        Object state = lisp.value(DEFAULT_STATE);
        if (state instanceof Long levels) outlineHideSublevels(lisp, levels);
        else if (state != NIL) lisp.funcall(state);
    }

    /** Show all the headings, and none of the bodies. */
    @Command
    void outlineShowOnlyHeadings() {
        outlineHideSublevels(lisp, Long.MAX_VALUE);
    }

    /** Return the face for the heading that has just been matched. */
    @Defun
    Object outlineFontLockFace() {
        List<Object> faces = toList(append(lisp, lisp.value(FACES), NIL));
        return faces.isEmpty()
                ? NIL
                : faces.get(Math.floorMod(headings.level(matching.matchStart(0)) - 1, faces.size()));
    }
}
