package stipple.core.edit.paren;

import static stipple.core.buffer.syntax.SyntaxTables_Calls.matchingParen;
import static stipple.core.edit.indent.LineIndentation_Calls.indentAccordingToMode;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.edit.typing.CharacterDeletion_Calls.deleteBackwardChar;
import static stipple.core.edit.typing.CharacterDeletion_Calls.deleteChar;
import static stipple.core.keymap.ActiveKeymaps_Calls.keyBinding;
import static stipple.core.lisp.builtin.AssociationLists_Calls.rassq;
import static stipple.core.lisp.builtin.StringFunctions_Calls.concat;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Texts.WHITESPACE;
import static stipple.core.lisp.value.Texts.isOneOf;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.CommandCalls_Calls.callInteractively;

import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.buffer.syntax.ParseState;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Typing an opening bracket or quote inserts its partner, and typing the partner moves over it. */
@Feature("elec-pair")
@Provides
final class ElectricPairing {
    /** Pairs, as (OPEN . CLOSE), that are paired whatever their syntax. */
    @Defvar("((34 . 34) (8216 . 8217) (8220 . 8221))")
    static final String PAIRS = "electric-pair-pairs";
    /** Non-nil inserts or moves over a partner only where that keeps the buffer's brackets balanced. */
    @Defvar("t")
    static final String PRESERVE_BALANCE = "electric-pair-preserve-balance";
    /** A function given an opening character that returns non-nil to leave it unpaired; or nil. */
    @Defvar("electric-pair-default-inhibit")
    static final String INHIBIT = "electric-pair-inhibit-predicate";
    /** Non-nil makes RET between a pair open an empty line. */
    @Defvar("t")
    static final String OPEN_NEWLINE = "electric-pair-open-newline-between-pairs";

    /** More pairs, as in `electric-pair-pairs', for strings and comments. */
    @Defvar("((34 . 34) (8216 . 8217) (8220 . 8221))")
    static final String TEXT_PAIRS = "electric-pair-text-pairs";

    /** Whether typing a closing character moves over the one that is there: t, nil, or a function given the character. */
    @Defvar("electric-pair-default-skip-self")
    static final String SKIP_SELF = "electric-pair-skip-self";

    /** Whether that may pass white space: t, nil, `chomp' to delete the white space too, or a function that returns one of these. */
    @Defvar("t")
    static final String SKIP_WHITESPACE = "electric-pair-skip-whitespace";

    /** The characters that `electric-pair-skip-whitespace' passes. */
    @Defvar("(9 32 10)")
    static final String WHITESPACE_CHARS = "electric-pair-skip-whitespace-chars";

    /** Whether DEL between an empty pair deletes both: t, nil, or a function that says. */
    @Defvar("t")
    static final String DELETE_PAIRS = "electric-pair-delete-adjacent-pairs";

    private static final String MODE = "electric-pair-mode";
    /** More text than this after point is taken to be balanced, so that typing in a huge file stays quick. */
    private static final long MAX_PARSED = 1 << 20;

    private final RegionMark mark;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final SyntaxContext syntaxContext;

    ElectricPairing(Lisp lisp, RegionMark mark, Caret caret, Excursions excursions, SyntaxContext syntaxContext) {

        this.mark = mark;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.syntaxContext = syntaxContext;
    }

    /** Insert the partner of each opening bracket or quote that is typed. With an active region, put the pair round it. */
    @MinorMode(global = true)
    void electricPairMode(boolean on) {
        if (on)
            addHook(
                    lisp,
                    lisp.intern("post-self-insert-hook"),
                    lisp.intern("electric-pair-post-self-insert-function"),
                    -50);
    }

    /** Turn `electric-pair-mode' on or off in this buffer only. */
    @MinorMode
    void electricPairLocalMode(boolean on) {
        lisp.setLocal(MODE, lisp.value(MODE));
        ElectricPairing_Calls.electricPairMode(lisp, on ? 1 : -1);
    }

