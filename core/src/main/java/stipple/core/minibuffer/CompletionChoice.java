package stipple.core.minibuffer;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.minibuffer.Minibuffers_Calls.exitMinibuffer;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.completionBoundaries;
import static stipple.core.window.WindowQuitting_Calls.quitWindow;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.CharProperties;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Hooks;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.minibuffer.completion.CompletionTables;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Moving among the entries of a list of completions, and putting one where it was asked for. */
@Feature("simple")
final class CompletionChoice {
    /** In a list of completions, the buffer that they are for. */
    @Defvar
    static final String REFERENCE_BUFFER = "completion-reference-buffer";

    /** In a list of completions, (START END): the text that a chosen one replaces. END may be left out, for point. */
    @Defvar
    static final String BASE_POSITION = "completion-base-position";

    /** The function that puts in a chosen completion. It gets the start and end of the text to replace, and the completion. */
    @Defvar("completion--replace")
    static final String INSERT_FUNCTION = "completion-list-insert-choice-function";

    /** Functions that may take over `choose-completion-string' by returning non-nil. Each gets the choice, the buffer, the base position and nil. */
    @Defvar
    static final String FUNCTIONS = "choose-completion-string-functions";

    /** Non-nil stays in the minibuffer when a completion has been chosen from the list. */
    @Defvar
    static final String NO_AUTO_EXIT = "completion-no-auto-exit";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final Minibuffers minibuffers;
    private final CharProperties properties;
    private final Hooks hooks;

