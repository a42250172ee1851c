package stipple.app.develop.regexp;

import static stipple.core.edit.kill.KillRing_Calls.killNew;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.prin1ToString;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.Messages_Calls.currentMessage;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.WindowFunctions_Calls.setWindowPoint;
import static stipple.core.window.WindowFunctions_Calls.windowPoint;
import static stipple.core.window.WindowHistory_Calls.buryBuffer;
import static stipple.core.window.WindowHistory_Calls.deleteWindowsOn;
import static stipple.core.window.WindowSelection_Calls.getBufferWindow;
import static stipple.core.window.WindowSelection_Calls.selectWindow;
import static stipple.core.window.WindowTree_Calls.splitWindow;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Match;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.edit.search.SearchPatterns;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.Failures;
import stipple.core.loop.Messages;
import stipple.core.regex.Regex;
import stipple.core.window.Windows;

/** Building a regexp in a small window while its matches light up in another. */
@Feature("re-builder")
final class RegexpBuilder {
    /** How `re-builder' reads its buffer: `read' as a Lisp string, `string' as typed at a prompt, or `rx' as an `rx' form. */
    @Defvar("read")
    static final String SYNTAX = "reb-re-syntax";

    private static final String NAME = "*RE-Builder*";
    private static final int HEIGHT = 4;
    private static final int MOST_HIGHLIGHTS = 200;

    private final List<Overlay> overlays = new ArrayList<>();
    private final Search search;
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Failures failures;
    private final Lazy<Windows> windows;
    private final Messages messages;
    private Buffer target;
    private boolean folds = true;

    RegexpBuilder(
            Lisp lisp,
            Search search,
            Buffers buffers,
            Caret caret,
            Failures failures,
            Lazy<Windows> windows,
            Messages messages) {

        this.search = search;
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.failures = failures;
        this.windows = windows;
        this.messages = messages;
        target = caret.buffer();
    }

    /** The major mode of `re-builder'. C-c C-s and C-c C-r visit the matches, C-c C-w copies the regexp and C-c C-q quits. */
    @MajorMode("RE Builder")
    void rebMode() {
        addHook(
                lisp,
                lisp.intern("post-command-hook"),
                JavaFunction.running("reb-auto-update", this::highlight),
                NIL,
                true);
        addHook(
                lisp,
                lisp.intern("kill-buffer-hook"),
                JavaFunction.running("reb-delete-overlays", this::clear),
                NIL,
                true);
    }

    /** Write a regexp in a window of its own, and see its matches in this buffer as you type. See `reb-mode'. */
    @Command(name = {"re-builder", "regexp-builder"})
    void reBuilder() {
        if (caret.buffer().name().equals(NAME)) return;
        target = caret.buffer();
        folds = search.foldsCase();
        Object window = toLisp(getBufferWindow(lisp, buffers.getOrCreate(NAME)));
        selectWindow(lisp, window != NIL ? window : splitWindow(lisp, NIL, -HEIGHT));
        switchToBuffer(lisp, NAME);
        if (caret.buffer().size() > 0) return;
        RegexpBuilder_Calls.rebMode(lisp);
        write("");
    }

    /** Show the matches in BUFFER instead. */
    @Command(value = "bSet target buffer to: ", keys = "reb-mode-map: C-c C-b")
    void rebChangeTargetBuffer(Object buffer) {
        target = buffers.resolveLive(buffer);
        displayBuffer(lisp, target);
    }

    /** Switch between ignoring and minding case. */
    @Command(keys = "reb-mode-map: C-c C-c")
    void rebToggleCase() {
        folds = !folds;
    }

    /** Write the regexp in another SYNTAX. See `reb-re-syntax'. */
    @Command(reader = "readSyntax", keys = "reb-mode-map: C-c TAB")
    void rebChangeSyntax(Symbol syntax) {
        String regexp = regexp();
        lisp.set(SYNTAX, syntax);
        write(regexp);
    }

    List<Object> readSyntax() {
        return List.of(
                lisp.intern(toText(completingRead(lisp, "Select syntax: ", List.of("read", "string", "rx"), NIL, T))));
    }

