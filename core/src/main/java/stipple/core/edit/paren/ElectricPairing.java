package stipple.core.edit.paren;

import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.assq;
import static stipple.core.lisp.Values.car;
import static stipple.core.lisp.Values.cdr;
import static stipple.core.lisp.Values.symbolName;
import static stipple.core.lisp.Values.toChar;

import stipple.core.buffer.syntax.ParseState;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.edit.EditingCommands;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.LispString;
import stipple.core.lisp.Restore;

/** Typing an opening bracket or quote inserts its partner, and typing the partner moves over it. */
final class ElectricPairing extends EditingCommands {
    /** Pairs, as (OPEN . CLOSE), that are paired whatever their syntax. */
    @Defvar("((34 . 34) (8216 . 8217) (8220 . 8221))")
    static final String PAIRS = "electric-pair-pairs";
    /** Non-nil inserts or moves over a partner only where that keeps the buffer's brackets balanced. */
    @Defvar("t")
    static final String PRESERVE_BALANCE = "electric-pair-preserve-balance";
    /** A function given an opening character that returns non-nil to leave it unpaired; or nil. */
    @Defvar
    static final String INHIBIT = "electric-pair-inhibit-predicate";
    /** Non-nil makes RET between a pair open an empty line. */
    @Defvar("t")
    static final String OPEN_NEWLINE = "electric-pair-open-newline-between-pairs";

    private static final String MODE = "electric-pair-mode";
    /** More text than this after point is taken to be balanced, so that typing in a huge file stays quick. */
    private static final long MAX_PARSED = 1 << 20;

    private final RegionMark mark;

    ElectricPairing(Lisp lisp, RegionMark mark) {
        super(lisp);
        this.mark = mark;
    }

    /** Insert the partner of each opening bracket or quote that is typed. With an active region, put the pair round it. */
    @MinorMode(global = true)
    void electricPairMode(boolean on) {
        if (on)
            lisp.call(
                    "add-hook",
                    lisp.intern("post-self-insert-hook"),
                    lisp.intern("electric-pair-post-self-insert-function"),
                    -50);
    }

    /** Turn `electric-pair-mode' on or off in this buffer only. */
    @MinorMode
    void electricPairLocalMode(boolean on) {
        lisp.setLocal(MODE, lisp.value(MODE));
        lisp.call(MODE, on ? 1 : -1);
    }

    /** Pair, or move over, the character just typed. */
    @Defun
    void electricPairPostSelfInsertFunction() {
        int typed = charBefore();
        if (!lisp.isTrue(MODE) || !lisp.value("last-command-event").equals((long) typed)) return;
        int closer = closerOf(typed);
        int opener = openerOf(typed);
        if (typed == '\n') {
            if (lisp.isTrue(OPEN_NEWLINE)
                    && isPair(buffer().charBefore(skipBackward(point(), WHITESPACE)), charAfter())
                    && syntaxOf(charAfter()) == ')')
                keepingPoint(() -> {
                    insert("\n");
                    lisp.call("indent-according-to-mode");
                });
        } else if ((closer >= 0 || opener >= 0) && mark.useRegionP() && mark.position() != point() - 1) {
            wrapRegion(closer >= 0 ? typed : opener, closer >= 0 ? closer : typed, closer >= 0);
        } else if (!isEscaped() && !(opener >= 0 && movesOver(typed)) && closer >= 0 && wantsPartner(typed, closer)) {
            buffer().replace(point(), point(), LispString.ofChar(closer));
        }
    }

    private boolean isEscaped() {
        return syntaxOf('\\') == '\\' && (point() - 1 - skipBackward(point() - 1, "\\")) % 2 == 1;
    }

    private void wrapRegion(int opener, int closer, boolean typedOpener) {
        boolean atStart = point() <= mark.position();
        delete(point() - 1, point());
        long start = mark.regionBeginning();
        long end = mark.regionEnd();
        buffer().replace(end, end, LispString.ofChar(closer));
        buffer().replace(start, start, LispString.ofChar(opener));
        goTo(typedOpener && (opener != closer || atStart) ? start + 1 : end + 2);
    }

    private boolean movesOver(int typed) {
        boolean quote = closerOf(typed) == typed;
        long next = quote ? point() : skipForward(point(), WHITESPACE);
        if (buffer().charAfter(next) != typed) return false;
        if (checksBalance(typed)
                && (quote
                        ? !stateAt(point() - 1).inString()
                        : stateAt(pointMax()).depth() >= 0)) return false;
        delete(point() - 1, point());
        goTo(next);
        return true;
    }

    private boolean wantsPartner(int typed, int closer) {
        if (lisp.isTrue("overwrite-mode") || (lisp.isTrue(INHIBIT) && lisp.funcall(lisp.value(INHIBIT), typed) != NIL))
            return false;
        if (!checksBalance(typed)) return true;
        ParseState atEnd = stateAt(pointMax());
        return typed == closer ? atEnd.inString() : atEnd.depth() > 0;
    }

    private boolean checksBalance(int typed) {
        ParseState before = stateAt(point() - 1);
        boolean counts = syntaxOf(typed) == '"'
                ? !before.inComment()
                : isOneOf(syntaxOf(typed), "()") && !before.inString() && !before.inComment();
        return counts && lisp.isTrue(PRESERVE_BALANCE) && pointMax() - point() < MAX_PARSED;
    }

    private int closerOf(int c) {
        return partner(c, '(', cdr(assq((long) c, lisp.value(PAIRS))));
    }

    private int openerOf(int c) {
        return partner(c, ')', car(lisp.call("rassq", c, lisp.value(PAIRS))));
    }

    private int partner(int c, char bracketClass, Object listed) {
        if (listed != NIL) return toChar(listed);
        if (syntaxOf(c) == bracketClass && lisp.call("matching-paren", c) instanceof Long other)
            return other.intValue();
        return isOneOf(syntaxOf(c), "\"$") ? c : -1;
    }

    private boolean isPair(int before, int after) {
        return after >= 0 && closerOf(before) == after;
    }

    /** Delete COUNT characters backward, and between an empty pair as many forward. With KILL, save them on the kill ring. */
    @Command(value = "*p\nP", keys = "electric-pair-mode-map: DEL", properties = "delete-selection supersede")
    void electricPairDeletePair(long count, @Opt boolean kill) {
        if (isPair(charBefore(), charAfter()) && !mark.useRegionP()) lisp.call("delete-char", count);
        Object usual;
        try (Restore off = lisp.bind(MODE, NIL)) {
            usual = lisp.call("key-binding", "\177");
        }
        if (symbolName(lisp.value("this-command")).equals("electric-pair-delete-pair"))
            lisp.call("call-interactively", usual);
        else lisp.call("delete-backward-char", count, kill);
    }
}
