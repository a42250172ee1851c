package stipple.core.edit.search;

import static stipple.core.buffer.primitives.PointMotion_Calls.endOfLine;
import static stipple.core.buffer.search.BufferSearches_Calls.searchForward;
import static stipple.core.buffer.search.SymbolMotion_Calls.forwardSymbol;
import static stipple.core.buffer.syntax.WordMotion_Calls.forwardWord;
import static stipple.core.edit.kill.KillRing_Calls.currentKill;
import static stipple.core.edit.search.IsearchSteps_Calls.isearchProcessSearchChar;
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
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.TerminalLink_Calls.ding;
import static stipple.core.minibuffer.Minibuffers_Calls.exitMinibuffer;
import static stipple.core.minibuffer.Minibuffers_Calls.minibufferContents;
import static stipple.core.minibuffer.Minibuffers_Calls.readFromMinibuffer;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.tryCompletion;
import static stipple.core.window.WindowFunctions_Calls.windowBuffer;
import static stipple.core.window.WindowSelection_Calls.minibufferSelectedWindow;

import java.util.List;
import java.util.function.Supplier;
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
import stipple.core.edit.search.SearchPatterns.Kind;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.CommandLoop;
import stipple.core.loop.ThisCommand;

/** The commands that change an incremental search's text, or how that is understood. */
@Feature("isearch")
final class IsearchEditing {
    /** The keys for editing the text of a search in the minibuffer. */
    @Defmap(parent = "minibuffer-local-map")
    static final String EDIT_MAP = "minibuffer-local-isearch-map";

    private final Isearch isearch;
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Excursions excursions;
    private final SyntaxContext syntaxContext;
    private final ThisCommand thisCommand;
    private boolean resumesForward;
    private long editedMatchStart;

    IsearchEditing(
            Lisp lisp,
            Isearch isearch,
            Buffers buffers,
            Caret caret,
            Excursions excursions,
            SyntaxContext syntaxContext,
            ThisCommand thisCommand) {

        this.isearch = isearch;
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.excursions = excursions;
        this.syntaxContext = syntaxContext;
        this.thisCommand = thisCommand;
    }

    /** Add the character just typed to the search, COUNT times. */
    @Command(
            value = "p",
            keys = {"isearch-mode-map: TAB", "isearch-mode-map: C-j"})
    void isearchPrintingChar(@Opt(1) long count) {
        type(toChar(lisp.value(CommandLoop.LAST_COMMAND_EVENT)), count);
    }

    /** Read any character, as C-q does, and add it to the search COUNT times. */
    @Command(value = "p", keys = "isearch-mode-map: C-q")
    void isearchQuoteChar(@Opt(1) long count) {
        type(toChar(readQuotedChar(lisp)), count);
    }

    /** Read a character by its name or number, and add it to the search. */
    @Command(keys = "isearch-mode-map: C-x 8 RET")
    void isearchCharByName() {
        type(toChar(suspended(() -> readCharByName(lisp, "Add character to search (Unicode name or hex): "))), 1);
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
        IsearchState state = isearch.session().state;
        long kept = Math.max(0, state.text.codePointCount(0, state.text.length()) - Math.max(0, count));
        if (state.text.isEmpty()) ding(lisp);
        state.text = state.text.substring(0, state.text.offsetByCodePoints(0, (int) kept));
        searchAgain();
    }

    /** Add STRING to the running search. */
    @Defun
    void isearchYankString(String string) {
        isearch.session().yank(string);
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
        IsearchEditing_Calls.isearchYankString(lisp, toText(currentKill(lisp, 0)));
    }

    /** Replace the text just yanked into the search with the kill before it; or else add the last kill. */
    @Command(
            name = {"isearch-yank-pop-only", "isearch-yank-pop"},
            keys = "isearch-mode-map: M-y")
    void isearchYankPopOnly() {
        boolean follows = thisCommand.follows("isearch-yank-kill") || thisCommand.follows("isearch-yank-pop-only");
        if (follows) isearch.session().undoStep();
        IsearchEditing_Calls.isearchYankString(lisp, toText(currentKill(lisp, follows ? 1 : 0)));
    }

    /** Add the text that the terminal has pasted with EVENT to the search. */
    @Command(value = "e", keys = "isearch-mode-map: <xterm-paste>")
    void isearchXtermPaste(Object event) {
        IsearchEditing_Calls.isearchYankString(lisp, toText(cadr(event)));
    }

    /** Edit the text of the search in the minibuffer. RET, C-s or C-r goes on searching. */
    @Command(keys = {"isearch-mode-map: M-e", "isearch-mode-map: M-s e"})
    void isearchEditString() {
        edit(true);
    }

    /** Edit the previous text in the history of searches. */
    @Command(keys = "isearch-mode-map: M-p")
    void isearchRingRetreat() {
        editFromRing(false);
    }

    /** Edit the next text in the history of searches, which at first is the oldest. */
    @Command(keys = "isearch-mode-map: M-n")
    void isearchRingAdvance() {
        editFromRing(true);
    }

