package stipple.core.minibuffer;

import static stipple.core.buffer.MajorModes_Calls.killAllLocalVariables;
import static stipple.core.keymap.ActiveKeymaps_Calls.useLocalMap;
import static stipple.core.lisp.builtin.ReadFunctions_Calls.readFromString;
import static stipple.core.lisp.runtime.CatchTags_Calls.throwTo;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.minibuffer.MinibufferHistory_Calls.addToHistory;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.CharProperties;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.keymap.ActiveKeymaps;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.BatchInput;
import stipple.core.loop.CommandCalls;
import stipple.core.loop.CommandLoop;
import stipple.core.loop.Failures;
import stipple.core.loop.InputMethodState;
import stipple.core.loop.Keyboard;
import stipple.core.loop.Messages;
import stipple.core.loop.PrefixArguments;
import stipple.core.loop.RecursiveEdits;
import stipple.core.loop.TerminalLink;
import stipple.core.window.Window;
import stipple.core.window.WindowConfigurations;
import stipple.core.window.Windows;

/** Reads text in the minibuffer. */
public final class Minibuffers {
    /** Non-nil lets a command use the minibuffer while it is in use. */
    @Defvar
    public static final String ENABLE_RECURSIVE = "enable-recursive-minibuffers";
    /** Functions run in the minibuffer before the user types. */
    @Defvar
    static final String SETUP_HOOK = "minibuffer-setup-hook";
    /** Functions run in the minibuffer when it is left. */
    @Defvar
    static final String EXIT_HOOK = "minibuffer-exit-hook";
    /** The text properties of a prompt. */
    @Defvar("(read-only t face minibuffer-prompt)")
    static final String PROMPT_PROPERTIES = "minibuffer-prompt-properties";
    /** Non-nil keeps the text properties of what is read. */
    @Defvar
    static final String ALLOW_PROPERTIES = "minibuffer-allow-text-properties";
    /** The default answer of this minibuffer, or a list of them. */
    @Defvar
    static final String DEFAULT = "minibuffer-default";
    /** The command that is using the minibuffer. */
    @Defvar
    static final String CURRENT_COMMAND = "current-minibuffer-command";
    /** The window that `scroll-other-window' scrolls from the minibuffer, or nil. */
    @Defvar
    static final String SCROLL_WINDOW = "minibuffer-scroll-window";
    /** The keys of the minibuffer. */
    @Defmap
    static final String LOCAL_MAP = "minibuffer-local-map";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final TerminalLink terminalLink;
    private final Lazy<CommandCalls> commandCalls;
    private final Lazy<BatchInput> batchInput;
    private final Keyboard keyboard;
    private final Lazy<WindowConfigurations> windowConfigurations;
    private final Lazy<MinibufferMessages> minibufferMessages;
    private final Messages messages;
    private final RecursiveEdits recursiveEdits;
    private final Failures failures;
    private final CharProperties properties;
    private final Deque<Level> levels = new ArrayDeque<>();

    private @Nullable Runnable nextSetUp;

    private record Level(Buffer buffer, LispString prompt, Window caller) {}

    /** What is asked, with the arguments of read-from-minibuffer. */
    record Question(
            LispString prompt,
            Object initial,
            Object keymap,
            Object history,
            Object defaults,
            boolean inheritsInputMethod) {}

