package stipple.core.edit.fill;

import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.T;
import static stipple.core.lisp.Values.symbolName;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.edit.EditingCommands;
import stipple.core.edit.indent.LineIndentation;
import stipple.core.edit.motion.SentenceMotion;
import stipple.core.lisp.Lisp;
import stipple.core.text.Rope;

/** Placing a line between the margins, and evening out the spaces in it. */
final class Justification extends EditingCommands {
    /** How filled lines are placed: `left', `right', `center' or `full'; or `none' to leave text unfilled. */
    @Defvar(value = "left", local = true, safe = "symbolp")
    static final String DEFAULT = "default-justification";
    /** Non-nil makes filling keep two spaces after a colon. */
    @Defvar(safe = "booleanp")
    static final String COLON_DOUBLE_SPACE = "colon-double-space";

    private final LineIndentation indentation;
    private final LineBreaks breaks;

    Justification(Lisp lisp, LineIndentation indentation, LineBreaks breaks) {
        super(lisp);
        this.indentation = indentation;
        this.breaks = breaks;
    }

    /** The style that a JUSTIFY argument asks for. */
    String style(Object justify) {
        String name = symbolName(justify == NIL || justify == T ? lisp.value(DEFAULT) : justify);
        return List.of("left", "right", "center", "none").contains(name) ? name : "full";
    }

    /** Whether the text before the position ends a sentence, if space follows. */
    boolean endsSentence(long position) {
        int last = buffer().charBefore(skipBackward(position, "]\"'”’)}»›"));
        return isOneOf(last, ".?!…‽") || (last == ':' && lisp.isTrue(COLON_DOUBLE_SPACE));
    }

    /** Leave one space between the words from START to END, or two where a sentence ends with two or more. */
    @Command("*r")
    void canonicallySpaceRegion(long start, long end) {
        Marker limit = limitAt(end, false);
        for (long at = buffer().clamp(start); at < limit.position(); at++) {
            if (!isOneOf(buffer().charAfter(at), BLANKS)) continue;
            lisp.pollQuit();
            long length = Math.min(skipForward(at, BLANKS), limit.position()) - at;
            boolean wide =
                    endsSentence(at) && (lisp.isTrue(SentenceMotion.DOUBLE_SPACE) || buffer().charBefore(at) == ':');
            long kept = length > 1 && buffer().charBefore(at) == '\n' ? 0 : Math.min(length, wide ? 2 : 1);
            delete(at + kept, at + length);
            if (skipForward(at, " ") < at + kept) buffer().overwrite(at, Rope.of(repeat(" ", kept)));
            at += kept;
        }
    }

    /** Place this line as HOW says: `left', `right', `center', or by default `full'. The LAST line of a paragraph is not stretched. KEEP-SPACES leaves its spacing. */
    @Command("*")
    void justifyCurrentLine(@Opt Object how, boolean last, boolean keepSpaces) {
        justify(how == NIL ? "full" : style(how), indentation.fillPrefix(), last, keepSpaces);
    }

    void justify(String style, String prefix, boolean last, boolean keepSpaces) {
        if (style.equals("left") || style.equals("none") || isBlankToLineEnd(lineStart())) return;
        keepingPoint(() -> {
            delete(skipBackward(lineEnd(), BLANKS), lineEnd());
            long afterPrefix = lineStart();
            if (!prefix.isBlank() && indentation.startsWith(afterPrefix, prefix))
                afterPrefix += prefix.codePointCount(0, prefix.length());
            else if (style.equals("full") && lisp.isTrue("adaptive-fill-mode")) afterPrefix = afterGuessedPrefix();
            goTo(skipForward(afterPrefix, BLANKS));
            if (!style.equals("full")) {
                shift(afterPrefix, style.equals("center"));
                return;
            }
            if (!keepSpaces) canonicallySpaceRegion(point(), lineEnd());
            if (!last) stretch();
        });
    }

    private long afterGuessedPrefix() {
        forwardLine(0);
        return lisp.isTrue("adaptive-fill-regexp") && lookingAt(lisp.value("adaptive-fill-regexp"))
                ? matchEnd(0)
                : point();
    }

    private void shift(long afterPrefix, boolean centred) {
        long room = breaks.currentFillColumn() - (columnAt(lineEnd()) - column());
        long wanted = centred ? (room + indentation.currentLeftMargin()) / 2 : room;
        if (wanted < column()) delete(afterPrefix, point());
        indentTo(Math.max(0, wanted));
    }

    /** Shares the missing columns out among the gaps between words. */
    private void stretch() {
        long missing = breaks.currentFillColumn() - columnAt(lineEnd());
        List<Long> gaps = new ArrayList<>();
        for (long at = point() + 1; at < lineEnd(); at++)
            if (buffer().charBefore(at) == ' ' && buffer().charAfter(at) != ' ') gaps.add(at);
        long count = gaps.size();
        for (int i = gaps.size() - 1; i >= 0 && missing > 0; i--) {
            goTo(gaps.get(i));
            insertInheriting(repeat(" ", ((i + 1) * missing + count / 2) / count - (i * missing + count / 2) / count));
        }
    }

    /** Centre this line between the left margin and `fill-column'. With COUNT, centre that many lines and move past them. */
    @Command("P")
    void centerLine(@Opt Object count) {
        if (count == NIL) keepingPoint(this::center);
        long lines = count == NIL ? 0 : numeric(count);
        for (long left = Math.abs(lines); left > 0; left--) {
            keepingPoint(this::center);
            long line = lineStart();
            forwardLine(Long.signum(lines));
            if (lineStart() == line) return;
        }
    }

    private void center() {
        delete(lineStart(), indentationEnd());
        delete(skipBackward(lineEnd(), BLANKS), lineEnd());
        long margin = indentation.currentLeftMargin();
        long spare = breaks.currentFillColumn() - margin - columnAt(lineEnd());
        if (spare > 0) indentation.indentLineTo(margin + spare / 2);
    }

    /** Centre each line from START to END that is not blank. */
    @Command("r")
    void centerRegion(long start, long end) {
        keepingPoint(() -> narrowedTo(
                start,
                end,
                () -> forEachLine(pointMin(), pointMax(), () -> {
                    if (!isBlankToLineEnd(point())) center();
                })));
    }

    /** Centre each line of the paragraph. */
    @Command
    void centerParagraph() {
        keepingPoint(() -> {
            lisp.call("forward-paragraph");
            if (!atLineStart()) insert("\n");
            long end = point();
            lisp.call("backward-paragraph");
            centerRegion(point(), end);
        });
    }

    /** Move to the start of the text of this line, or of the line COUNT - 1 further on, past any prefix or comment starter. */
    @Command("^p")
    void beginningOfLineText(@Opt(1) long count) {
        forwardLine(count - 1);
        String prefix = indentation.fillPrefix();
        goTo(indentationEnd());
        if (!prefix.isEmpty() && indentation.startsWith(lineStart(), prefix))
            goTo(lineStart() + prefix.codePointCount(0, prefix.length()));
        else if (lisp.isTrue("adaptive-fill-mode")) goTo(afterGuessedPrefix());
    }
}