    /** Complete the text of the search from the history of searches, and edit it. */
    @Command(keys = "isearch-mode-map: M-TAB")
    void isearchComplete() {
        IsearchState state = isearch.session().state;
        Object completion = tryCompletion(lisp, state.text, lisp.value(Isearch.ringOf(state)));
        if (completion instanceof LispString longer) state.text = longer.toString();
        if (completion == NIL) isearch.update("No completion");
        else edit(true);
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

    /** Switch between minding and ignoring case in this search. */
    @Command(keys = {"isearch-mode-map: M-c", "isearch-mode-map: M-s c"})
    void isearchToggleCaseFold() {
        IsearchSession session = isearch.session();
        session.state.folds = !session.foldsCase();
        toggled(session.foldsCase() ? "case insensitive" : "case sensitive");
    }

    /** Switch between searching for a regexp and for a string. */
    @Command(keys = {"isearch-mode-map: M-r", "isearch-mode-map: M-s r"})
    void isearchToggleRegexp() {
        toggle(Kind.REGEXP);
    }

    /** Switch between searching for whole words and for a string. */
    @Command(keys = "isearch-mode-map: M-s w")
    void isearchToggleWord() {
        toggle(Kind.WORD);
    }

    /** Switch between searching for whole symbols and for a string. */
    @Command(keys = "isearch-mode-map: M-s _")
    void isearchToggleSymbol() {
        toggle(Kind.SYMBOL);
    }

    /** Switch between ignoring and minding accents in this search. */
    @Command(keys = "isearch-mode-map: M-s '")
    void isearchToggleCharFold() {
        toggle(Kind.CHAR_FOLD);
    }

    /** Switch between letting a space match any run of blanks, and only itself. */
    @Command(keys = "isearch-mode-map: M-s SPC")
    void isearchToggleLaxWhitespace() {
        IsearchSession session = isearch.session();
        if (session.state.isRegexp()) session.regexpLaxSpaces = !session.regexpLaxSpaces;
        else session.laxSpaces = !session.laxSpaces;
        toggled(session.isLaxAboutSpaces() ? "match spaces loosely" : "match spaces literally");
    }

    /** Switch between matching hidden text and skipping it. */
    @Command(keys = "isearch-mode-map: M-s i")
    void isearchToggleInvisible() {
        IsearchSession session = isearch.session();
        session.hiddenPolicy = session.hiddenPolicy == NIL ? lisp.intern("open") : NIL;
        toggled(session.hiddenPolicy == NIL ? "match only visible text" : "match invisible text");
    }

    void edit(boolean incremental) {
        IsearchSession session = isearch.session();
        IsearchState state = session.state;
        String prompt = isearch.prompt(session, incremental);
        resumesForward = state.forward;
        editedMatchStart = state.otherEnd == 0 ? caret.point() : Math.min(caret.point(), state.otherEnd);
        int ringPosition = toList(lisp.value(Isearch.ringOf(state))).stream()
                        .map(Object::toString)
                        .toList()
                        .indexOf(state.text)
                + 1;
        Object text = suspended(() -> {
            try (Restore unrecorded = lisp.bind("history-add-new-input", NIL)) {
                return readFromMinibuffer(
                        lisp,
                        prompt,
                        state.text,
                        lisp.value(EDIT_MAP),
                        false,
                        cons(lisp.intern(Isearch.ringOf(state)), ringPosition));
            }
        });
        session.origin = caret.point();
        state.barrier = caret.point();
        state.text = toText(text);
        state.complete = true;
        if (state.text.isEmpty()) isearch.recall(state);
        if (resumesForward != state.forward) state.otherEnd = 0;
        state.forward = resumesForward;
        searchAgain();
    }

    /** Leaves the search while the minibuffer is read. If that is quit, the search stays ended. */
    private Object suspended(Supplier<Object> reading) {
        IsearchSession session = isearch.finish(false);
        Object answer = reading.get();
        isearch.enter(session);
        return answer;
    }

    private void resume(boolean forward) {
        resumesForward = forward;
        exitMinibuffer(lisp);
    }

    private void editFromRing(boolean oldest) {
        IsearchState state = isearch.session().state;
        List<Object> ring = toList(lisp.value(Isearch.ringOf(state)));
        int index = oldest
                ? ring.size() - 1
                : ring.size() > 1 && toText(ring.get(0)).equals(state.text) ? 1 : 0;
        if (!ring.isEmpty()) state.text = toText(ring.get(index));
        edit(true);
    }

    private void searchAgain() {
        IsearchSession session = isearch.session();
        if (session.state.otherEnd != 0) caret.goTo(session.state.otherEnd);
        session.find();
        session.remember();
        isearch.update();
    }

    private void type(int c, long count) {
        isearchProcessSearchChar(lisp, c, count);
    }

    private void yankOver(long count, Runnable motion) {
        IsearchState state = isearch.session().state;
        long start = !state.forward && state.otherEnd != 0 ? state.otherEnd : caret.point();
        long end = excursions.positionAfter(() -> {
            caret.goTo(start);
            excursions.repeatMotion(count, motion);
        });
        IsearchEditing_Calls.isearchYankString(lisp, caret.buffer().text(start, end));
    }

    private void toggle(Kind kind) {
        IsearchState state = isearch.session().state;
        state.kind = state.kind == kind ? Kind.LITERAL : kind;
        toggled("");
    }

    private void toggled(String note) {
        IsearchState state = isearch.session().state;
        state.found = true;
        state.problem = null;
        isearch.update(note);
    }
}
