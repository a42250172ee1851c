package stipple.core.loop;

import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.loop.CommandCalls_Calls.commandExecute;
import static stipple.core.loop.TerminalLink_Calls.ding;
import static stipple.core.window.WindowFunctions_Calls.windowBuffer;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marks;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.keymap.ActiveKeymaps;
import stipple.core.keymap.KeyNotation;
import stipple.core.lisp.runtime.CatchTags;
import stipple.core.lisp.runtime.Hooks;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.EditorExit;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.terminal.Terminal;

/** Reads keys and runs their commands. */
public final class CommandLoop {
    /** The command that is running. It may set this, to choose what the next one sees as `last-command'. */
    @Defvar
    public static final String THIS_COMMAND = "this-command";
    /** As `this-command', but commands leave it alone. */
    @Defvar
    public static final String REAL_THIS_COMMAND = "real-this-command";
    /** The command of this key before it was remapped. */
    @Defvar
    static final String ORIGINAL_COMMAND = "this-original-command";
    /** What `this-command' was when the previous command ended. */
    @Defvar
    public static final String LAST_COMMAND = "last-command";
    /** The previous command, whatever it set `this-command' to. */
    @Defvar
    static final String REAL_LAST_COMMAND = "real-last-command";
    /** The last command that was not run by the mouse, for `repeat'. */
    @Defvar
    static final String LAST_REPEATABLE_COMMAND = "last-repeatable-command";
    /** The last event of the key that ran this command. */
    @Defvar
    public static final String LAST_COMMAND_EVENT = "last-command-event";
    /** The last event of the last key that was not chosen from a menu. */
    @Defvar
    static final String LAST_NONMENU_EVENT = "last-nonmenu-event";
    /** Functions run before each command. */
    @Defvar
    static final String PRE_COMMAND_HOOK = "pre-command-hook";
    /** Functions run after each command. */
    @Defvar
    static final String POST_COMMAND_HOOK = "post-command-hook";
    /** Functions run when the editor is about to exit. */
    @Defvar
    static final String KILL_HOOK = "kill-emacs-hook";

    private final Lisp lisp;
    private final Buffers buffers;
    private final TerminalLink link;
    private final Keyboard keyboard;
    private final Failures failures;
    private final Lazy<CatchTags> catchTags;
    private final Lazy<KeySequenceReader> keySequenceReader;
    private final ActiveKeymaps activeKeymaps;
    private final EventQueue eventQueue;
    private final Lazy<PointAdjustment> pointAdjustment;
    private final Lazy<TransientMaps> transientMaps;
    private final Lazy<UndoBoundaries> undoBoundaries;
    private final Hooks hooks;
    private final Marks marks;
    private final Lazy<TerminalConnections> connections;
    private final Lazy<PointHighlights> highlights;
    private boolean exiting;

