package stipple.core.minibuffer;

import static stipple.core.keymap.Keymaps_Calls.makeComposedKeymap;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.minibuffer.Completer_Calls.completionInRegion;
import static stipple.core.minibuffer.CompletionChoice_Calls.nextCompletion;
import static stipple.core.minibuffer.Minibuffers_Calls.readFromMinibuffer;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.tryCompletion;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.CommandLoop;
import stipple.core.minibuffer.completion.CompletionStyles;
import stipple.core.minibuffer.completion.CompletionTables;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Reading in the minibuffer with completion. */
@Feature("minibuffer")
@Provides(preloaded = true)
public final class CompletingRead {
    /** The completion table of this minibuffer. */
    @Defvar
    static final String TABLE = "minibuffer-completion-table";
    /** The predicate that this minibuffer's completions satisfy. */
    @Defvar
    static final String PREDICATE = "minibuffer-completion-predicate";
    /** How RET treats text that is no completion; see `completing-read'. */
    @Defvar
    static final String CONFIRM = "minibuffer-completion-confirm";
    /** Non-nil while a file name is being read. */
    @Defvar
    static final String COMPLETING_FILE = "minibuffer-completing-file-name";
    /** The function that does the work of `completing-read'. */
    @Defvar("completing-read-default")
    static final String FUNCTION = "completing-read-function";
    /** The keys of a minibuffer with completion. */
    @Defmap(parent = "minibuffer-local-map")
    static final String COMPLETION_MAP = "minibuffer-local-completion-map";
    /** The keys of a minibuffer that accepts only a completion. */
    @Defmap(parent = "minibuffer-local-completion-map")
    static final String MUST_MATCH_MAP = "minibuffer-local-must-match-map";
    /** The keys that come first while a file name is read. */
    @Defmap(keys = "SPC = self-insert-command")
    static final String FILE_MAP = "minibuffer-local-filename-completion-map";

    /** The REQUIRE-MATCH argument of this minibuffer's `completing-read'. */
    @Defvar
    static final String REQUIRE_MATCH = "minibuffer--require-match";

    /** The buffer from which this minibuffer's `completing-read' was called. */
    @Defvar
    static final String ORIGINAL_BUFFER = "minibuffer--original-buffer";

    /** The commands after which RET asks for confirmation, where that is wanted after completion. */
    @Defvar("(completion-at-point minibuffer-complete minibuffer-complete-word crm-complete crm-complete-word)")
    static final String CONFIRM_AFTER = "minibuffer-confirm-exit-commands";

    /**
     * A function that completes in a buffer on the screen, before the list of completions is resorted to; or nil. It is
     * called as `completion-in-region' is, and returns nil to decline.
     */
    @Defvar("completion-popup-in-region")
    static final String IN_BUFFER = "completion-in-buffer-function";

    private final Lisp lisp;
    private final CompletionChoice choice;
    private final SortedCompletions sorted;
    private final Buffers buffers;
    private final Minibuffers minibuffers;
    private final Completer completer;
    private final CompletionStyles completionStyles;
    private final CompletionList completionList;
    private final MinibufferMessages minibufferMessages;
    private final Lazy<Windows> windows;

    CompletingRead(
            Lisp lisp,
            Buffers buffers,
            Minibuffers minibuffers,
            Completer completer,
            CompletionStyles completionStyles,
            CompletionList completionList,
            MinibufferMessages minibufferMessages,
            Lazy<Windows> windows,
            SortedCompletions sorted,
            CompletionChoice choice) {
        this.choice = choice;
        this.sorted = sorted;
        this.lisp = lisp;
        this.buffers = buffers;
        this.minibuffers = minibuffers;
        this.completer = completer;
        this.completionStyles = completionStyles;
        this.completionList = completionList;
        this.minibufferMessages = minibufferMessages;
        this.windows = windows;
    }

    /**
     * Read a string after PROMPT, completing it in TABLE under PREDICATE. If REQUIRE-MATCH is t, only a completion or
     * nothing is accepted; if `confirm', other text needs a second RET; if `confirm-after-completion', only just after
     * TAB. INITIAL and HISTORY are as in `read-from-minibuffer'. An empty answer gives the first of DEFAULTS.
     */
    @Defun
    public Object completingRead(
            Object prompt,
            Object table,
            @Opt Object predicate,
            Object requireMatch,
            Object initial,
            Object history,
            Object defaults,
            Object inheritInputMethod) {
        return lisp.funcall(
                lisp.value(FUNCTION),
                prompt,
                table,
                predicate,
                requireMatch,
                initial,
                history,
                defaults,
                inheritInputMethod);
    }

