package stipple.core.edit.motion;

import static stipple.core.buffer.search.BufferSearches_Calls.reSearchBackward;
import static stipple.core.buffer.search.BufferSearches_Calls.reSearchForward;
import static stipple.core.buffer.syntax.Parsing_Calls.forwardComment;
import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.edit.mark.RegionMark_Calls.setMark;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.edit.motion.ExpressionMotion_Calls.forwardSexp;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Texts.WHITESPACE;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;

import java.util.List;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.Matching;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.buffer.syntax.ParseState;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.edit.mark.MarkRings;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.ThisCommand;

/** Top-level definitions: moving over them, marking them and narrowing to them. */
public final class DefunMotion {
    /** A function that moves back to the start of a definition, given a count; or nil to look for a bracket in column 0. */
    @Defvar
    static final String START_FUNCTION = "beginning-of-defun-function";
    /** A function that moves from the start of a definition to its end; or nil to move over one expression. */
    @Defvar
    static final String END_FUNCTION = "end-of-defun-function";
    /** A regexp for text that may come before a definition's opening bracket on its line, or nil. */
    @Defvar(local = true)
    static final String PROMPT = "defun-prompt-regexp";
    /** Non-nil lets a bracket in column 0 start a definition; nil, only a bracket that is inside no other. */
    @Defvar("t")
    static final String COLUMN_ZERO = "open-paren-in-column-0-is-defun-start";
    /** Non-nil makes `narrow-to-defun' keep the comments above the definition. */
    @Defvar
    static final String WITH_COMMENTS = "narrow-to-defun-include-comments";

    private final RegionMark mark;
    private final MarkRings rings;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final Matching matching;
    private final SyntaxContext syntaxContext;
    private final ThisCommand thisCommand;

    DefunMotion(
            Lisp lisp,
            RegionMark mark,
            MarkRings rings,
            Caret caret,
            Excursions excursions,
            Matching matching,
            SyntaxContext syntaxContext,
            ThisCommand thisCommand) {

        this.mark = mark;
        this.rings = rings;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.matching = matching;
        this.syntaxContext = syntaxContext;
        this.thisCommand = thisCommand;
    }

    /** Move back to the line that starts a definition, COUNT times; forward if it is negative. Return t if there was one. */
    @Command(
            value = "^p",
            keys = {"C-M-a", "C-M-<home>", "ESC C-<home>"})
    public boolean beginningOfDefun(@Opt(1) long count) {
        leaveMarkIfFirst("beginning-of-defun");
        boolean found = DefunMotion_Calls.beginningOfDefunRaw(lisp, count);
        if (found) caret.forwardLine(0);
        return found;
    }

    /** Like `beginning-of-defun' with COUNT, but stop at the definition's bracket and leave no mark. */
    @Command("^p")
    boolean beginningOfDefunRaw(@Opt(1) long count) {
        if (lisp.isTrue(START_FUNCTION)) return lisp.funcall(lisp.value(START_FUNCTION), count) != NIL;
        if (!lisp.isTrue(COLUMN_ZERO) && !lisp.isTrue(PROMPT)) return toOutermostBracket(count);
        if (count < 0) caret.goTo(caret.point() + 1);
        String start = "^\\s(" + (lisp.isTrue(PROMPT) ? "\\|\\(?:" + lisp.textValue(PROMPT) + "\\)\\s(" : "");
        long bracket;
        do {
            if (reSearchBackward(lisp, start, NIL, lisp.intern("move"), count) == null) return false;
            bracket = matching.matchEnd(0) - 1;
        } while (count != 0 && syntaxContext.inStringOrComment(caret.point()));
        caret.goTo(bracket);
        return true;
    }

    private boolean toOutermostBracket(long count) {
        for (long left = Math.abs(count); left > 0; left--) {
            ParseState state;
            do {
                if (count < 0) caret.goTo(caret.point() + 1);
                if ((count > 0
                                ? reSearchBackward(lisp, "\\s(", NIL, lisp.intern("move"))
                                : reSearchForward(lisp, "\\s(", NIL, lisp.intern("move")))
                        == null) return false;
                caret.goTo(matching.matchStart(0));
                state = syntaxContext.stateAt(caret.point());
            } while (state.listStart() > 0 || state.inString() || state.inComment());
        }
        return true;
    }

    /** Move past the end of a definition, COUNT times; backward if it is negative. INTERACTIVE asks for brief error messages. */
    @Command(
            value = "^p\nd",
            keys = {"C-M-e", "C-M-<end>", "ESC C-<end>"})
    public void endOfDefun(@Opt(1) long count, boolean interactive) {
        leaveMarkIfFirst("end-of-defun");
        if (!interactive) moveToEnd(count);
        else if (!lisp.succeeds(ExpressionMotion.SCAN_FAILURE, () -> moveToEnd(count)))
            throw LispError.userError("No end of definition: unbalanced brackets");
    }