    CompletionChoice(
            Lisp lisp,
            Buffers buffers,
            Windows windows,
            Minibuffers minibuffers,
            CharProperties properties,
            Hooks hooks) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.minibuffers = minibuffers;
        this.properties = properties;
        this.hooks = hooks;
    }

    /** The completions of the current buffer by their positions. */
    NavigableMap<Long, Object> entries() {
        Buffer buffer = buffers.current();
        Symbol property = lisp.intern(CompletionLayout.ENTRY);
        TreeMap<Long, Object> entries = new TreeMap<>();
        for (long at = buffer.begin();
                at < buffer.end();
                at = properties.nextChangeOf(buffer, at, property, buffer.end()))
            if (properties.get(buffer, at, property) instanceof LispString name) entries.put(at, name);
        return entries;
    }

    /** Move to the COUNTth next completion. */
    @Command(
            value = "p",
            keys = {"completion-list-mode-map: n", "completion-list-mode-map: TAB", "completion-list-mode-map: <right>"
            })
    void nextCompletion(long count) {
        Buffer buffer = buffers.current();
        NavigableMap<Long, Object> entries = entries();
        for (long i = 0; i < Math.abs(count); i++) {
            Long next = count > 0 ? entries.higherKey(buffer.point()) : entries.lowerKey(buffer.point());
            if (next == null) break;
            buffer.setPoint(next);
        }
    }

    /** Move to the COUNTth previous completion. */
    @Command(
            value = "p",
            keys = {
                "completion-list-mode-map: p",
                "completion-list-mode-map: <backtab>",
                "completion-list-mode-map: <left>"
            })
    void previousCompletion(long count) {
        CompletionChoice_Calls.nextCompletion(lisp, -count);
    }

    /** Choose the completion at point, or the one that EVENT clicks. With STAY, do not leave the minibuffer. */
    @Command(
            value = "(list last-nonmenu-event current-prefix-arg)",
            keys = {
                "completion-list-mode-map: RET",
                "completion-list-mode-map: <mouse-1>",
                "completion-list-mode-map: <mouse-2>"
            })
    void chooseCompletion(@Opt Object event, boolean stay) {
        Object click = event instanceof Cons ? cadr(event) : NIL;
        Buffer listing = car(click) instanceof Window window ? window.buffer() : buffers.current();
        Object choice = entryAt(listing, cadr(click) instanceof Long clicked ? clicked : listing.point());
        Buffer target = target(listing.value(REFERENCE_BUFFER));
        long point = target.point();
        if (windows.showing(listing) != null) quitWindow(lisp, false, windows.showing(listing));
        Window home = target == minibuffers.active() ? windows.minibufferWindow() : windows.showing(target);
        if (home != null) windows.select(home, false);
        target.setPoint(point);
        insert(listing, choice, stay);
    }

    Object entryAt(Buffer listing, long position) {
        try (Restore selected = buffers.select(listing)) {
            Map.Entry<Long, Object> entry = entries().floorEntry(position);
            if (entry == null) throw LispError.error("No completion here");
            return entry.getValue();
        }
    }

    /** Puts a completion of this list in place of the text that it is for. */
    void insert(Buffer listing, Object choice, boolean stay) {
        try (Restore staying = lisp.bind(NO_AUTO_EXIT, stay || lisp.isTrue(NO_AUTO_EXIT))) {
            CompletionChoice_Calls.chooseCompletionString(
                    lisp,
                    choice,
                    listing.value(REFERENCE_BUFFER),
                    listing.value(BASE_POSITION),
                    listing.value(INSERT_FUNCTION));
        }
    }

    private Buffer target(Object buffer) {
        if (buffer instanceof Buffer target
                && target.isLive()
                && (!minibuffers.minibufferp(target, false) || target == minibuffers.active())) return target;
        throw LispError.error("The text that these completions were for is gone");
    }

    /**
     * Put the completion CHOICE in BUFFER, by default `completion-reference-buffer', in place of the text at
     * BASE-POSITION, which is as `completion-base-position'. INSERT-FUNCTION replaces
     * `completion-list-insert-choice-function'. Leave the minibuffer if its answer is now whole.
     */
    @Defun
    void chooseCompletionString(LispString choice, @Opt Object buffer, Object basePosition, Object insertFunction) {
        Buffer target = target(buffer != NIL ? buffer : lisp.value(REFERENCE_BUFFER));
        for (Object function : hooks.functions(lisp.intern(FUNCTIONS)))
            if (lisp.funcall(function, choice, target, basePosition, NIL) != NIL) return;
        Object insert = insertFunction != NIL ? insertFunction : lisp.value(INSERT_FUNCTION);
        buffers.setCurrent(target);
        long start = basePosition == NIL
                ? CompletionChoice_Calls.chooseCompletionGuessBasePosition(lisp, choice)
                : target.clamp(toLong(car(basePosition)));
        long end = cadr(basePosition) == NIL ? target.point() : target.clamp(toLong(cadr(basePosition)));
        lisp.funcall(insert, start, Math.max(start, end), LispString.of(choice.toString()));
        Window home = windows.showing(target);
        if (home != null) home.setPoint(target.point());
        if (target == minibuffers.active()
                && lisp.isTrue(CompletingRead.TABLE)
                && !lisp.isTrue(NO_AUTO_EXIT)
                && !startsNewField()) exitMinibuffer(lisp);
    }

    /** Whether there is more to complete, as after the name of a directory. */
    private boolean startsNewField() {
        LispString text = LispString.of(buffers.current()
                .text(minibuffers.minibufferPromptEnd(), buffers.current().point()));
        return toLong(completionBoundaries(
                                lisp, text, lisp.value(CompletingRead.TABLE), lisp.value(CompletingRead.PREDICATE), "")
                        .car)
                == text.length();
    }

    /** Return where the longest text before point begins that CHOICE starts with. */
    @Defun
    long chooseCompletionGuessBasePosition(LispString choice) {
        Buffer buffer = buffers.current();
        long start =
                Math.min(buffer.point(), Math.max(minibuffers.minibufferPromptEnd(), buffer.point() - choice.length()));
        for (; ; start++) {
            String typed = buffer.text(start, buffer.point());
            if (choice.toString().regionMatches(lisp.isTrue(CompletionTables.IGNORE_CASE), 0, typed, 0, typed.length()))
                return start;
        }
    }

    /** Replace the text from START to END by TEXT, changing only what differs, and leave point after it. */
    @Feature("minibuffer")
    @Defun("completion--replace")
    void replace(long start, long end, String text) {
        CompletionField.in(buffers.current(), start, end, NIL, NIL, NIL).replace(text, text.length());
    }
}