    /** Do as `completing-read' says, in the minibuffer. */
    @Defun
    Object completingReadDefault(
            LispString prompt,
            Object table,
            @Opt Object predicate,
            Object requireMatch,
            Object initial,
            Object history,
            Object defaults,
            boolean inheritInputMethod) {
        Object keymap = lisp.value(requireMatch == NIL ? COMPLETION_MAP : MUST_MATCH_MAP);
        if (isSymbol(table, "read-file-name-internal")) keymap = makeComposedKeymap(lisp, lisp.value(FILE_MAP), keymap);
        return read(
                new Minibuffers.Question(prompt, initial, keymap, history, defaults, inheritInputMethod),
                table,
                predicate,
                requireMatch);
    }

    Object read(Minibuffers.Question question, Object table, Object predicate, Object requireMatch) {
        Object initial = question.initial();
        Object defaults = question.defaults();
        Buffer origin = buffers.current();
        Object start =
                initial instanceof Cons pair && pair.cdr instanceof Long index ? cons(pair.car, index + 1) : initial;
        Object ignoreCase = lisp.value(CompletionTables.IGNORE_CASE);
        Object text;
        try (Restore setUp = minibuffers.settingUp(() -> {
            lisp.setLocal(TABLE, table);
            lisp.setLocal(PREDICATE, predicate);
            lisp.setLocal(REQUIRE_MATCH, requireMatch);
            lisp.setLocal(ORIGINAL_BUFFER, origin);
            lisp.setLocal(CONFIRM, requireMatch == T ? NIL : requireMatch);
            lisp.setLocal(CompletionTables.IGNORE_CASE, ignoreCase);
        })) {
            text = readFromMinibuffer(
                    lisp,
                    question.prompt(),
                    start,
                    question.keymap(),
                    false,
                    question.history(),
                    defaults,
                    question.inheritsInputMethod());
        }
        return text instanceof LispString typed && typed.length() == 0 && defaults != NIL
                ? Minibuffers.firstDefault(defaults)
                : text;
    }

    CompletionField field() {
        return sorted.field(null, null);
    }

    /** Complete the text as far as possible. If nothing can be added, list the completions; again, scroll the list. */
    @Command(keys = "minibuffer-local-completion-map: TAB")
    void minibufferComplete() {
        CompletionField field = field();
        completionInRegion(lisp, field.start(), field.end(), field.table(), field.predicate());
    }

    /** Complete the text from START to END in TABLE under PREDICATE, and list the completions if it is ambiguous. */
    @Defun("completion--in-region")
    boolean completeInRegion(long start, long end, Object table, @Opt Object predicate) {
        Object popup = lisp.value(IN_BUFFER);
        if (windows.get().isOnScreen()
                && !windows.get().selected().isMinibuffer()
                && lisp.isFunction(popup)
                && !lisp.isTrue(SortedCompletions.THRESHOLD)
                && lisp.funcall(popup, start, end, table, predicate) != NIL) return true;
        return completer.completeOrScroll(new CompletionField(
                        buffers.current(), start, end, table, predicate, lisp.value(Completer.EXTRA_PROPERTIES)))
                != Completer.Outcome.NO_MATCH;
    }

    /** Complete the text by one word at most, adding a space or a hyphen if that is all that fits. */
    @Command(keys = "minibuffer-local-completion-map: SPC")
    void minibufferCompleteWord() {
        completeWord(field());
    }

    void completeWord(CompletionField field) {
        CompletionStyles.Query query = field.query();
        CompletionStyles.Attempt attempt = completionStyles.attempt(query);
        for (String separator : List.of(" ", "-")) {
            if (attempt == null || attempt.sole() || !attempt.text().equals(field.text())) break;
            CompletionStyles.Attempt longer = completionStyles.attempt(new CompletionStyles.Query(
                    query.before() + separator, query.after(), query.table(), query.predicate()));
            if (longer != null && longer.text().length() > field.text().length())
                attempt = new CompletionStyles.Attempt(longer.text(), longer.point(), false);
        }
        completer.apply(field, attempt == null ? null : oneWord(field.text(), attempt), false);
    }

