package stipple.core.edit.typing;

import static stipple.core.edit.abbrev.AbbrevExpansion_Calls.expandAbbrev;
import static stipple.core.edit.undo.UndoAmalgamation_Calls.undoAutoAmalgamate;
import static stipple.core.lisp.builtin.StringWidths_Calls.stringWidth;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Texts.repeat;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.loop.TerminalLink_Calls.ding;

import java.util.Arrays;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.edit.ModeSwitch;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.Chars;

/** Typing a character. */
@Feature("simple")
public final class SelfInsertion {
    /** Functions run after a character has been typed. */
    @Defvar("(electric-indent-post-self-insert-function blink-paren-post-self-insert-function)")
    public static final String HOOK = "post-self-insert-hook";
    /** The function that breaks the line when a space or newline is typed past the fill column, or nil. */
    @Defvar(local = true)
    public static final String AUTO_FILL_FUNCTION = "auto-fill-function";
    /** Non-nil makes typing replace text: `overwrite-mode-textual', or `overwrite-mode-binary' for newlines and tabs too. */
    @Defvar(local = true)
    static final String OVERWRITE = "overwrite-mode";

    /** What the mode line shows while typing overwrites text. */
    @Defvar("\" Ovwrt\"")
    static final String TEXTUAL = "overwrite-mode-textual";
    /** What the mode line shows while typing overwrites newlines and tabs too. */
    @Defvar("\" Bin Ovwrt\"")
    static final String BINARY = "overwrite-mode-binary";

    private final Lisp lisp;
    private final Caret caret;
    private final LineColumns lineColumns;
    private final SyntaxContext syntaxContext;
    private final EditPath editPath;

    SelfInsertion(Lisp lisp, Caret caret, LineColumns lineColumns, SyntaxContext syntaxContext, EditPath editPath) {

        this.lisp = lisp;
        this.caret = caret;
        this.lineColumns = lineColumns;
        this.syntaxContext = syntaxContext;
        this.editPath = editPath;
    }

    /** Insert the character that was typed, or CHARACTER, COUNT times. */
    @Command(value = "p", properties = "delete-selection t")
    public void selfInsertCommand(long count, @Opt Object character) {
        if (count < 0) throw LispError.error("Negative repetition argument " + count);
        if (count < 2) undoAutoAmalgamate(lisp);
        Object typed = character == NIL ? lisp.value("last-command-event") : character;
        if (!(typed instanceof Long code) || code > Chars.MAX) {
            ding(lisp);
            return;
        }
        int c = toChar(typed);
        if (expandsAbbrevInstead(c)) return;
        int[] copies = new int[LispString.checkLength(count)];
        Arrays.fill(copies, c);
        LispString text = LispString.ofChars(copies, true);
        if (lisp.isTrue(OVERWRITE) && !caret.atBufferEnd() && count > 0) overwrite(text);
        else caret.insertInheriting(text);
        if ((c == ' ' || c == '\n') && count > 0 && lisp.isTrue(AUTO_FILL_FUNCTION)) {
            // A newline has ended the line that may need breaking.
            if (c == '\n') caret.goTo(caret.point() - 1);
            SelfInsertion_Calls.internalAutoFill(lisp);
            if (c == '\n') caret.goTo(caret.point() + 1);
        }
        lisp.runHook(HOOK);
    }

    /** Expands an abbrev that the character ends, and says whether the abbrev's hook has used the character up. */
    private boolean expandsAbbrevInstead(int c) {
        if (!lisp.isTrue("abbrev-mode")
                || editPath.isReadOnly(caret.buffer(), caret.point())
                || syntaxContext.syntaxOf(c) == 'w'
                || syntaxContext.syntaxOf(caret.charBefore()) != 'w') return false;
        return toLisp(expandAbbrev(lisp)) instanceof Symbol abbrev
                && abbrev.function() instanceof Symbol hook
                && lisp.get(hook, "no-self-insert") != NIL;
    }

    /** Replaces as many columns as the text takes, so that the rest of the line stays where it is. */
    private void overwrite(LispString text) {
        long start = caret.point();
        long end = start;
        long padding = 0;
        if (isBinaryOverwrite()) {
            end = caret.buffer().clamp(start + text.length());
        } else if (text.get(0) != '\n' && !caret.atLineEnd()) {
            long wanted = lineColumns.column() + stringWidth(lisp, text);
            long excess = lineColumns.moveToColumn(wanted) - wanted;
            boolean insideTab = excess > 0 && caret.charBefore() == '\t';
            end = Math.max(start, insideTab ? caret.point() - 1 : caret.point());
            padding = insideTab ? 0 : excess;
            caret.goTo(start);
        }
        caret.buffer().replace(start, end, LispString.concat(text, LispString.of(repeat(" ", padding))));
        caret.goTo(start + text.length());
    }

    boolean isBinaryOverwrite() {
        return isSymbol(lisp.value(OVERWRITE), BINARY);
    }

    /** Toggle overwriting: typed characters replace those after point. A positive ARGUMENT turns it on, any other number off. */
    @Command(
            value = "P",
            keys = {"<insert>", "<insertchar>"})
    Object overwriteMode(@Opt Object argument) {
        return switchOverwriting("overwrite-mode", TEXTUAL, argument);
    }

    /** Toggle overwriting in which newlines and tabs are characters like any other. ARGUMENT is as for `overwrite-mode'. */
    @Command("P")
    Object binaryOverwriteMode(@Opt Object argument) {
        return switchOverwriting("binary-overwrite-mode", BINARY, argument);
    }

    private Object switchOverwriting(String command, String kind, Object argument) {
        boolean on = ModeSwitch.decide(lisp, command, argument, lisp.isTrue(OVERWRITE));
        lisp.set(OVERWRITE, on ? lisp.intern(kind) : NIL);

        ModeSwitch.finish(lisp, command, "Overwrite mode", on, " in current buffer");
        return lisp.value(OVERWRITE);
    }

    /** Call `auto-fill-function', unless `comment-auto-fill-only-comments' forbids it here. */
    @Defun
    void internalAutoFill() {
        if (!lisp.isTrue("comment-auto-fill-only-comments")
                || !lisp.isTrue("comment-start")
                || syntaxContext.stateAt(caret.point()).inComment()) lisp.funcall(lisp.value(AUTO_FILL_FUNCTION));
    }
}
