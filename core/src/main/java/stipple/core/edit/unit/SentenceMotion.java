package stipple.core.edit.unit;

import static stipple.core.edit.unit.ParagraphMotion_Calls.endOfParagraphText;
import static stipple.core.edit.unit.ParagraphMotion_Calls.startOfParagraphText;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Texts.WHITESPACE;

import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.Matching;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;

/** Moving by sentences. */
public final class SentenceMotion {
    /** A regexp for the end of a sentence and the space after it; or nil to make one from the other sentence options. */
    @Defvar(safe = "string-or-null-p")
    static final String END = "sentence-end";
    /** Non-nil means that one space after a full stop does not end a sentence. */
    @Defvar(value = "t", safe = "booleanp")
    public static final String DOUBLE_SPACE = "sentence-end-double-space";
    /** Non-nil means that a word followed by two spaces ends a sentence. */
    @Defvar(safe = "booleanp")
    static final String WITHOUT_PERIOD = "sentence-end-without-period";
    /** The characters that end a sentence with no space after them. */
    @Defvar(value = "\"。．？！\"", safe = "stringp")
    static final String WITHOUT_SPACE = "sentence-end-without-space";
    /** A regexp for the punctuation at the end of a sentence. */
    @Defvar(value = "\"[.?!…‽][]\\\"'”’)}»›]*\"", safe = "stringp")
    static final String BASE = "sentence-end-base";

    private static final String SPACE = "[ \u00a0]";

    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final Matching matching;

    SentenceMotion(Lisp lisp, Caret caret, Excursions excursions, Matching matching) {

        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.matching = matching;
    }

    /** Return the regexp that matches the end of a sentence and the whitespace after it. */
    @Defun
    public String sentenceEnd() {
        if (lisp.isTrue(END)) return lisp.textValue(END);
        String gap = lisp.isTrue(DOUBLE_SPACE)
                ? "\\($\\|" + SPACE + "$\\|\t\\|" + SPACE + SPACE + "\\)"
                : "\\($\\|[\t \u00a0]\\)";
        return (lisp.isTrue(WITHOUT_PERIOD) ? "\\w" + SPACE + SPACE + "\\|" : "") + "\\(" + lisp.textValue(BASE) + gap
                + "\\|[" + lisp.textValue(WITHOUT_SPACE) + "]+\\)[ \u00a0\t\n]*";
    }

    /** Move to the end of the sentence, COUNT times; backward if it is negative. Return point. */
    @Command(value = "^p", keys = "M-e")
    public long forwardSentence(@Opt(1) long count) {
        long origin = caret.point();
        String end = SentenceMotion_Calls.sentenceEnd(lisp);
        // The paragraph's edge is sought once for all its sentences.
        long[] edge = {origin};
        excursions.repeatMotion(-count, () -> {
            if (caret.point() <= edge[0])
                edge[0] = caret.atBufferStart()
                        ? caret.skipForward(caret.point(), BLANKS)
                        : excursions.positionAfter(() -> startOfParagraphText(lisp));
            backOverSentence(end, edge[0]);
        });
        excursions.repeatMotion(count, () -> {
            if (caret.point() >= edge[0]) edge[0] = excursions.positionAfter(() -> endOfParagraphText(lisp));
            caret.goTo(matching.searchForward(end, edge[0]) ? caret.skipBackward(caret.point(), WHITESPACE) : edge[0]);
        });
        caret.stayInField(origin);
        return caret.point();
    }

    /** Move to the start of the sentence, COUNT times. Return point. */
    @Command(value = "^p", keys = "M-a")
    long backwardSentence(@Opt(1) long count) {
        return SentenceMotion_Calls.forwardSentence(lisp, -count);
    }

    private void backOverSentence(String end, long text) {
        long origin = caret.point();

        long limit = caret.buffer().lineStart(text);
        boolean found = matching.searchBackward(end, limit)
                && (matching.matchEnd(0) < origin || matching.searchBackward(end, limit));
        caret.goTo(found ? matching.matchEnd(0) : text);
    }
}
