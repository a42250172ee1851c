package stipple.core.edit.search;

import static stipple.core.buffer.primitives.PointMotion_Calls.endOfLine;
import static stipple.core.buffer.search.BufferSearches_Calls.searchForward;
import static stipple.core.buffer.search.SymbolMotion_Calls.forwardSymbol;
import static stipple.core.buffer.syntax.WordMotion_Calls.forwardWord;
import static stipple.core.edit.kill.KillRing_Calls.currentKill;
import static stipple.core.edit.kill.Yanking_Calls.readFromKillRing;
import static stipple.core.edit.search.IsearchPrompt_Calls.isearchMessagePrefix;
import static stipple.core.edit.search.IsearchSteps_Calls.isearchProcessSearchChar;
import static stipple.core.edit.search.IsearchSteps_Calls.isearchYankString;
import static stipple.core.edit.typing.ComposeKeys_Calls.readComposedChar;
import static stipple.core.edit.typing.SpecialCharacters_Calls.readCharByName;
import static stipple.core.edit.typing.SpecialCharacters_Calls.readQuotedChar;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Texts.isOneOf;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.TerminalLink_Calls.ding;
import static stipple.core.minibuffer.Minibuffers_Calls.exitMinibuffer;
import static stipple.core.minibuffer.Minibuffers_Calls.minibufferContents;
import static stipple.core.minibuffer.Minibuffers_Calls.readFromMinibuffer;
import static stipple.core.window.WindowFunctions_Calls.windowBuffer;
import static stipple.core.window.WindowSelection_Calls.minibufferSelectedWindow;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.CommandLoop;
import stipple.core.loop.ThisCommand;
import stipple.core.regex.Regex;

/** The commands that change an incremental search's text, or how that is understood. */
@Feature("isearch")
final class IsearchEditing {
    /** The keys for editing the text of a search in the minibuffer. */
    @Defmap(parent = "minibuffer-local-map")
    static final String EDIT_MAP = "minibuffer-local-isearch-map";

    private long editedMatchStart;
    private final Lisp lisp;
    private final Isearch isearch;
    private final IsearchState state;
    private final IsearchSuspension suspension;
    private final Buffers buffers;
    private final Caret caret;
    private final Excursions excursions;
    private final SyntaxContext syntaxContext;
    private final ThisCommand thisCommand;

    IsearchEditing(
            Lisp lisp,
            Isearch isearch,
            IsearchState state,
            IsearchSuspension suspension,
            Buffers buffers,
            Caret caret,
            Excursions excursions,
            SyntaxContext syntaxContext,
            ThisCommand thisCommand) {
        this.lisp = lisp;
        this.isearch = isearch;
        this.state = state;
        this.suspension = suspension;
        this.buffers = buffers;
        this.caret = caret;
        this.excursions = excursions;
        this.syntaxContext = syntaxContext;
        this.thisCommand = thisCommand;
    }

    /**
     * Add CHARACTER, by default the one just typed, to the search COUNT times. A lone number below 32, other than tab and
     * newline, is taken as COUNT.
     */
    @Command(
            value = "i\np",
            keys = {"isearch-mode-map: TAB", "isearch-mode-map: C-j"})
    void isearchPrintingChar(@Opt Object character, @Opt(1) long count) {
        if (character instanceof Long times && times < ' ' && times != '\t' && times != '\n' && count == 1)
            type(toChar(lisp.value(CommandLoop.LAST_COMMAND_EVENT)), times);
        else type(toChar(character == NIL ? lisp.value(CommandLoop.LAST_COMMAND_EVENT) : character), count);
    }

    /** Read any character, as C-q does, and add it to the search COUNT times. */
    @Command(value = "p", keys = "isearch-mode-map: C-q")
    void isearchQuoteChar(@Opt(1) long count) {
        type(toChar(readQuotedChar(lisp)), count);
    }

    /** Read a character by its name or number, and add it to the search. */
    @Command(keys = "isearch-mode-map: C-x 8 RET")
    void isearchCharByName() {
        suspension.searchAfter(() -> append(
                LispString.ofChar(toChar(readCharByName(lisp, "Add character to search (Unicode name or hex): ")))
                        .toString()));
    }

