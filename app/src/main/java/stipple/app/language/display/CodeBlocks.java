package stipple.app.language.display;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.buffer.syntax.Parsing_Calls.forwardComment;
import static stipple.core.edit.motion.ExpressionMotion_Calls.forwardSexp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toArray;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.buffer.caret.Matching;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.buffer.syntax.ParseState;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;

/** Finds the blocks that can be folded: by brackets, by a mode's own regexps, or by indentation. */
@Feature("hideshow")
final class CodeBlocks {
    /**
     * How to find blocks in a mode, as (MODE START END COMMENT-START FORWARD). START and END are regexps for a block's
     * ends, and FORWARD is a function that moves over a count of blocks.
     */
    @Defvar
    static final String SPECIAL_MODES = "hs-special-modes-alist";
    /** The modes in which a block is a line and those below it that are indented further. */
    @Defvar(
            "(python-mode yaml-mode ruby-mode lua-mode sh-mode ada-mode cmake-mode makefile-mode nxml-mode sgml-mode latex-mode)")
    static final String INDENTED_MODES = "hs-indented-modes";

    /** Folding hides from the end of the line of {@code opened} up to {@code closing}. */
    record Block(long start, long opened, long closing, long end, boolean comment) {}

    private final Lisp lisp;
    private final Caret caret;
    private final Matching matching;
    private final SyntaxContext syntax;
    private final LineColumns columns;
    private final Excursions excursions;

    CodeBlocks(
            Lisp lisp,
            Caret caret,
            Matching matching,
            SyntaxContext syntax,
            LineColumns columns,
            Excursions excursions) {
        this.lisp = lisp;
        this.caret = caret;
        this.matching = matching;
        this.syntax = syntax;
        this.columns = columns;
        this.excursions = excursions;
    }

    private Object special() {
        return cdr(assq(lisp.value("major-mode"), lisp.value(SPECIAL_MODES)));
    }

    private boolean isIndented() {
        return special() == NIL && derivedModeP(lisp, toArray(lisp.value(INDENTED_MODES))) != NIL;
    }

    private Object opening() {
        Object given = car(special());
        if (given != NIL) return given instanceof Cons pair ? pair.car : given;
        return derivedModeP(
                                lisp,
                                lisp.intern("lisp-data-mode"),
                                lisp.intern("lisp-mode"),
                                lisp.intern("emacs-lisp-mode"))
                        != NIL
                ? "\\s("
                : derivedModeP(lisp, lisp.intern("json-mode")) != NIL ? "[{[]" : "{";
    }

    /** The block that opens exactly here, or null. */
    private @Nullable Block startingAt(long position) {
        caret.goTo(position);
        if (isIndented()) return indentedFrom(position);
        if (!matching.lookingAt(opening())) return null;
        long opened = matching.matchEnd(0);
        if (syntax.inStringOrComment(position)) return null;
        Object forward = nth(3, special());
        caret.goTo(position);
        if (!lisp.succeeds("scan-error", () -> {
            if (forward == NIL) forwardSexp(lisp, 1);
            else lisp.funcall(forward, 1);
        })) return null;
        long end = caret.point();
        if (cadr(special()) == NIL) return new Block(position, opened, end - 1, end, false);
        return new Block(
                position, opened, matching.searchBackward(cadr(special()), opened) ? caret.point() : end, end, false);
    }

    private @Nullable Block indentedFrom(long position) {
        if (caret.isBlankToLineEnd(caret.lineStart()) || syntax.inStringOrComment(caret.lineStart())) return null;
        long base = columns.indentation();
        long opened = caret.lineEnd();
        long end = opened;
        for (caret.forwardLine(1); !caret.atBufferEnd(); caret.forwardLine(1)) {
            lisp.pollQuit();
            if (caret.isBlankToLineEnd(caret.point())) continue;
            if (columns.indentation() <= base && !syntax.inStringOrComment(caret.point())) break;
            end = caret.lineEnd();
        }
        return end > opened ? new Block(position, opened, end, end, false) : null;
    }

    /** The innermost block that starts at the position or holds it. */
    @Nullable
    Block around(long position) {
        Block[] found = {null};
        excursions.keepingPoint(() -> {
            for (long at = isIndented() ? caret.buffer().lineStart(position) : position;
                    at > 0 && found[0] == null;
                    at = startBefore(at)) {
                lisp.pollQuit();
                Block block = startingAt(at);
                if (block != null && (block.end > position || (block.end == position && isIndented())))
                    found[0] = block;
            }
        });
        return found[0];
    }

    private long startBefore(long position) {
        caret.goTo(position);
        if (isIndented()) return position > caret.pointMin() ? caret.buffer().lineStart(position - 1) : 0;
        if (special() != NIL) return matching.searchBackward(opening(), caret.pointMin()) ? caret.point() : 0;
        return Math.max(0, syntax.stateAt(position).listStart());
    }

    /** The outermost blocks between the positions, with the comments among them if those are wanted. */
    List<Block> between(long from, long to, boolean withComments) {
        List<Block> found = new ArrayList<>();
        String starts = isIndented() ? "^[ \t]*[^ \t\n]" : opening().toString();
        boolean comments = withComments && lisp.isTrue("comment-start-skip");
        String wanted = comments ? "\\(?:" + lisp.textValue("comment-start-skip") + "\\)\\|" + starts : starts;
        excursions.keepingPoint(() -> {
            for (caret.goTo(from); caret.point() < to && matching.searchForward(wanted, to); ) {
                lisp.pollQuit();
                long start = matching.matchStart(0);
                long after = Math.max(start + 1, caret.point());
                Block block = comments ? commentsAt(caret.skipForward(start, " \t")) : null;
                if (block == null) block = startingAt(start);
                if (block != null) found.add(block);
                caret.goTo(block == null ? after : Math.max(after, block.end));
            }
        });
        return found;
    }

    /** The comments in a row that start at the position or hold it, if the first begins its line. */
    @Nullable
    Block commentsAt(long position) {
        Buffer buffer = caret.buffer();
        ParseState state = syntax.stateAt(position);
        if (state.inString()) return null;
        long start = state.inComment() ? state.constructStart() : position;
        if (caret.skipBackward(start, " \t") != buffer.lineStart(start) || !opensComment(start)) return null;
        while (buffer.lineStart(start) > buffer.begin()) {
            long above = caret.skipForward(buffer.lineStart(start, -1), " \t");
            if (!opensComment(above) || syntax.inStringOrComment(above)) break;
            start = above;
        }
        long first = start;
        long end = caret.skipBackward(
                excursions.positionAfter(() -> {
                    caret.goTo(first);
                    forwardComment(lisp, buffer.size());
                }),
                " \t\n\f");
        return end > start ? new Block(start, start, end, end, true) : null;
    }

    private boolean opensComment(long position) {
        if (caret.isBlankToLineEnd(position)) return false;
        return excursions.positionAfter(() -> {
                    caret.goTo(position);
                    if (!forwardComment(lisp, 1)) caret.goTo(position);
                })
                > position;
    }
}