    private static CompletionStyles.Attempt oneWord(String typed, CompletionStyles.Attempt attempt) {
        String text = attempt.text();
        if (!text.regionMatches(true, 0, typed, 0, typed.length())) return attempt;
        int end = typed.length();
        while (end < text.length() && Character.isLetterOrDigit(text.charAt(end))) end++;
        return end + 1 >= text.length()
                ? attempt
                : new CompletionStyles.Attempt(text.substring(0, end + 1), end + 1, false);
    }

    /** List the completions of the text, or of that from START to END. */
    @Command(keys = "minibuffer-local-completion-map: ?")
    void minibufferCompletionHelp(@Nullable Long start, @Nullable Long end) {
        completionList.show(sorted.field(start, end));
    }

    /** Accept the text if it is a completion, or can be completed to one. */
    @Command(keys = {"minibuffer-local-must-match-map: RET", "minibuffer-local-must-match-map: C-j"})
    void minibufferCompleteAndExit() {
        CompletionField field = field();
        CompletingRead_Calls.completionCompleteAndExit(
                lisp, field.start(), field.end(), lisp.intern("exit-minibuffer"));
    }

    /** Call EXIT-FUNCTION if the text from START to END is a completion, can be completed to one, or has been confirmed. */
    @Defun
    void completionCompleteAndExit(long start, long end, Object exitFunction) {
        if (accepts(sorted.field(start, end))) lisp.funcall(exitFunction);
    }

    /** Completes the field if need be, and says whether it will do as an answer. If not, the user is told why. */
    boolean accepts(CompletionField field) {
        String confirm = symbolName(lisp.value(CONFIRM));
        Object previous = lisp.value(CommandLoop.LAST_COMMAND);
        boolean accepted;
        if (field.text().isEmpty() || completer.isValid(field)) {
            adoptSpelling(field);
            accepted = true;
        } else if (confirm.startsWith("confirm")) {
            accepted = confirm.equals("confirm")
                    ? previous == lisp.value(CommandLoop.THIS_COMMAND)
                    : !toList(lisp.value(CONFIRM_AFTER)).contains(previous);
        } else {
            Completer.Outcome outcome = completer.apply(field, completionStyles.attempt(field.query()), false);
            if (outcome != Completer.Outcome.COMPLETED && outcome != Completer.Outcome.ALREADY_COMPLETE) return false;
            accepted = !lisp.isTrue(CONFIRM) || outcome == Completer.Outcome.ALREADY_COMPLETE;
        }
        if (!accepted) minibufferMessages.note("Confirm");
        return accepted;
    }

    private void adoptSpelling(CompletionField field) {
        if (lisp.isTrue(CompletionTables.IGNORE_CASE)
                && tryCompletion(lisp, field.text(), field.table(), field.predicate()) instanceof LispString spelt
                && spelt.toString().equalsIgnoreCase(field.text())) field.replace(spelt.toString(), 0);
    }

    /** Select the list of completions, showing it first if need be. */
    @Command(
            keys = {
                "minibuffer-local-completion-map: M-v",
                "minibuffer-local-completion-map: <prior>",
                "minibuffer-local-completion-map: M-g M-c"
            })
    void switchToCompletions() {
        if (completionList.window() == null) CompletingRead_Calls.minibufferCompletionHelp(lisp);
        completionList.select();
    }

    /** Put the COUNTth next completion of the list in the minibuffer. */
    @Command(value = "p", keys = "minibuffer-local-completion-map: M-<down>")
    void minibufferNextCompletion(long count) {
        if (completionList.window() == null) CompletingRead_Calls.minibufferCompletionHelp(lisp);
        Window window = completionList.window();
        if (window == null) return;
        try (Restore selected = windows.get().selectTemporarily(window)) {
            nextCompletion(lisp, count);
        }
        choice.insert(window.buffer(), choice.entryAt(window.buffer(), window.point()), true);
    }

    /** Put the COUNTth previous completion of the list in the minibuffer. */
    @Command(value = "p", keys = "minibuffer-local-completion-map: M-<up>")
    void minibufferPreviousCompletion(long count) {
        CompletingRead_Calls.minibufferNextCompletion(lisp, -count);
    }
}