    private void moveToEnd(long count) {
        long origin = caret.point();
        caret.goTo(caret.lineEnd());
        DefunMotion_Calls.beginningOfDefunRaw(lisp, 1);
        long start = caret.point();
        overDefinition();
        long left = count >= 0
                ? Math.max(1, count) - (caret.point() > origin ? 1 : 0)
                : count + (caret.point() < origin ? 1 : 0);
        if (left == 0) return;
        if (count >= 0 && caret.point() <= origin) caret.goTo(origin);
        else if (count < 0 && caret.point() >= origin) caret.goTo(start);
        boolean found = DefunMotion_Calls.beginningOfDefunRaw(lisp, -left);
        if (found || count >= 0) overDefinition();
    }

    /** Ends on the next line, unless more code follows on the last one. */
    private void overDefinition() {
        if (lisp.isTrue(END_FUNCTION)) lisp.funcall(lisp.value(END_FUNCTION));
        else forwardSexp(lisp, 1);
        if (caret.atLineStart()) return;
        caret.goTo(caret.skipForward(caret.point(), BLANKS));
        if (matching.lookingAt("\\s<\\|\n")) caret.forwardLine(1);
    }

    private void leaveMarkIfFirst(String command) {
        if (isSymbol(lisp.value("this-command"), command) && !thisCommand.follows(command)) rings.pushUnlessActive();
    }

    /** Move to the start of a definition, COUNT times, and on to the start of the comments just above it. */
    @Command("^p")
    void beginningOfDefunComments(@Opt(1) long count) {
        DefunMotion_Calls.beginningOfDefun(lisp, count);
        includeComments();
    }

    private void includeComments() {
        while (!caret.atBufferStart()) {
            long below = caret.point();
            caret.forwardLine(-1);
            ParseState state = syntaxContext.stateAt(caret.point());
            if (state.inComment()) caret.goTo(caret.buffer().lineStart(state.constructStart()));
            long line = caret.point();
            boolean onlyComment = !caret.isBlankToLineEnd(line)
                    && forwardComment(lisp, 1)
                    && (caret.atLineStart() || caret.isBlankToLineEnd(caret.point()));
            caret.goTo(onlyComment ? line : below);
            if (!onlyComment) return;
        }
    }

    /** Put the region round this definition, or COUNT of them. If there is a region, extend it by so many. */
    @Command(value = "p", keys = "C-M-h")
    void markDefun(@Opt(1) long count) {
        long definitions = thisCommand.follows("mark-defun-back") ? -count : count;
        if (definitions < 0) thisCommand.countAs("mark-defun-back");
        if (!useRegionP(lisp)) {
            long origin = caret.point();
            rings.push();
            long end = toStartOfNearest(
                    () -> DefunMotion_Calls.beginningOfDefunComments(lisp, 1),
                    found -> (definitions > 0 && found <= origin) || caret.atBufferStart());
            if (definitions > 0) end = excursions.positionAfter(() -> repeatEnd(definitions));
            else if (definitions != -1) DefunMotion_Calls.beginningOfDefun(lisp, -definitions - 1);
            pushMark(lisp, end, false, true);
        } else if (definitions >= 0) {
            setMark(lisp, excursions.positionAfter(() -> {
                caret.goTo(mark.position());
                repeatEnd(definitions);
            }));
        } else {
            DefunMotion_Calls.beginningOfDefunComments(lisp, -definitions);
        }
        caret.goTo(caret.skipBackward(caret.point(), WHITESPACE));
        if (!caret.atBufferStart()) caret.forwardLine(1);
    }

    private void repeatEnd(long count) {
        excursions.repeatMotion(count, () -> DefunMotion_Calls.endOfDefun(lisp, 1));
    }

    /** Goes to the start of the definition before point; or of the next, if the test rejects that one's end. Returns the end. */
    private long toStartOfNearest(Runnable toStart, java.util.function.LongPredicate rejects) {
        long origin = caret.point();
        toStart.run();
        long end = excursions.positionAfter(() -> DefunMotion_Calls.endOfDefun(lisp, 1));
        if (rejects.test(end)) {
            caret.goTo(origin);
            DefunMotion_Calls.endOfDefun(lisp, 1);
            end = caret.point();
            toStart.run();
        }
        return end;
    }

    /** Show only this definition. With COMMENTS, show the comments above it too. */
    @Command(reader = "readCommentsOption", keys = "C-x n d")
    void narrowToDefun(@Opt boolean comments) {
        excursions.keepingPoint(() -> {
            caret.buffer().widen();
            long origin = caret.point();
            long end = toStartOfNearest(
                    () -> DefunMotion_Calls.beginningOfDefun(lisp, 1),
                    found -> caret.skipForward(found, "\n") <= origin);
            if (comments) includeComments();
            caret.buffer().narrow(caret.point(), end);
        });
    }

    List<Object> readCommentsOption() {
        return List.of(lisp.value(WITH_COMMENTS));
    }
}
