package stipple.core.edit.mode;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.edit.transform.WhitespaceCommands_Calls.whitespaceCleanup;
import static stipple.core.lisp.builtin.StringFunctions_Calls.concat;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Texts.WHITESPACE;
import static stipple.core.lisp.value.Texts.isOneOf;
import static stipple.core.lisp.value.Texts.repeat;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Provides;
import stipple.core.edit.transform.BlankFault;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Showing spaces, tabs and the ends of lines. */
@Feature("whitespace")
@Provides
final class VisibleWhitespace {
    /**
     * What `whitespace-mode' shows and `whitespace-cleanup' mends. `space-mark', `tab-mark' and `newline-mark' put signs in
     * their places. With `face', these are coloured: `spaces', `tabs', and `lines' or `lines-tail' for long lines;
     * and the faults `trailing', `empty', `indentation', `space-before-tab' and `space-after-tab'. The last three follow
     * `indent-tabs-mode', unless ::tab or ::space is added to the name.
     */
    @Defvar(
            "(face tabs spaces trailing lines space-before-tab indentation empty space-after-tab space-mark tab-mark newline-mark)")
    static final String STYLE = "whitespace-style";

    /** The column past which `whitespace-mode' takes a line to be too long; nil means `fill-column'. */
    @Defvar(value = "80", safe = "integerp")
    static final String LINE_COLUMN = "whitespace-line-column";

    /** Spaces in `whitespace-mode'. */
    @Defface("((t :inherit shadow))")
    static final String SPACE = "whitespace-space";

    /** Tabs in `whitespace-mode'. */
    @Defface("((t :inherit shadow))")
    static final String TAB = "whitespace-tab";

    /** The sign for the end of a line in `whitespace-mode'. */
    @Defface("((t :inherit shadow))")
    static final String NEWLINE = "whitespace-newline";

    /** Blanks at the end of a line in `whitespace-mode'. */
    @Defface("((((class color)) :background \"red\" :foreground \"yellow\") (t :inverse-video t))")
    static final String TRAILING = "whitespace-trailing";

    /** Lines that are too long in `whitespace-mode'. */
    @Defface("((((class color)) :foreground \"magenta\") (t :underline t))")
    static final String LINE = "whitespace-line";

    /** No-break spaces in `whitespace-mode'. */
    @Defface("((t :inherit shadow))")
    static final String HSPACE = "whitespace-hspace";

    /** Spaces before a tab in `whitespace-mode'. */
    @Defface("((((class color)) :background \"DarkOrange\" :foreground \"firebrick\") (t :inverse-video t))")
    static final String BEFORE_TAB = "whitespace-space-before-tab";

    /** A tab's width of spaces after a tab in `whitespace-mode'. */
    @Defface("((((class color)) :background \"yellow\" :foreground \"firebrick\") (t :inverse-video t))")
    static final String AFTER_TAB = "whitespace-space-after-tab";

    /** Indentation that goes against `indent-tabs-mode' in `whitespace-mode'. */
    @Defface("((((class color)) :background \"yellow\" :foreground \"firebrick\") (t :inverse-video t))")
    static final String INDENTATION = "whitespace-indentation";

    /** Blank lines at the ends of the buffer in `whitespace-mode'. */
    @Defface("((((class color)) :background \"yellow\" :foreground \"firebrick\" :extend t) (t :inverse-video t))")
    static final String EMPTY = "whitespace-empty";

    /** The signs of `whitespace-mode', as (STYLE CHARACTER SIGN...). A SIGN is a vector of characters, and the first is used. */
    @Defvar(
            "((space-mark 32 [183] [46]) (space-mark 160 [164] [95]) (newline-mark 10 [36 10]) (tab-mark 9 [187 9] [92 9]))")
    static final String SIGNS = "whitespace-display-mappings";

    /** The major modes that `global-whitespace-mode' applies to: t for all, a list, or a list that starts with `not'. */
    @Defvar("t")
    static final String GLOBAL_MODES = "whitespace-global-modes";

    /** What else `whitespace-mode' does: a list of `cleanup', to tidy the buffer when turned on, and `auto-cleanup', to tidy it at each save. */
    @Defvar
    static final String ACTION = "whitespace-action";

    private static final int NO_BREAK_SPACE = 0xA0;
    private static final String NAME = "whitespace";

    private final Decorations decorations;
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Excursions excursions;
    private final LineColumns lineColumns;

    VisibleWhitespace(
            Lisp lisp,
            Decorations decorations,
            Buffers buffers,
            Caret caret,
            Excursions excursions,
            LineColumns lineColumns) {

        this.decorations = decorations;
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.excursions = excursions;
        this.lineColumns = lineColumns;
    }

    /** Toggle showing blanks, the ends of lines and overlong lines, as `whitespace-style' says. */
    @MinorMode(lighter = " ws")
    void whitespaceMode(boolean on) {
        decorations.show(NAME, this::decorate, on);
        Symbol saving = lisp.intern("before-save-hook");
        if (on) addHook(lisp, saving, lisp.intern("whitespace-write-file-hook"), NIL, true);
        else removeHook(lisp, saving, lisp.intern("whitespace-write-file-hook"), true);
        if (on && acts("cleanup")) whitespaceCleanup(lisp);
    }

