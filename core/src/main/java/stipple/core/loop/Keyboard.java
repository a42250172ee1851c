package stipple.core.loop;

import static stipple.core.lisp.builtin.ArrayFunctions_Calls.aref;
import static stipple.core.lisp.builtin.ArrayFunctions_Calls.aset;
import static stipple.core.lisp.builtin.CharTableFunctions_Calls.makeCharTable;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.length;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.keymap.Events;
import stipple.core.keymap.InputEvent;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.text.Chars;
import stipple.core.window.Windows;

/** The source of events: those put back, then a running keyboard macro, then the terminal. It remembers what was read. */
public final class Keyboard {
    /** Events to be read before any other input. */
    @Defvar
    public static final String UNREAD_EVENTS = "unread-command-events";
    /** The keyboard macro that is running, or nil. */
    @Defvar
    public static final String EXECUTING_MACRO = "executing-kbd-macro";
    /** The index of the next event of `executing-kbd-macro'. */
    @Defvar("0")
    public static final String MACRO_INDEX = "executing-kbd-macro-index";
    /** Non-nil while a keyboard macro is being defined. */
    @Defvar
    public static final String DEFINING_MACRO = "defining-kbd-macro";
    /** The last keyboard macro that was defined. */
    @Defvar
    public static final String LAST_MACRO = "last-kbd-macro";
    /** The last event that was read, as a command's key or otherwise. */
    @Defvar
    static final String LAST_INPUT_EVENT = "last-input-event";
    /** How many events have come from the terminal. */
    @Defvar("0")
    static final String EVENT_COUNT = "num-nonmacro-input-events";
    /** A char-table that replaces each character typed, or nil. */
    @Defvar
    static final String TRANSLATE_TABLE = "keyboard-translate-table";

    /** What is read when the running macro has no more events. */
    public static final long END_OF_MACRO = -1;

    private static final int RECENT_LIMIT = 300;
    /** A command that has been told so often that the macro has ended would go on asking for ever. */
    private static final int MAX_READS_PAST_END = 100;

    /** The keyboard macro that one terminal is defining. */
    private static final class Recording {
        final List<Object> events = new ArrayList<>();
        int ofWholeCommands;
    }

    private final Lisp lisp;
    private final EventQueue queue;
    private final Waiter waiter;
    private final TerminalLink link;
    private final Messages messages;
    private final Lazy<BatchInput> batchInput;
    private final Lazy<IdleClock> idleClock;
    private final Events events;
    private final Lazy<MouseEvents> mouseEvents;
    private final Lazy<Windows> windows;
    private final ArrayDeque<Object> recent = new ArrayDeque<>();

    private int readsPastEnd;
    private List<Object> commandKeys = new ArrayList<>();

    Keyboard(
            Lisp lisp,
            EventQueue queue,
            Waiter waiter,
            TerminalLink link,
            Messages messages,
            Lazy<BatchInput> batchInput,
            Lazy<IdleClock> idleClock,
            Events events,
            Lazy<MouseEvents> mouseEvents,
            Lazy<Windows> windows) {
        this.lisp = lisp;
        this.queue = queue;
        this.waiter = waiter;
        this.link = link;
        this.messages = messages;
        this.batchInput = batchInput;
        this.idleClock = idleClock;
        this.events = events;
        this.mouseEvents = mouseEvents;
        this.windows = windows;
    }

    /** The next event, or null if none comes before the deadline. C-g is an event like any other. */
    public @Nullable Object read(long deadline) {
        return read(deadline, false);
    }

    /** Between commands, the event may come from any terminal. */
    @Nullable
    Object read(long deadline, boolean betweenCommands) {
        Object event = readQueued();
        while (event == null) {
            if (link.isBatch() && deadline == Waiter.FOREVER && !queue.hasInput())
                event = batchInput.get().readCharacter();
            else if (!awaitInput(deadline, betweenCommands)) return null;
            else event = lisp.isTrue(UNREAD_EVENTS) ? readQueued() : readTerminal();
        }
        lisp.set(LAST_INPUT_EVENT, event);
        return event;
    }