    /** Move the other window to the next match. */
    @Command(keys = "reb-mode-map: C-c C-s")
    void rebNextMatch() {
        visit(true);
    }

    /** Move the other window to the previous match. */
    @Command(keys = "reb-mode-map: C-c C-r")
    void rebPrevMatch() {
        visit(false);
    }

    /** Put the regexp in the kill ring, as it is written in the present syntax. */
    @Command(keys = "reb-mode-map: C-c C-w")
    void rebCopy() {
        killNew(
                lisp,
                isSymbol(lisp.value(SYNTAX), "string")
                        ? regexp()
                        : caret.buffer().text(caret.pointMin(), caret.pointMax()));
        lisp.message("Copied regexp to kill ring");
    }

    /** Highlight the matches again, and say what is wrong if the regexp is malformed. */
    @Command(keys = "reb-mode-map: C-c C-u")
    void rebForceUpdate() {
        showMatches();
    }

    /** Close the window and take the highlighting away. */
    @Command(keys = "reb-mode-map: C-c C-q")
    void rebQuit() {
        clear();
        deleteWindowsOn(lisp, NAME);
        buryBuffer(lisp, NAME);
    }

    private void visit(boolean forward) {
        Object window = toLisp(displayBuffer(lisp, target));
        long from = windowPoint(lisp, window);
        Regex regex = search.regexp(regexp(), folds);
        Match match = forward
                ? search.forward(target, regex, from, target.end())
                : search.backward(target, regex, from, target.begin());
        if (match == null) throw LispError.userError("No more matches");
        setWindowPoint(lisp, window, forward ? match.end() : match.start());
    }

    private void write(String regexp) {
        String literal = toText(prin1ToString(lisp, regexp));
        boolean form = isSymbol(lisp.value(SYNTAX), "rx");
        caret.buffer()
                .replace(
                        caret.pointMin(),
                        caret.pointMax(),
                        form
                                ? "'(regexp " + literal + ")"
                                : isSymbol(lisp.value(SYNTAX), "string") ? '"' + regexp + '"' : literal);
        caret.goTo(caret.pointMax() - (form ? 2 : 1));
    }

    private String regexp() {
        String text = caret.buffer().text(caret.pointMin(), caret.pointMax());
        if (isSymbol(lisp.value(SYNTAX), "string")) return text.replaceAll("(?s)^\\s*\"(.*)\"\\s*$", "$1");
        Object form = lisp.read(text);
        return toText(
                isSymbol(lisp.value(SYNTAX), "rx")
                        ? lisp.call("rx-to-string", isForm(form, "quote") ? cadr(form) : form, T)
                        : form);
    }

    /** A half-written regexp is usual, so only the mode line speaks of it. */
    private void highlight() {
        LispError failure = failures.attempt(this::showMatches);
        lisp.setLocal("mode-line-process", failure != null ? " (invalid)" : folds ? NIL : " Case");
    }

    private void showMatches() {
        clear();
        String regexp = regexp();
        if (regexp.isEmpty() || !target.isLive()) return;
        Regex regex = search.regexp(regexp, folds);
        Object window = toLisp(getBufferWindow(lisp, target));
        long at = window == NIL
                ? target.begin()
                : target.lineStart(windowPoint(lisp, window), -windows.get().rows());
        while (at <= target.end() && overlays.size() < MOST_HIGHLIGHTS) {
            Match match = search.forward(target, regex, at, target.end());
            if (match == null) break;
            overlays.add(
                    target.overlays().add(match.start(), match.end()).put(lisp.intern("face"), lisp.intern("match")));
            at = Math.max(match.end(), match.start() + 1);
        }
        if (currentMessage(lisp) == null)
            messages.show(LispString.of(SearchPatterns.counted(overlays.size(), "match", "matches")
                    + (overlays.size() == MOST_HIGHLIGHTS ? " or more" : "")));
    }

    private void clear() {
        overlays.forEach(Overlay::delete);
        overlays.clear();
    }
}
