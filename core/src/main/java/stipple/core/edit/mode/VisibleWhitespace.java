package stipple.core.edit.mode;

import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Texts.isOneOf;
import static stipple.core.lisp.value.Texts.repeat;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.memq;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.declare.Defface;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Showing spaces, tabs and the ends of lines. */
@Feature("whitespace")
@Provides
final class VisibleWhitespace {
    /**
     * What `whitespace-mode' shows: a list of `space-mark', `tab-mark' and `newline-mark' for signs in their places, and with
     * `face', any of `spaces', `tabs', `trailing', and `lines' or `lines-tail' for lines that are too long.
     */
    @Defvar("(face tabs spaces trailing lines space-mark tab-mark newline-mark)")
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
    }

    /** Toggle `whitespace-mode' in every buffer that visits a file. */
    @MinorMode(global = true)
    void globalWhitespaceMode(boolean on) {
        if (on) addHook(lisp, lisp.intern("find-file-hook"), lisp.intern("whitespace-mode"));
        else removeHook(lisp, lisp.intern("find-file-hook"), lisp.intern("whitespace-mode"));
        for (Buffer buffer : buffers.all()) {
            try (Restore current = buffers.select(buffer)) {
                if (!on || lisp.isTrue(Buffers.FILE_NAME)) VisibleWhitespace_Calls.whitespaceMode(lisp, on ? 1 : -1);
            }
        }
    }

    private void decorate(long from, long to) {
        long blanksEnd = 0;
        for (long at = from; at < to; at++) {
            int c = caret.buffer().charAfter(at);
            if (at == caret.buffer().begin() || caret.buffer().charBefore(at) == '\n') markLongLine(at, to);
            if (c == '\n' && shows("newline-mark"))
                decorations.add(NAME, at, at + 1, "before-string", faced("$", NEWLINE));
            if (!isOneOf(c, BLANKS)) continue;
            if (at >= blanksEnd) blanksEnd = caret.skipForward(at, BLANKS);
            markBlank(at, c == ' ', caret.isBlankToLineEnd(blanksEnd));
        }
    }

    private void markBlank(long position, boolean space, boolean trails) {
        String face = !shows("face")
                ? ""
                : trails && shows("trailing") ? TRAILING : shows(space ? "spaces" : "tabs") ? space ? SPACE : TAB : "";
        if (!face.isEmpty()) decorations.add(NAME, position, position + 1, "face", lisp.intern(face));
        if (!shows(space ? "space-mark" : "tab-mark")) return;
        String sign = space
                ? "·"
                : "»" + repeat(" ", lineColumns.columnAt(position + 1) - lineColumns.columnAt(position) - 1);
        decorations.add(
                NAME, position, position + 1, "display", face.isEmpty() ? LispString.of(sign) : faced(sign, face));
    }

    private void markLongLine(long start, long limit) {
        if (!shows("face") || !(shows("lines") || shows("lines-tail"))) return;
        long tail = excursions.positionAfter(() -> {
            caret.goTo(start);
            lineColumns.moveToColumn(lisp.longValue(lisp.isTrue(LINE_COLUMN) ? LINE_COLUMN : "fill-column"));
        });
        long end = Math.min(limit, caret.buffer().lineEnd(start));
        if (tail < end) decorations.add(NAME, shows("lines") ? start : tail, end, "face", lisp.intern(LINE));
    }

    private boolean shows(String style) {
        return memq(lisp.intern(style), lisp.value(STYLE)) != NIL;
    }

    private Object faced(String text, String face) {
        return propertize(lisp, text, lisp.intern("face"), lisp.intern(face));
    }
}