    /** Whether the next event would have to come from the terminal. */
    boolean needsTerminal() {
        return !lisp.isTrue(UNREAD_EVENTS) && !lisp.isTrue(EXECUTING_MACRO);
    }

    /** Whether a macro is running and has no event left. */
    public boolean isMacroUsedUp() {
        Object macro = lisp.value(EXECUTING_MACRO);
        return macro != NIL
                && !lisp.isTrue(UNREAD_EVENTS)
                && !lisp.isTrue(InputMethodState.TRANSLATED)
                && lisp.intValue(MACRO_INDEX) >= eventCount(macro);
    }

    private static int eventCount(Object macro) {
        return macro instanceof LispVector vector
                ? vector.items.length
                : macro instanceof LispString string ? string.length() : 0;
    }

    public void unread(List<Object> events) {
        lisp.set(UNREAD_EVENTS, listOf(events, lisp.value(UNREAD_EVENTS)));
    }

    private @Nullable Object readQueued() {
        if (lisp.value(UNREAD_EVENTS) instanceof Cons unread) {
            // A quit drops the rest, which may be endless.
            lisp.set(UNREAD_EVENTS, NIL);
            lisp.pollQuit();
            lisp.set(UNREAD_EVENTS, unread.cdr);
            return unread.car instanceof Cons marked && (marked.car == T || isSymbol(marked.car, "no-record"))
                    ? marked.cdr
                    : unread.car;
        }
        Object macro = lisp.value(EXECUTING_MACRO);
        if (macro == NIL) return null;
        lisp.pollQuit();
        int index = lisp.intValue(MACRO_INDEX);

        if (index < 0 || index >= eventCount(macro)) return endOfMacro();
        readsPastEnd = 0;
        lisp.set(MACRO_INDEX, index + 1);
        return macro instanceof LispVector vector ? vector.items[index] : Events.at((LispString) macro, index);
    }

    private Object endOfMacro() {
        if (++readsPastEnd > MAX_READS_PAST_END)
            throw LispError.userError("The keyboard macro ended without answering a prompt");
        return END_OF_MACRO;
    }

    /** Makes these keys the source of events, from their start. */
    void startMacro(Object keys) {
        lisp.set(EXECUTING_MACRO, keys);
        lisp.set(MACRO_INDEX, 0);
        readsPastEnd = 0;
    }

    void beginIdleness() {
        if (!waiter.hasTerminalInput()) idleClock.get().start();
    }

    private boolean awaitInput(long deadline, boolean betweenCommands) {
        if (deadline == Waiter.FOREVER) beginIdleness();
        return waiter.forTurn(deadline, betweenCommands);
    }

    private @Nullable Object readTerminal() {
        Object event = lisp.clearQuit() ? (Object) (long) EventQueue.QUIT_CHAR : convert(queue.pollInput());
        if (event == null) return null;
        idleClock.get().stop();
        link.noteKey();
        lisp.set(EVENT_COUNT, lisp.longValue(EVENT_COUNT) + 1);
        if (isForm(event, "mouse-movement")) return event;
        messages.clear();
        remember(event);
        if (lisp.isTrue(DEFINING_MACRO)) recording().events.add(event);
        return event;
    }

    private @Nullable Object convert(@Nullable InputEvent event) {
        if (event instanceof InputEvent.Char key) {
            boolean translated = key.code() <= Chars.MAX && lisp.isTrue(TRANSLATE_TABLE);
            return translated && aref(lisp, lisp.value(TRANSLATE_TABLE), key.code()) instanceof Long other
                    ? other
                    : (long) key.code();
        }
        if (event instanceof InputEvent.FunctionKey key) return events.symbol(key.modifiers(), key.name());
        if (event instanceof InputEvent.Paste paste)
            return list(lisp.intern("xterm-paste"), LispString.of(paste.text()));
        return event instanceof InputEvent.Mouse mouse ? mouseEvents.get().convert(mouse) : null;
    }