    /** Pair, or move over, the character just typed. */
    @Defun
    void electricPairPostSelfInsertFunction() {
        int typed = caret.charBefore();
        if (!lisp.isTrue(MODE) || !lisp.value("last-command-event").equals((long) typed)) return;
        int closer = closerOf(typed);
        int opener = openerOf(typed);
        if (typed == '\n') {
            if (option(OPEN_NEWLINE) != NIL
                    && isPair(
                            caret.buffer().charBefore(caret.skipBackward(caret.point(), WHITESPACE)), caret.charAfter())
                    && syntaxContext.syntaxOf(caret.charAfter()) == ')')
                excursions.keepingPoint(() -> {
                    caret.insert("\n");
                    indentAccordingToMode(lisp);
                });
        } else if ((closer >= 0 || opener >= 0) && useRegionP(lisp) && mark.position() != caret.point() - 1) {
            wrapRegion(closer >= 0 ? typed : opener, closer >= 0 ? closer : typed, closer >= 0);
        } else if (!isEscaped()
                && !(opener >= 0 && movesOver(typed))
                && closer >= 0
                && !lisp.isTrue("overwrite-mode")
                && option(INHIBIT, (long) typed) == NIL) {
            caret.buffer().replace(caret.point(), caret.point(), LispString.ofChar(closer));
        }
    }

    private boolean isEscaped() {
        return syntaxContext.syntaxOf('\\') == '\\'
                && (caret.point() - 1 - caret.skipBackward(caret.point() - 1, "\\")) % 2 == 1;
    }

    private void wrapRegion(int opener, int closer, boolean typedOpener) {
        boolean atStart = caret.point() <= mark.position();
        caret.delete(caret.point() - 1, caret.point());
        long start = mark.regionBeginning();
        long end = mark.regionEnd();
        caret.buffer().replace(end, end, LispString.ofChar(closer));
        caret.buffer().replace(start, start, LispString.ofChar(opener));
        caret.goTo(typedOpener && (opener != closer || atStart) ? start + 1 : end + 2);
    }

    private boolean movesOver(int typed) {
        boolean quote = closerOf(typed) == typed;
        Object passes = quote ? NIL : option(SKIP_WHITESPACE);
        long next = passes == NIL
                ? caret.point()
                : caret.skipForward(caret.point(), toText(concat(lisp, lisp.value(WHITESPACE_CHARS))));
        if (caret.buffer().charAfter(next) != typed || option(SKIP_SELF, (long) typed) == NIL) return false;
        Marker after = excursions.markerAt(next + 1);
        caret.delete(caret.point() - 1, isSymbol(passes, "chomp") ? next : caret.point());
        caret.goTo(after.position());
        after.clear();
        return true;
    }

    /** The value of an option that may be a function. */
    private Object option(String name, Object... arguments) {
        Object value = lisp.value(name);
        return lisp.isFunction(value) ? lisp.funcall(value, arguments) : value;
    }

    /** Return non-nil if the closing character TYPED, which is before point, should give way to the one after it. */
    @Defun
    boolean electricPairDefaultSkipSelf(Object typed) {
        return !lisp.isTrue(PRESERVE_BALANCE) || ElectricPairing_Calls.electricPairSkipIfHelpsBalance(lisp, typed);
    }

    /** Return non-nil unless the closing character TYPED, which is before point, is needed to balance the buffer. */
    @Defun
    boolean electricPairSkipIfHelpsBalance(Object typed) {
        int c = toChar(typed);
        if (!checksBalance(c)) return true;
        return closerOf(c) == c
                ? syntaxContext.stateAt(caret.point() - 1).inString()
                : syntaxContext.stateAt(caret.pointMax()).depth() < 0;
    }