    /** Choose an earlier kill, and add it to the search. */
    @Command
    void isearchYankFromKillRing() {
        suspension.searchAfter(() -> append(toText(readFromKillRing(lisp, "Yank from kill-ring: "))));
    }

    /** Add the character that the keys after C-x 8 spell to the search. See `insert-composed-char'. */
    @Command
    void isearchComposedChar() {
        type(toChar(toLisp(readComposedChar(lisp, lisp.value(CommandLoop.LAST_COMMAND_EVENT)))), 1);
    }

    /** Take back the last step of the search: a character, a yank or a move to another match. */
    @Command(keys = {"isearch-mode-map: DEL", "isearch-mode-map: <backspace>"})
    void isearchDeleteChar() {
        if (!isearch.session().undoStep()) ding(lisp);
        isearch.update();
    }

    /** Take the last character, or COUNT characters, off the search. */
    @Command(value = "p", keys = "isearch-mode-map: C-M-d")
    void isearchDelChar(@Opt(1) long count) {
        IsearchSession session = isearch.session();
        String text = state.text();
        long kept = Math.max(0, text.codePointCount(0, text.length()) - Math.max(0, count));
        if (text.isEmpty()) ding(lisp);
        state.setText(text.substring(0, text.offsetByCodePoints(0, (int) kept)));
        if (state.otherEnd() != 0) caret.goTo(state.otherEnd());
        session.find();
        session.remember();
        isearch.update();
    }

    /** Add the text from the end of the match to where the function MOTION, called there, says. */
    @Defun
    void isearchYankInternal(Object motion) {
        isearch.requireRunning();
        long start = !state.isForward() && state.otherEnd() != 0 ? state.otherEnd() : caret.point();
        long end = excursions.positionAfter(() -> {
            caret.goTo(start);
            caret.goTo(toLong(lisp.funcall(motion)));
        });
        isearchYankString(lisp, caret.buffer().text(start, end));
    }

    /** Add the next word in the buffer to the search, or the next character if no word is near; COUNT times. */
    @Command(value = "p", keys = "isearch-mode-map: C-w")
    void isearchYankWordOrChar(@Opt(1) long count) {
        yankOver(count, () -> {
            if (syntaxContext.syntaxOf(caret.charAfter()) == 'w'
                    || syntaxContext.syntaxOf(caret.buffer().charAfter(caret.point() + 1)) == 'w') forwardWord(lisp);
            else caret.forwardChar(1);
        });
    }

    /** Add the next symbol in the buffer to the search, or the next character if no symbol is near; COUNT times. */
    @Command(value = "p", keys = "isearch-mode-map: C-M-w")
    void isearchYankSymbolOrChar(@Opt(1) long count) {
        yankOver(count, () -> {
            if (isOneOf(syntaxContext.syntaxOf(caret.charAfter()), "w_")
                    || isOneOf(syntaxContext.syntaxOf(caret.buffer().charAfter(caret.point() + 1)), "w_"))
                forwardSymbol(lisp, 1);
            else caret.forwardChar(1);
        });
    }

    /** Add the next word in the buffer to the search, or COUNT words. */
    @Command("p")
    void isearchYankWord(@Opt(1) long count) {
        yankOver(1, () -> forwardWord(lisp, count));
    }

    /** Add the next character in the buffer to the search, or COUNT characters. */
    @Command(value = "p", keys = "isearch-mode-map: C-M-y")
    void isearchYankChar(@Opt(1) long count) {
        yankOver(1, () -> caret.forwardChar(count));
    }

    /** Add the rest of the line to the search, or of COUNT lines. */
    @Command(value = "p", keys = "isearch-mode-map: M-s C-e")
    void isearchYankLine(@Opt(1) long count) {
        yankOver(1, () -> endOfLine(lisp, caret.atLineEnd() ? count + 1 : count));
    }

    /** Add the text before the next CHARACTER, or the COUNTth, to the search. */
    @Command(value = "cYank until character: \np", keys = "isearch-mode-map: C-M-z")
    void isearchYankUntilChar(Object character, @Opt(1) long count) {
        yankOver(1, () -> {
            if (searchForward(lisp, LispString.ofChar(toChar(character)), NIL, T, count) != null) caret.forwardChar(-1);
        });
    }