    Minibuffers(
            Lisp lisp,
            Buffers buffers,
            Windows windows,
            TerminalLink terminalLink,
            Lazy<CommandCalls> commandCalls,
            Lazy<BatchInput> batchInput,
            Keyboard keyboard,
            Lazy<WindowConfigurations> windowConfigurations,
            Lazy<MinibufferMessages> minibufferMessages,
            Messages messages,
            RecursiveEdits recursiveEdits,
            Failures failures,
            CharProperties properties) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.terminalLink = terminalLink;
        this.commandCalls = commandCalls;
        this.batchInput = batchInput;
        this.keyboard = keyboard;
        this.windowConfigurations = windowConfigurations;
        this.minibufferMessages = minibufferMessages;
        this.messages = messages;
        this.recursiveEdits = recursiveEdits;
        this.failures = failures;
        this.properties = properties;
    }

    /** Whether answers come from standard input, as they do in batch outside keyboard macros. */
    public boolean readsStandardInput() {
        return terminalLink.isBatch() && !lisp.isTrue(Keyboard.EXECUTING_MACRO) && !lisp.isTrue(Keyboard.UNREAD_EVENTS);
    }

    /**
     * Read a string in the minibuffer, after PROMPT. INITIAL is text to start with, or (TEXT . POSITION). KEYMAP
     * replaces `minibuffer-local-map'. With READ, return the Lisp object that the text stands for. HISTORY is the
     * history variable, or (VARIABLE . POSITION), or t for none. DEFAULTS is what M-n offers. With INHERIT-INPUT-METHOD, the
     * input method of this buffer is on there.
     */
    @Defun
    public Object readFromMinibuffer(
            LispString prompt,
            @Opt Object initial,
            Object keymap,
            boolean read,
            Object history,
            Object defaults,
            boolean inheritInputMethod) {
        LispString text = ask(new Question(prompt, initial, keymap, history, defaults, inheritInputMethod));
        if (!read) return text;
        return parse(text.length() == 0 && firstDefault(defaults) instanceof LispString fallback ? fallback : text);
    }

    /** The one Lisp object in the text. */
    Object parse(LispString source) {
        Object parsed = readFromString(lisp, source);
        if (!source.substring(toInt(cdr(parsed)), source.length()).toString().isBlank())
            throw LispError.signal("invalid-read-syntax", "Trailing garbage following expression");
        return car(parsed);
    }

    static Object firstDefault(Object defaults) {
        return defaults instanceof Cons list ? list.car : defaults;
    }

    /** Until the result is closed, the action waits to run in the next minibuffer, before its hook. */
    Restore settingUp(Runnable action) {
        Runnable outer = nextSetUp;
        nextSetUp = action;
        return () -> nextSetUp = outer;
    }

    LispString ask(Question question) {
        commandCalls.get().noteMinibufferRead();
        if (readsStandardInput()) return LispString.of(batchInput.get().readLine(question.prompt));
        if (!levels.isEmpty() && !lisp.isTrue(ENABLE_RECURSIVE)) {
            if (windows.selected().isMinibuffer())
                throw LispError.error("Command attempted to use minibuffer while in minibuffer");
            throwTo(lisp, lisp.intern("exit"), "Command attempted to use minibuffer while in minibuffer");
        }
        Object history = question.history instanceof Cons pair ? pair.car : question.history;
        Object variable = history == NIL ? lisp.intern(MinibufferHistory.GENERAL) : history;
        List<Object> commandKeys = keyboard.commandKeys();
        LispString text;
        try (Restore buffer = buffers.select(buffers.current());
                Restore layout = windowConfigurations.get().save();
                Restore prefix =
                        lisp.bind(PrefixArguments.CURRENT_PREFIX_ARG, lisp.value(PrefixArguments.CURRENT_PREFIX_ARG));
                Restore command = lisp.bind(CURRENT_COMMAND, lisp.value(CommandLoop.THIS_COMMAND));
                Restore overriding = lisp.bind(ActiveKeymaps.OVERRIDING_MAP, NIL);
                Restore keepMark = lisp.bind("deactivate-mark", NIL);
                Restore defaults = lisp.bind(DEFAULT, question.defaults);
                Restore historyVariable = lisp.bind(MinibufferHistory.VARIABLE, variable);
                Restore position = lisp.bind(
                        MinibufferHistory.POSITION,
                        question.history instanceof Cons pair && pair.cdr != NIL ? pair.cdr : 0);
                Restore notes = minibufferMessages.get().divert()) {
            text = edit(question);
        } finally {
            keyboard.setCommandKeys(commandKeys);
        }
        Object remembered = text.length() > 0 ? text : firstDefault(question.defaults);
        if (variable != T && remembered instanceof LispString && lisp.isTrue(MinibufferHistory.ADD_INPUT))
            addToHistory(lisp, toSymbol(variable), remembered);
        return text;
    }

    private LispString edit(Question question) {
        Runnable setUp = nextSetUp;
        nextSetUp = null;
        Window window = windows.minibufferWindow();
        Buffer outer = window.buffer();
        Object directory = lisp.value(Buffers.DEFAULT_DIRECTORY);
        Buffer buffer = buffers.getOrCreate(" *Minibuf-" + (levels.size() + 1) + "*");
        for (String variable : InputMethodState.VARIABLES)
            buffer.setLocal(variable, question.inheritsInputMethod ? lisp.value(variable) : NIL);
        levels.push(new Level(buffer, question.prompt, windows.selected()));
        try {
            messages.show(null);
            fill(buffer, question);
            buffer.setLocal(Buffers.DEFAULT_DIRECTORY, directory);
            windows.setMinibufferActive(true);
            windows.setBuffer(window, buffer);
            windows.select(window, false);
            if (setUp != null) setUp.run();
            recursiveEdits.editAfter(() -> {
                lisp.runHook(SETUP_HOOK);
                buffer.setLocal(UndoRecorder.UNDO_LIST, NIL);
            });
            buffers.setCurrent(buffer);
            return lisp.isTrue(ALLOW_PROPERTIES) ? minibufferContents() : minibufferContentsNoProperties();
        } finally {
            leave(buffer, outer);
        }
    }

    private void fill(Buffer buffer, Question question) {
        empty(buffer);
        Minibuffers_Calls.minibufferMode(lisp);
        useLocalMap(lisp, question.keymap == NIL ? lisp.value(LOCAL_MAP) : question.keymap);
        buffer.setLocal(Failures.ERROR_FUNCTION, lisp.intern("minibuffer-error-function"));
        buffer.setLocal("truncate-lines", NIL);
        Object ofPrompt = listOf(
                List.of(lisp.intern("front-sticky"), T, lisp.intern("rear-nonsticky"), T, lisp.intern("field"), T),
                lisp.value(PROMPT_PROPERTIES));
        try (Restore writable = lisp.bind("inhibit-read-only", T)) {
            buffer.insert(question.prompt);
            buffer.changeProperties(1, buffer.end(), own -> {
                Object merged = own;
                for (Cons rest : Plists.keyCells(ofPrompt))
                    if (Plists.get(own, car(rest)) == NIL) merged = Plists.with(merged, car(rest), cadr(rest));
                return merged;
            });
            Object initial = question.initial instanceof Cons pair ? pair.car : question.initial;
            if (initial != NIL) buffer.insert(toLispString(initial));
        }
        if (question.initial instanceof Cons pair && pair.cdr != NIL)
            buffer.setPoint(question.prompt.length() + Math.max(1, toLong(pair.cdr)));
    }

    private void leave(Buffer buffer, Buffer outer) {
        try {
            if (buffer.isLive()) {
                buffers.setCurrent(buffer);
                failures.reporting("Error in minibuffer-exit-hook: ", () -> lisp.runHook(EXIT_HOOK));
                empty(buffer);
                failures.reporting(
                        "Error in minibuffer-inactive-mode-hook: ",
                        () -> Minibuffers_Calls.minibufferInactiveMode(lisp));
            }
        } finally {
            Window caller = levels.pop().caller;
            if (caller.isLive()) windows.select(caller, false);
            if (outer.isLive()) windows.setBuffer(windows.minibufferWindow(), outer);
            windows.setMinibufferActive(!levels.isEmpty());
        }
    }

    /** Makes the buffer current, with no text, overlays, mark or local variables. */
    private void empty(Buffer buffer) {
        buffers.setCurrent(buffer);
        killAllLocalVariables(lisp);
        buffer.setLocal(UndoRecorder.UNDO_LIST, T);
        buffer.setLocal("mark-active", NIL);
        buffer.mark().clear();
        buffer.overlays().clear();
        buffer.widen();
        try (Restore writable = lisp.bind("inhibit-read-only", T);
                Restore quiet = lisp.bind("inhibit-modification-hooks", T)) {
            buffer.delete(1, buffer.end());
        }
    }

    /** The major mode of a minibuffer that is in use. */
    @MajorMode("Minibuffer")
    void minibufferMode() {
        lisp.setLocal("minibuffer-completion-table", NIL);
    }

    /** The major mode of a minibuffer that is not in use. */
    @MajorMode(value = "InactiveMinibuffer", map = "<remap> <self-insert-command> = undefined")
    void minibufferInactiveMode() {
        lisp.setLocal(UndoRecorder.UNDO_LIST, T);
    }

    /** The innermost minibuffer that is in use, or null. */
    public @Nullable Buffer active() {
        return levels.isEmpty() ? null : levels.element().buffer;
    }

    /** Return how many minibuffers are in use. */
    @Defun
    public long minibufferDepth() {
        return levels.size();
    }

    /** Return t if BUFFER, by default the current one, is a minibuffer; with LIVE, one that is in use. */
    @Defun
    @Primitive
    public boolean minibufferp(@Opt Object buffer, boolean live) {
        Object named = buffer instanceof LispString ? buffers.find(buffer.toString()) : buffers.resolve(buffer);
        return named instanceof Buffer found
                && (live ? levelOf(found) != null : found.name().startsWith(" *Minibuf-"));
    }

    private @Nullable Level levelOf(Buffer buffer) {
        for (Level level : levels) if (level.buffer == buffer) return level;
        return null;
    }

    /** Return the prompt of the minibuffer that is in use, or nil. */
    @Defun
    @Nullable
    LispString minibufferPrompt() {
        return levels.isEmpty() ? null : levels.element().prompt;
    }

    /** Return the position after the prompt, which is the first field; outside a minibuffer, the start of the buffer. */
    @Defun
    @Primitive
    public long minibufferPromptEnd() {
        Buffer buffer = buffers.current();
        Symbol field = lisp.intern("field");
        return minibufferp(buffer, false) && properties.get(buffer, buffer.begin(), field) != NIL
                ? properties.nextChangeOf(buffer, buffer.begin(), field, buffer.end())
                : buffer.begin();
    }

    /** Return the text after the prompt. */
    @Defun
    @Primitive
    LispString minibufferContents() {
        return buffers.current()
                .substring(minibufferPromptEnd(), buffers.current().end());
    }

    /** Return the text after the prompt, without its properties. */
    @Defun
    @Primitive
    public LispString minibufferContentsNoProperties() {
        return LispString.of(
                buffers.current().text(minibufferPromptEnd(), buffers.current().end()));
    }

    /** Delete the text after the prompt. */
    @Command
    public void deleteMinibufferContents() {
        buffers.current().delete(minibufferPromptEnd(), buffers.current().end());
    }

    /** Makes this the text after the prompt, with point at its end. */
    public void setContents(String text) {
        Minibuffers_Calls.deleteMinibufferContents(lisp);
        buffers.current().setPoint(buffers.current().end());
        buffers.current().insert(text);
    }

    /** Accept the text of the minibuffer. */
    @Command(
            keys = {"minibuffer-local-map: RET", "minibuffer-local-map: C-j"},
            properties = ":advertised-binding [13]")
    public void exitMinibuffer() {
        if (levels.isEmpty()) throw LispError.error("Not in a minibuffer");
        throwTo(lisp, lisp.intern("exit"), NIL);
    }

    /** Leave the minibuffer, and quit the command that was using it. */
    @Command(
            name = {"abort-minibuffers", "minibuffer-keyboard-quit"},
            keys = "minibuffer-local-map: C-g")
    public void abortMinibuffers() {
        if (levels.isEmpty()) throw LispError.error("Not in a minibuffer");
        Minibuffers_Calls.minibufferQuitRecursiveEdit(lisp);
    }

    /** Leave LEVELS recursive edits, by default one, and quit the command that entered the last, but not a keyboard macro. */
    @Defun
    void minibufferQuitRecursiveEdit(@Opt(1) long levels) {
        throwTo(lisp, lisp.intern("exit"), JavaFunction.running("minibuffer-quit", () -> {
            if (levels > 1) Minibuffers_Calls.minibufferQuitRecursiveEdit(lisp, levels - 1);
            throw LispError.signal("minibuffer-quit");
        }));
    }
}