    /** Return non-nil if the opening character TYPED, which is before point, should get no partner. */
    @Defun
    boolean electricPairDefaultInhibit(Object typed) {
        return lisp.isTrue(PRESERVE_BALANCE)
                ? ElectricPairing_Calls.electricPairInhibitIfHelpsBalance(lisp, typed)
                : ElectricPairing_Calls.electricPairConservativeInhibit(lisp, typed);
    }

    /** Return non-nil if the character TYPED, which is before point, is next to another like it or before a word. */
    @Defun
    boolean electricPairConservativeInhibit(Object typed) {
        int c = toChar(typed);
        return caret.charAfter() == c
                || (caret.charBefore() == c && caret.buffer().charBefore(caret.point() - 1) == c)
                || syntaxContext.syntaxOf(caret.charAfter()) == 'w';
    }

    /** Return non-nil if the buffer balances without a partner for the opening character TYPED, which is before point. */
    @Defun
    boolean electricPairInhibitIfHelpsBalance(Object typed) {
        return checksBalance(toChar(typed)) && !lacksPartner(toChar(typed));
    }

    private boolean lacksPartner(int typed) {
        ParseState atEnd = syntaxContext.stateAt(caret.pointMax());
        if (typed != closerOf(typed)) return atEnd.depth() > 0;
        // A lexer may end an unclosed string with its line.
        ParseState atLineEnd = syntaxContext.stateAt(caret.lineEnd());
        return atEnd.inString()
                || (atLineEnd.inString()
                        && !syntaxContext
                                .stateAt(caret.buffer().clamp(caret.lineEnd() + 1))
                                .inString());
    }

    private Object pairs() {
        if (Equality.equal(lisp.value(TEXT_PAIRS), lisp.value(PAIRS))) return lisp.value(PAIRS);
        ParseState state = syntaxContext.stateAt(caret.point());
        return state.inString() || state.inComment()
                ? listOf(toList(lisp.value(PAIRS)), lisp.value(TEXT_PAIRS))
                : lisp.value(PAIRS);
    }

    private boolean checksBalance(int typed) {
        if (caret.atBufferStart()) return false;
        ParseState before = syntaxContext.stateAt(caret.point() - 1);
        boolean counts = syntaxContext.syntaxOf(typed) == '"'
                ? !before.inComment()
                : isOneOf(syntaxContext.syntaxOf(typed), "()") && !before.inString() && !before.inComment();
        return counts && caret.pointMax() - caret.point() < MAX_PARSED;
    }

    private int closerOf(int c) {
        return partner(c, '(', cdr(assq((long) c, pairs())));
    }

    private int openerOf(int c) {
        return partner(c, ')', car(rassq(lisp, c, pairs())));
    }

    private int partner(int c, char bracketClass, Object listed) {
        if (listed != NIL) return toChar(listed);
        if (syntaxContext.syntaxOf(c) == bracketClass && matchingParen(lisp, c) instanceof Long other)
            return other.intValue();
        return isOneOf(syntaxContext.syntaxOf(c), "\"$") ? c : -1;
    }

    private boolean isPair(int before, int after) {
        return after >= 0 && closerOf(before) == after;
    }

    /** Delete COUNT characters backward, and between an empty pair as many forward. With KILL, save them on the kill ring. */
    @Command(value = "*p\nP", keys = "electric-pair-mode-map: DEL", properties = "delete-selection supersede")
    void electricPairDeletePair(long count, @Opt boolean kill) {
        if (isPair(caret.charBefore(), caret.charAfter()) && !useRegionP(lisp) && option(DELETE_PAIRS) != NIL)
            deleteChar(lisp, count);
        Object usual;
        try (Restore off = lisp.bind(MODE, NIL)) {
            usual = keyBinding(lisp, "\177");
        }
        if (symbolName(lisp.value("this-command")).equals("electric-pair-delete-pair")) callInteractively(lisp, usual);
        else deleteBackwardChar(lisp, count, kill);
    }
}
