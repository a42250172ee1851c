package stipple.app.develop.regexp;

import static stipple.core.edit.kill.KillRing_Calls.killNew;
import static stipple.core.keymap.ActiveKeymaps_Calls.useLocalMap;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.prin1ToString;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toArray;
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

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Match;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.edit.search.SearchPatterns;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Equality;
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

    /** The name of the buffer that `re-builder' writes in. */
    @Defvar("\"*RE-Builder*\"")
    static final String NAME = "reb-buffer";
    /** The buffer whose matches `re-builder' shows. */
    @Defvar
    static final String TARGET = "reb-target-buffer";
    /** How many matches `re-builder' highlights as you type; nil for all. */
    @Defvar("200")
    static final String LIMIT = "reb-auto-match-limit";
    /** The regexp that `re-builder' last had for this buffer. */
    @Defvar(local = true)
    static final String REGEXP = "reb-regexp";
    /** That regexp as it was written, if that was as a form. */
    @Defvar(local = true)
    static final String SOURCE = "reb-regexp-src";
    /** The overlays on the matches that `re-builder' shows. */
    @Defvar
    static final String OVERLAYS = "reb-overlays";
    /** What the mode line says of the regexp's settings. */
    @Defvar("\"\"")
    static final String MODE_STRING = "reb-mode-string";
    /** The only group whose matches are highlighted, or nil. */
    @Defvar
    static final String GROUP = "reb-subexp-displayed";

    /** The keys for choosing a group to highlight. */
    @Defmap(
            keys = {
                "0 = reb-display-subexp",
                "1 = reb-display-subexp",
                "2 = reb-display-subexp",
                "3 = reb-display-subexp",
                "4 = reb-display-subexp",
                "5 = reb-display-subexp",
                "6 = reb-display-subexp",
                "7 = reb-display-subexp",
                "8 = reb-display-subexp",
                "9 = reb-display-subexp"
            })
    static final String GROUP_MAP = "reb-subexp-mode-map";

    private static final int HEIGHT = 4;

    private final Search search;
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Failures failures;
    private final Lazy<Windows> windows;
    private final Messages messages;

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
        addHook(lisp, lisp.intern("kill-buffer-hook"), lisp.intern("reb-delete-overlays"), NIL, true);
    }

    /** Write a regexp in a window of its own, and see its matches in this buffer as you type. See `reb-mode'. */
    @Command(name = {"re-builder", "regexp-builder"})
    void reBuilder() {
        if (caret.buffer().name().equals(lisp.textValue(NAME))) return;
        lisp.set(TARGET, caret.buffer());
        folds = search.foldsCase();
        Object window = toLisp(getBufferWindow(lisp, buffers.getOrCreate(lisp.textValue(NAME))));
        selectWindow(lisp, window != NIL ? window : splitWindow(lisp, NIL, -HEIGHT));
        switchToBuffer(lisp, lisp.textValue(NAME));
        if (caret.buffer().size() > 0) return;
        RegexpBuilder_Calls.rebInitializeBuffer(lisp);
    }

    /** Make the current buffer the one that the target's regexp is written in. */
    @Defun
    void rebInitializeBuffer() {
        RegexpBuilder_Calls.rebMode(lisp);
        caret.delete(caret.pointMin(), caret.pointMax());
        RegexpBuilder_Calls.rebInsertRegexp(lisp);
        caret.goTo(caret.pointMax() - (RegexpBuilder_Calls.rebLispSyntaxP(lisp) ? 2 : 1));
    }

    /** Return t if the regexp is written as a Lisp form. */
    @Defun
    boolean rebLispSyntaxP() {
        return isSymbol(lisp.value(SYNTAX), "rx");
    }

    /** Insert the target's `reb-regexp' in the present syntax. */
    @Defun
    void rebInsertRegexp() {
        String regexp = target().value(REGEXP) instanceof LispString last ? last.toString() : "";
        String literal = toText(prin1ToString(lisp, regexp));
        if (!RegexpBuilder_Calls.rebLispSyntaxP(lisp))
            caret.insert(isSymbol(lisp.value(SYNTAX), "string") ? '"' + regexp + '"' : literal);
        else
            caret.insert(
                    target().value(SOURCE) instanceof LispString source
                            ? source.toString()
                            : "'(regexp " + literal + ")");
    }

    /** Return the regexp in the current buffer, or the text of its form. */
    @Defun
    String rebReadRegexp() {
        String text = caret.buffer().text(caret.pointMin(), caret.pointMax());
        if (isSymbol(lisp.value(SYNTAX), "string")) return text.replaceAll("(?s)^\\s*\"(.*)\"\\s*$", "$1");
        return RegexpBuilder_Calls.rebLispSyntaxP(lisp) ? text : toText(lisp.read(text));
    }

    /** Return the regexp that TEXT, from `reb-read-regexp', stands for. */
    @Defun
    String rebCookRegexp(String text) {
        if (!RegexpBuilder_Calls.rebLispSyntaxP(lisp)) return text;
        Object form = lisp.read(text);
        return toText(lisp.call("rx-to-string", isForm(form, "quote") ? cadr(form) : form, T));
    }

    /** Make what is written here the target's `reb-regexp'. Return t if that changes it. */
    @Defun
    boolean rebUpdateRegexp() {
        String text = RegexpBuilder_Calls.rebReadRegexp(lisp);
        LispString regexp = LispString.of(RegexpBuilder_Calls.rebCookRegexp(lisp, text));
        boolean changes = !Equality.equal(regexp, target().value(REGEXP));
        target().setLocal(REGEXP, regexp);
        target().setLocal(SOURCE, RegexpBuilder_Calls.rebLispSyntaxP(lisp) ? LispString.of(text) : NIL);
        return changes;
    }

    /** Read the regexp again and highlight its matches, or just those of its GROUP. */
    @Defun
    void rebDoUpdate(@Opt Object group) {
        RegexpBuilder_Calls.rebDeleteOverlays(lisp);
        RegexpBuilder_Calls.rebUpdateRegexp(lisp);
        RegexpBuilder_Calls.rebUpdateOverlays(lisp, group);
    }

    /** Make the mode line say whether case matters, and which group is shown. */
    @Defun
    void rebUpdateModestring() {
        lisp.set(
                MODE_STRING,
                (lisp.isTrue(GROUP) ? " (subexp " + lisp.value(GROUP) + ")" : "") + (folds ? "" : " Case"));
    }

    /** Show only the matches of the group whose digit is typed next, until q is typed. */
    @Command(keys = "reb-mode-map: C-c C-e")
    void rebEnterSubexpMode() {
        useLocalMap(lisp, lisp.value(GROUP_MAP));
        lisp.message("Type a digit to show that group, or q to go on writing");
    }

    /** Highlight only the matches of GROUP, by default the digit just typed. */
    @Command
    void rebDisplaySubexp(@Nullable Long group) {
        long number = group != null ? group : lisp.longValue("last-command-event") - '0';
        if (number < 0) throw LispError.argsOutOfRange(number);
        lisp.set(GROUP, number);
    }

    /** Highlight whole matches again, and go on writing the regexp. */
    @Command(keys = "reb-subexp-mode-map: q")
    void rebQuitSubexpMode() {
        lisp.set(GROUP, NIL);
        useLocalMap(lisp, lisp.value("reb-mode-map"));
    }

    /** Show the matches in BUFFER instead. */
    @Command(value = "bSet target buffer to: ", keys = "reb-mode-map: C-c C-b")
    void rebChangeTargetBuffer(Object buffer) {
        lisp.set(TARGET, buffers.resolveLive(buffer));
        displayBuffer(lisp, target());
    }

    /** Switch between ignoring and minding case. */
    @Command(keys = "reb-mode-map: C-c C-c")
    void rebToggleCase() {
        folds = !folds;
    }

    /** Write the regexp in another SYNTAX. See `reb-re-syntax'. */
    @Command(reader = "readSyntax", keys = "reb-mode-map: C-c TAB")
    void rebChangeSyntax(Symbol syntax) {
        RegexpBuilder_Calls.rebUpdateRegexp(lisp);
        lisp.set(SYNTAX, syntax);
        RegexpBuilder_Calls.rebInitializeBuffer(lisp);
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
        RegexpBuilder_Calls.rebDoUpdate(lisp, lisp.value(GROUP));
    }

    /** Close the window and take the highlighting away. */
    @Command(keys = "reb-mode-map: C-c C-q")
    void rebQuit() {
        RegexpBuilder_Calls.rebDeleteOverlays(lisp);
        deleteWindowsOn(lisp, lisp.textValue(NAME));
        buryBuffer(lisp, lisp.textValue(NAME));
    }

    private void visit(boolean forward) {
        Object window = toLisp(displayBuffer(lisp, target()));
        long from = windowPoint(lisp, window);
        Regex regex = search.regexp(regexp(), folds);
        Match match = forward
                ? search.forward(target(), regex, from, target().end())
                : search.backward(target(), regex, from, target().begin());
        if (match == null) throw LispError.userError("No more matches");
        setWindowPoint(lisp, window, forward ? match.end() : match.start());
    }

    private Buffer target() {
        if (lisp.value(TARGET) instanceof Buffer target && target.isLive()) return target;
        throw LispError.userError(
                "There is no buffer to show the matches in; choose one with reb-change-target-buffer");
    }

    private String regexp() {
        RegexpBuilder_Calls.rebUpdateRegexp(lisp);
        return toText(target().value(REGEXP));
    }

    /** A half-written regexp is usual, so only the mode line speaks of it. */
    private void highlight() {
        if (!lisp.isTrue(TARGET)) return;
        LispError failure = failures.attempt(() -> RegexpBuilder_Calls.rebDoUpdate(lisp, lisp.value(GROUP)));
        RegexpBuilder_Calls.rebUpdateModestring(lisp);
        lisp.setLocal("mode-line-process", failure != null ? " (invalid)" : lisp.value(MODE_STRING));
    }

    /** Highlight the matches of the target's `reb-regexp', or just those of its GROUP. */
    @Defun
    void rebUpdateOverlays(@Opt int group) {
        RegexpBuilder_Calls.rebDeleteOverlays(lisp);
        Buffer target = target();
        if (!(target.value(REGEXP) instanceof LispString regexp) || regexp.length() == 0) return;
        Regex regex = search.regexp(regexp.toString(), folds);
        Object window = toLisp(getBufferWindow(lisp, target));
        long at = window == NIL
                ? target.begin()
                : target.lineStart(windowPoint(lisp, window), -windows.get().rows());
        long limit = lisp.isTrue(LIMIT) ? lisp.longValue(LIMIT) : Long.MAX_VALUE;
        long count = 0;
        for (; at <= target.end() && count < limit; count++) {
            Match match = search.forward(target, regex, at, target.end());
            if (match == null) break;
            if (group >= 0 && match.has(group))
                lisp.set(
                        OVERLAYS,
                        cons(
                                target.overlays()
                                        .add(match.start(group), match.end(group))
                                        .put(lisp.intern("face"), lisp.intern("match")),
                                lisp.value(OVERLAYS)));
            at = Math.max(match.end(), match.start() + 1);
        }
        if (currentMessage(lisp) == null)
            messages.show(LispString.of(
                    SearchPatterns.counted(count, "match", "matches") + (count == limit ? " or more" : "")));
    }

    /** Take the highlighting of `re-builder' away. */
    @Defun
    void rebDeleteOverlays() {
        for (Object each : toArray(lisp.value(OVERLAYS))) if (each instanceof Overlay overlay) overlay.delete();
        lisp.set(OVERLAYS, NIL);
    }
}
