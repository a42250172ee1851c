package stipple.core.edit.kill;

import static stipple.core.buffer.search.BufferSearches_Calls.searchForward;
import static stipple.core.buffer.syntax.WordMotion_Calls.forwardWord;
import static stipple.core.edit.kill.KillRing_Calls.killNew;
import static stipple.core.edit.motion.ExpressionMotion_Calls.forwardSexp;
import static stipple.core.edit.motion.LineMotion_Calls.endOfVisibleLine;
import static stipple.core.edit.motion.LineMotion_Calls.forwardVisibleLine;
import static stipple.core.edit.unit.ParagraphMotion_Calls.forwardParagraph;
import static stipple.core.edit.unit.SentenceMotion_Calls.backwardSentence;
import static stipple.core.edit.unit.SentenceMotion_Calls.forwardSentence;
import static stipple.core.edit.window.ScreenLines_Calls.endOfVisualLine;
import static stipple.core.edit.window.ScreenLines_Calls.verticalMotion;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.loop.ThisCommand.numeric;

import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.loop.ThisCommand;

/** Killing by lines, words, sentences and other units. */
@Feature("simple")
@Provides(preloaded = true)
final class KillCommands {
    /** Non-nil makes `kill-line' at the start of a line kill its newline too. */
    @Defvar
    static final String WHOLE_LINE = "kill-whole-line";

    private final KillRing ring;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final ThisCommand thisCommand;

    KillCommands(Lisp lisp, KillRing ring, Caret caret, Excursions excursions, ThisCommand thisCommand) {

        this.ring = ring;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.thisCommand = thisCommand;
    }

    /**
     * Kill the rest of the line; if only blanks are left, kill the newline too. With COUNT, kill to the start of the
     * line that many lines down, so that 0 kills back to the start of this one.
     */
    @Command(
            value = "P",
            keys = {"C-k", "<deleteline>"})
    void killLine(@Opt Object count) {
        if (count == NIL && caret.atBufferEnd()) throw LispError.signal("end-of-buffer");
        boolean takesNewline =
                (lisp.isTrue("show-trailing-whitespace") ? caret.atLineEnd() : caret.isBlankToLineEnd(caret.point()))
                        || (lisp.isTrue(WHOLE_LINE) && caret.atLineStart());
        if (count != NIL || takesNewline) ring.killOver(() -> forwardVisibleLine(lisp, numeric(count)));
        else ring.killOver(() -> endOfVisibleLine(lisp));
    }

    /** Kill COUNT whole lines, from this one down, or up if it is negative. With 0, leave the line's newline. */
    @Command(value = "p", keys = "C-S-<backspace>")
    void killWholeLine(@Opt(1) long count) {
        if (count > 0 && caret.atBufferEnd() && caret.atLineStart()) throw LispError.signal("end-of-buffer");
        if (count < 0 && caret.atBufferStart() && caret.atLineEnd()) throw LispError.signal("beginning-of-buffer");
        if (!thisCommand.follows("kill-region")) {
            killNew(lisp, LispString.of(""));
            lisp.set("last-command", lisp.intern("kill-region"));
        }
        // The two sides of point are killed apart, so that undo puts point back between them.
        excursions.keepingPoint(
                () -> ring.killOver(count < 0 ? () -> endOfVisibleLine(lisp) : () -> forwardVisibleLine(lisp, 0)));
        ring.killOver(() -> {
            if (count == 0) endOfVisibleLine(lisp);
            else forwardVisibleLine(lisp, count < 0 ? count + 1 : count);
            if (count < 0) caret.goTo(caret.point() - 1);
        });
    }

    /** Kill to the end of the next word, or COUNT words. */
    @Command(
            value = "p",
            keys = {"M-d", "C-<delete>"})
    void killWord(long count) {
        ring.killOver(() -> forwardWord(lisp, count));
    }

    /** Kill back to the start of the previous word, or COUNT words. */
    @Command(
            value = "p",
            keys = {"M-DEL", "C-<backspace>"})
    void backwardKillWord(long count) {
        KillCommands_Calls.killWord(lisp, -count);
    }

    /** Kill to the end of the sentence, or COUNT sentences. */
    @Command(value = "p", keys = "M-k")
    void killSentence(@Opt(1) long count) {
        ring.killOver(() -> forwardSentence(lisp, count));
    }

    /** Kill back to the start of the sentence, or COUNT sentences. */
    @Command(value = "p", keys = "C-x DEL")
    void backwardKillSentence(@Opt(1) long count) {
        ring.killOver(() -> backwardSentence(lisp, count));
    }

    /** Kill to the end of the paragraph, or COUNT paragraphs. */
    @Command("p")
    void killParagraph(long count) {
        ring.killOver(() -> forwardParagraph(lisp, count));
    }

    /** Kill back to the start of the paragraph, or COUNT paragraphs. */
    @Command("p")
    void backwardKillParagraph(long count) {
        KillCommands_Calls.killParagraph(lisp, -count);
    }

    /** Kill the next balanced expression, or COUNT of them. INTERACTIVE asks for brief error messages. */
    @Command(value = "p\nd", keys = "C-M-k")
    void killSexp(@Opt(1) long count, boolean interactive) {
        ring.killOver(() -> forwardSexp(lisp, count, interactive));
    }

    /** Kill the previous balanced expression, or COUNT of them. INTERACTIVE asks for brief error messages. */
    @Command(
            value = "p\nd",
            keys = {"C-M-<backspace>", "C-M-<delete>", "ESC C-<backspace>", "ESC C-<delete>"})
    void backwardKillSexp(@Opt(1) long count, boolean interactive) {
        KillCommands_Calls.killSexp(lisp, -count, interactive);
    }

    /** Kill through the next CHARACTER, or the COUNTth; backward if COUNT is negative. */
    @Command(value = "p\ncZap to char: ", keys = "M-z")
    void zapToChar(long count, Object character) {
        ring.killOver(() -> find(character, count));
    }

    /** Kill up to the next CHARACTER, or the COUNTth, but leave it; backward if COUNT is negative. */
    @Feature("misc")
    @Command("p\ncZap up to char: ")
    void zapUpToChar(long count, Object character) {
        int direction = count >= 0 ? 1 : -1;
        ring.killOver(() -> {
            caret.forwardChar(direction);
            try {
                find(character, count);
            } finally {
                caret.goTo(caret.point() - direction);
            }
        });
    }

    private void find(Object character, long count) {
        searchForward(lisp, LispString.ofChar(toChar(character)), NIL, NIL, count);
    }

    /** Kill to the end of this row of the window, or its newline if point is there; with COUNT, that many rows. */
    @Command("P")
    void killVisualLine(@Opt Object count) {
        long origin = caret.point();
        ring.killOver(() -> {
            if (count != NIL) {
                verticalMotion(lisp, numeric(count));
                return;
            }
            boolean wholeRow =
                    lisp.isTrue(WHOLE_LINE) && excursions.positionAfter(() -> verticalMotion(lisp, 0)) == origin;
            endOfVisualLine(lisp, 1);
            if (caret.point() == origin || wholeRow) verticalMotion(lisp, 1);
            else caret.goTo(caret.skipForward(caret.point(), " \t"));
        });
    }
}