    /** Add the last killed text to the search. */
    @Command(keys = "isearch-mode-map: C-y")
    void isearchYankKill() {
        isearchYankString(lisp, toText(currentKill(lisp, 0)));
    }

    /** Replace the text just yanked into the search with the kill before it; or else add the last kill. */
    @Command(
            name = {"isearch-yank-pop-only", "isearch-yank-pop"},
            keys = "isearch-mode-map: M-y")
    void isearchYankPopOnly() {
        boolean follows = thisCommand.follows("isearch-yank-kill") || thisCommand.follows("isearch-yank-pop-only");
        if (follows) isearch.session().undoStep();
        isearchYankString(lisp, toText(currentKill(lisp, follows ? 1 : 0)));
    }

    /** Add the text that the terminal has pasted with EVENT to the search. */
    @Command(value = "e", keys = "isearch-mode-map: <xterm-paste>")
    void isearchXtermPaste(Object event) {
        isearchYankString(lisp, toText(cadr(event)));
    }

    /** Edit the text of the search in the minibuffer. RET, C-s or C-r goes on searching. */
    @Command(keys = {"isearch-mode-map: M-e", "isearch-mode-map: M-s e"})
    void isearchEditString() {
        long otherEnd = state.otherEnd();
        editedMatchStart = otherEnd == 0 ? caret.point() : Math.min(caret.point(), otherEnd);
        int ringPosition = toList(lisp.value(state.ring())).stream()
                        .map(Object::toString)
                        .toList()
                        .indexOf(state.text())
                + 1;
        suspension.searchAfter(() -> {
            try (Restore unrecorded = lisp.bind("history-add-new-input", NIL)) {
                String prompt = isearchMessagePrefix(lisp, false, lisp.isTrue(IsearchState.AT_ONCE))
                        .toString();
                resumeWith(toText(readFromMinibuffer(
                        lisp,
                        prompt,
                        state.text(),
                        lisp.value(EDIT_MAP),
                        false,
                        cons(lisp.intern(state.ring()), ringPosition),
                        NIL,
                        true)));
            }
        });
    }

    /** Move forward COUNT characters; at the end of the text being edited, add the next ones from the buffer. */
    @Command(
            value = "p",
            keys = {"minibuffer-local-isearch-map: C-f", "minibuffer-local-isearch-map: <right>"})
    void isearchYankCharInMinibuffer(@Opt(1) long count) {
        if (!caret.atBufferEnd() || count < 0) {
            caret.forwardChar(count);
            return;
        }
        Buffer searched = buffers.resolveLive(toLisp(windowBuffer(lisp, minibufferSelectedWindow(lisp))));
        long from = searched.clamp(editedMatchStart + minibufferContents(lisp).length());
        caret.insert(searched.text(from, searched.clamp(from + count)));
    }

    /** Finish editing the text of the search, and search forward. */
    @Command(keys = "minibuffer-local-isearch-map: C-s")
    void isearchForwardExitMinibuffer() {
        resume(true);
    }

    /** Finish editing the text of the search, and search backward. */
    @Command(keys = "minibuffer-local-isearch-map: C-r")
    void isearchReverseExitMinibuffer() {
        resume(false);
    }

    /** Finish editing the text of the search, and end the search at the first match. */
    @Command
    void isearchNonincrementalExitMinibuffer() {
        lisp.set(IsearchSuspension.AT_ONCE, T);
        exitMinibuffer(lisp);
    }

    private void resume(boolean forward) {
        lisp.set(IsearchSuspension.FORWARD, forward);
        lisp.set(IsearchSuspension.AT_ONCE, NIL);
        exitMinibuffer(lisp);
    }

    private void append(String text) {
        resumeWith(lisp.textValue(IsearchSuspension.TEXT) + (state.isRegexp() ? Regex.quote(text) : text));
    }

    private void resumeWith(String text) {
        lisp.set(IsearchSuspension.TEXT, text);
        lisp.set(IsearchSuspension.MESSAGE, state.described(text));
    }

    private void type(int c, long count) {
        isearchProcessSearchChar(lisp, c, count);
    }

    private void yankOver(long count, Runnable motion) {
        IsearchEditing_Calls.isearchYankInternal(lisp, new JavaFunction("isearch-yank-motion", unused -> {
            excursions.repeatMotion(count, motion);
            return caret.point();
        }));
    }
}