    CommandLoop(
            Lisp lisp,
            Buffers buffers,
            TerminalLink link,
            Keyboard keyboard,
            Failures failures,
            Lazy<CatchTags> catchTags,
            Lazy<KeySequenceReader> keySequenceReader,
            ActiveKeymaps activeKeymaps,
            EventQueue eventQueue,
            Lazy<PointAdjustment> pointAdjustment,
            Lazy<TransientMaps> transientMaps,
            Lazy<UndoBoundaries> undoBoundaries,
            Hooks hooks,
            Marks marks,
            Lazy<TerminalConnections> connections,
            Lazy<PointHighlights> highlights) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.link = link;
        this.keyboard = keyboard;
        this.failures = failures;
        this.catchTags = catchTags;
        this.keySequenceReader = keySequenceReader;
        this.activeKeymaps = activeKeymaps;
        this.eventQueue = eventQueue;
        this.pointAdjustment = pointAdjustment;
        this.transientMaps = transientMaps;
        this.undoBoundaries = undoBoundaries;
        this.hooks = hooks;
        this.marks = marks;
        this.connections = connections;
        this.highlights = highlights;
    }

    /** As {@link TerminalConnections#attach(Terminal)}. */
    public void attach(Terminal terminal) {
        connections.get().attach(terminal);
    }

    /** The top level. It ends only by {@link EditorExit}. */
    public void run() {
        CatchTags tags = catchTags.get();
        while (true) {
            tags.catching(lisp.intern("top-level"), () -> {
                runRecursively(true);
                return NIL;
            });
            lisp.set(Keyboard.EXECUTING_MACRO, NIL);
            lisp.message("Back to top level");
        }
    }

    /** Runs the action as if it were a command: a failure is reported, and does not reach the caller. */
    public void runReportingErrors(Runnable action) {
        LispError error = failures.attempt(action);
        if (error != null) failures.report(error);
    }

    /** Runs commands until a throw, or the end of the running macro. In batch nobody could go on after an error, so it is passed on. */
    void runRecursively(boolean topLevel) {
        while (true) {
            LispError error = failures.attempt(() -> runCommands(topLevel));
            if (error == null) return;
            if (link.isBatch() && !error.is(lisp, "minibuffer-quit")) throw error;
            failures.report(error);
        }
    }

    /** Runs commands until one fails or the running macro ends. */
    void runCommands(boolean topLevel) {
        lisp.set(PrefixArguments.PREFIX_ARG, NIL);
        lisp.set(PrefixArguments.LAST_PREFIX_ARG, NIL);
        failures.runHookSafely(POST_COMMAND_HOOK);
        noteLastCommand();
        keyboard.commandEnded();
        while (true) {
            followSelectedWindow(true);
            lisp.set("deactivate-mark", NIL);
            lisp.set(THIS_COMMAND, NIL);
            lisp.set(REAL_THIS_COMMAND, NIL);
            lisp.set(ORIGINAL_COMMAND, NIL);
            KeySequenceReader.Sequence sequence = readKey(topLevel);
            if (sequence == null) return;
            execute(sequence);
        }
    }

    /** Runs commands inside a command, for as long as the condition holds and no running macro ends. */
    public void runWhile(BooleanSupplier condition) {
        Object macro = lisp.value(Keyboard.EXECUTING_MACRO);
        while (condition.getAsBoolean() && !keyboard.isMacroUsedUp()) {
            LispError error = failures.attempt(() -> {
                KeySequenceReader.Sequence sequence = readKey(false);
                if (sequence != null) execute(sequence);
            });
            if (error == null) continue;
            if (macro != NIL || link.isBatch() || !condition.getAsBoolean()) throw error;
            failures.report(error);
        }
    }

    /** The first frame is shown before the keymaps are built, and they are built before the first key comes. */
    private KeySequenceReader.@Nullable Sequence readKey(boolean topLevel) {
        if (keySequenceReader.ifMade() == null && keyboard.needsTerminal()) {
            failures.reporting("Error during redisplay: ", () -> link.redisplay(false));
            activeKeymaps.currentGlobalMap();
        }
        // Highlighting is wasted on a frame that will not be shown.
        if (link.terminal() != null && keyboard.needsTerminal() && !eventQueue.hasInput())
            highlights.get().refresh();
        return keySequenceReader.get().read(NIL, null, topLevel);
    }

    /** A timer or a process may have changed the selected window's buffer while the editor waited. */
    void followSelectedWindow(boolean wanted) {
        if (wanted && toLisp(windowBuffer(lisp)) instanceof Buffer shown && shown.isLive()) buffers.setCurrent(shown);
    }

    private void execute(KeySequenceReader.Sequence sequence) {
        followSelectedWindow(true);
        Object event = sequence.keys().get(sequence.keys().size() - 1);
        Object command = activeKeymaps.remap(sequence.maps(), sequence.binding());
        lisp.set(LAST_COMMAND_EVENT, event);
        lisp.set(LAST_NONMENU_EVENT, event);
        lisp.set(ORIGINAL_COMMAND, sequence.binding());
        lisp.set(THIS_COMMAND, command);
        lisp.set(REAL_THIS_COMMAND, command);
        lisp.set("deactivate-mark", NIL);
        if (!lisp.isTrue(Keyboard.EXECUTING_MACRO) && !isForm(event, "mouse-movement"))
            keyboard.remember(new Cons(NIL, command));
        Restore adjustPoint = pointAdjustment.get().beforeCommand();
        TransientMaps transientMaps = this.transientMaps.ifMade();
        if (transientMaps != null) transientMaps.beforeCommand();
        failures.runHookSafely(PRE_COMMAND_HOOK);
        if (lisp.isTrue(THIS_COMMAND)) {
            undoBoundaries.get().beforeCommand();
            commandExecute(lisp, lisp.value(THIS_COMMAND));
        } else {
            CommandLoop_Calls.undefined(lisp);
        }
        lisp.set(PrefixArguments.LAST_PREFIX_ARG, lisp.value(PrefixArguments.CURRENT_PREFIX_ARG));
        failures.runHookSafely(POST_COMMAND_HOOK);
        noteLastCommand();
        if (lisp.isTrue("mark-active") && lisp.isTrue("deactivate-mark")) marks.deactivateMark();
        adjustPoint.close();
        if (!lisp.isTrue(PrefixArguments.PREFIX_ARG)) keyboard.commandEnded();
    }

    private void noteLastCommand() {
        lisp.set(LAST_COMMAND, lisp.value(THIS_COMMAND));
        lisp.set(REAL_LAST_COMMAND, lisp.value(REAL_THIS_COMMAND));
        if (!(lisp.value(LAST_COMMAND_EVENT) instanceof Cons))
            lisp.set(LAST_REPEATABLE_COMMAND, lisp.value(REAL_THIS_COMMAND));
    }

    /** Ring the bell and say that this key is undefined. */
    @Command
    void undefined() {
        String complaint = KeyNotation.describe(keyboard.commandKeys()) + " is undefined";
        if (lisp.isUnattended()) throw LispError.userError(complaint);
        ding(lisp);
        lisp.message(complaint);
        lisp.set(Keyboard.DEFINING_MACRO, NIL);
        lisp.set(PrefixArguments.PREFIX_ARG, NIL);
    }

    /** Exit the editor without any question, after running `kill-emacs-hook'. An integer STATUS is the exit status. */
    @Command("P")
    void killEmacs(@Opt Object status) {
        if (!exiting) {
            exiting = true;
            for (Object function : hooks.functions(lisp.intern(KILL_HOOK)))
                failures.reporting("Error in kill-emacs-hook: ", () -> lisp.funcall(function));
        }
        throw new EditorExit(status instanceof Long code ? code.intValue() & 0xFF : 0);
    }

    /** Insert the text that the terminal has pasted with EVENT, as it is, and leave the mark before it. */
    @Command(value = "*e", keys = "<xterm-paste>", properties = "delete-selection t")
    void xtermPaste(Object event) {
        marks.pushMark(NIL, true);
        buffers.current().insert(toLispString(cadr(event)));
    }
}