    /** Toggle `whitespace-mode' in every buffer that visits a file. */
    @MinorMode(global = true)
    void globalWhitespaceMode(boolean on) {
        if (on) addHook(lisp, lisp.intern("find-file-hook"), lisp.intern("whitespace-turn-on-if-enabled"));
        else removeHook(lisp, lisp.intern("find-file-hook"), lisp.intern("whitespace-turn-on-if-enabled"));
        for (Buffer buffer : buffers.all()) {
            try (Restore current = buffers.select(buffer)) {
                if (!on) VisibleWhitespace_Calls.whitespaceMode(lisp, -1);
                else if (lisp.isTrue(Buffers.FILE_NAME)) VisibleWhitespace_Calls.whitespaceTurnOnIfEnabled(lisp);
            }
        }
    }

    /** Turn `whitespace-mode' on if `whitespace-global-modes' allows it here. */
    @Defun
    void whitespaceTurnOnIfEnabled() {
        Object modes = lisp.value(GLOBAL_MODES);
        boolean excludes = modes instanceof Cons first && isSymbol(first.car, "not");
        if (modes == T || excludes != (derivedModeP(lisp, toArray(excludes ? cdr(modes) : modes)) != NIL))
            VisibleWhitespace_Calls.whitespaceMode(lisp, 1);
    }

    /** Tidy the buffer if `whitespace-action' has `auto-cleanup'. */
    @Defun
    void whitespaceWriteFileHook() {
        if (acts("auto-cleanup")) whitespaceCleanup(lisp);
    }

    private boolean acts(String action) {
        return memq(lisp.intern(action), lisp.value(ACTION)) != NIL && !lisp.isTrue(EditPath.READ_ONLY);
    }

    private void decorate(long from, long to) {
        long runEnd = 0;
        String fault = "";
        for (long at = from; at < to; at++) {
            int c = caret.buffer().charAfter(at);
            if (at == caret.buffer().begin() || caret.buffer().charBefore(at) == '\n') markLongLine(at, to);
            if (c == '\n') markNewline(at);
            if (c == NO_BREAK_SPACE) markBlank(at, c, shows("spaces") ? HSPACE : "");
            if (!isOneOf(c, BLANKS)) continue;
            if (at >= runEnd) {
                runEnd = caret.skipForward(at, BLANKS);
                fault = faultOf(caret.skipBackward(at, BLANKS), runEnd);
            }
            markBlank(
                    at,
                    c,
                    !fault.isEmpty() ? fault : shows(c == ' ' ? "spaces" : "tabs") ? c == ' ' ? SPACE : TAB : "");
        }
        if (shows("face") && shows("empty")) markEmptyEnds(from, to);
    }

    private String faultOf(long start, long end) {
        if (caret.isBlankToLineEnd(end) && shows("trailing")) return TRAILING;
        BlankFault fault = BlankFault.find(lisp, caret.buffer(), start, end);
        return fault == null ? "" : "whitespace-" + fault.style();
    }

    private void markEmptyEnds(long from, long to) {
        long head = Math.min(to, caret.buffer().lineStart(caret.skipForward(caret.pointMin(), WHITESPACE)));
        long tail = Math.max(from, caret.buffer().lineStart(caret.skipBackward(caret.pointMax(), WHITESPACE), 1));
        if (from < head) decorations.add(NAME, from, head, "face", faceNamed(EMPTY));
        if (tail < to) decorations.add(NAME, tail, to, "face", faceNamed(EMPTY));
    }

    private void markNewline(long position) {
        String sign = signOf('\n').replace("\n", "");
        if (!sign.isEmpty()) decorations.add(NAME, position, position + 1, "before-string", faced(sign, NEWLINE));
    }

    private void markBlank(long position, int c, String wanted) {
        String face = shows("face") ? wanted : "";
        if (!face.isEmpty()) decorations.add(NAME, position, position + 1, "face", faceNamed(face));
        String sign = signOf(c);
        if (sign.isEmpty()) return;
        if (sign.endsWith("\t"))
            sign = sign.replace(
                    "\t",
                    repeat(
                            " ",
                            lineColumns.columnAt(position + 1) - lineColumns.columnAt(position) - sign.length() + 1));
        decorations.add(
                NAME, position, position + 1, "display", face.isEmpty() ? LispString.of(sign) : faced(sign, face));
    }

    private String signOf(int c) {
        for (Object entry : toArray(lisp.value(SIGNS)))
            if (cadr(entry).equals((long) c) && shows(symbolName(car(entry))))
                return toText(concat(lisp, nth(2, entry)));
        return "";
    }

    private void markLongLine(long start, long limit) {
        if (!shows("face") || !(shows("lines") || shows("lines-tail"))) return;
        long tail = excursions.positionAfter(() -> {
            caret.goTo(start);
            lineColumns.moveToColumn(lisp.longValue(lisp.isTrue(LINE_COLUMN) ? LINE_COLUMN : "fill-column"));
        });
        long end = Math.min(limit, caret.buffer().lineEnd(start));
        if (tail < end) decorations.add(NAME, shows("lines") ? start : tail, end, "face", faceNamed(LINE));
    }

    /** Each face has a variable of its name, which may name another. */
    private Object faceNamed(String name) {
        return lisp.value(name);
    }

    private boolean shows(String style) {
        return memq(lisp.intern(style), lisp.value(STYLE)) != NIL;
    }

    private Object faced(String text, String face) {
        return propertize(lisp, text, lisp.intern("face"), faceNamed(face));
    }
}