    /** Make the terminal's character FROM be read as TO. */
    @Defun
    void keyboardTranslate(Object from, Object to) {
        if (!lisp.isTrue(TRANSLATE_TABLE)) lisp.set(TRANSLATE_TABLE, makeCharTable(lisp, lisp.intern(TRANSLATE_TABLE)));
        aset(lisp, lisp.value(TRANSLATE_TABLE), from, to);
    }

    /** Adds an event, or (nil . COMMAND), to what `recent-keys' tells. */
    void remember(Object event) {
        if (recent.size() == 2 * RECENT_LIMIT) recent.remove();
        recent.add(Events.head(event) == NIL ? event : Events.head(event));
    }

    /** Return a vector of the last events typed. With COMMANDS, each command run is there too, as (nil . COMMAND). */
    @Defun
    LispVector recentKeys(@Opt boolean commands) {
        List<Object> events = new ArrayList<>();
        for (Object event : recent) if (commands || !(event instanceof Cons)) events.add(event);
        return new LispVector(events.subList(commands ? 0 : Math.max(0, events.size() - RECENT_LIMIT), events.size())
                .toArray());
    }

    /** Forget the keys of this command and, unless KEEP-RECORD, those that `recent-keys' tells. */
    @Defun
    public void clearThisCommandKeys(@Opt boolean keepRecord) {
        commandKeys = new ArrayList<>();
        if (!keepRecord) recent.clear();
    }

    /** The keys that ran this command, and the events that it has read since. The list may be changed. */
    public List<Object> commandKeys() {
        return commandKeys;
    }

    public void setCommandKeys(List<Object> keys) {
        commandKeys = new ArrayList<>(keys);
    }

    /** Return the keys that ran this command, as a string if they are all ASCII. */
    @Defun
    Object thisCommandKeys() {
        return Events.pack(commandKeys);
    }

    /** Return the keys that ran this command, as a vector. */
    @Defun({"this-command-keys-vector", "this-single-command-keys", "this-single-command-raw-keys"})
    LispVector thisCommandKeysVector() {
        return new LispVector(commandKeys.toArray());
    }

    /** Begins a keyboard macro with these events. */
    public void startRecording(List<Object> start) {
        recording().events.clear();
        recording().events.addAll(start);
        recording().ofWholeCommands = recording().events.size();
        lisp.set(DEFINING_MACRO, T);
    }

    /** What has been typed so far belongs to the macro, apart from events that a command has put back. */
    void commandEnded() {
        if (lisp.isTrue(DEFINING_MACRO))
            recording().ofWholeCommands = Math.max(0, recording().events.size() - length(lisp.value(UNREAD_EVENTS)));
    }

    /** Ends the definition, if there is one, leaving out the keys of the command that is running. */
    public void stopRecording() {
        if (!lisp.isTrue(DEFINING_MACRO)) return;
        cancelKbdMacroEvents();
        lisp.set(DEFINING_MACRO, NIL);
        lisp.set(LAST_MACRO, Events.pack(recording().events));
    }

    /** Take the keys of this command out of the keyboard macro that is being defined. */
    @Defun
    @Primitive
    public void cancelKbdMacroEvents() {
        recording()
                .events
                .subList(recording().ofWholeCommands, recording().events.size())
                .clear();
    }

    /** Add EVENT to the keyboard macro that is being defined. */
    @Defun
    void storeKbdMacroEvent(Object event) {
        if (lisp.isTrue(DEFINING_MACRO)) recording().events.add(event);
    }

    private Recording recording() {
        return windows.get().screen().attachment(Recording.class, Recording::new);
    }
}
