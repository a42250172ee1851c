package stipple.core.minibuffer;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.loop.TerminalLink_Calls.ding;
import static stipple.core.minibuffer.CompletingRead_Calls.minibufferCompletionHelp;
import static stipple.core.minibuffer.CompletionList_Calls.minibufferHideCompletions;
import static stipple.core.minibuffer.SortedCompletions_Calls.minibufferForceComplete;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.completionBoundaries;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.testCompletion;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.tryCompletion;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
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
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.CommandLoop;
import stipple.core.minibuffer.completion.CompletionStyles;

/** Completes text in a buffer, and says how it went. */
@Feature("minibuffer")
final class Completer {
    /** Whether the completions are listed when nothing can be added: t, nil, or `lazy' for on the second try. */
    @Defvar("t")
    static final String AUTO_HELP = "completion-auto-help";
    /** Properties of the completion in progress: :annotation-function, :affixation-function and :exit-function. */
    @Defvar
    static final String EXTRA_PROPERTIES = "completion-extra-properties";
    /** Functions that say what can be completed at point. Each returns nil or (START END TABLE . PROPERTIES). */
    @Defvar("(tags-completion-at-point-function)")
    static final String AT_POINT_FUNCTIONS = "completion-at-point-functions";

    /** The function that does the work of `completion-in-region'. */
    @Defvar("completion--in-region")
    static final String IN_REGION_FUNCTION = "completion-in-region-function";

    /** Nil keeps completion from saying how it went, as in "Sole completion". */
    @Defvar("t")
    static final String INLINE_HELP = "completion-show-inline-help";

    /** Non-nil keeps completion from ringing the bell and complaining when nothing matches. */
    @Defvar
    static final String FAIL_DISCREETLY = "completion-fail-discreetly";

    enum Outcome {
        NO_MATCH,
        AMBIGUOUS,
        EXTENDED,
        COMPLETED,
        ALREADY_COMPLETE
    }

    private final Lisp lisp;
    private final SortedCompletions sorted;
    private final Buffers buffers;
    private final CompletionStyles styles;
    private final CompletionList listing;
    private final MinibufferMessages notes;
    private final Hooks hooks;

    Completer(
            Lisp lisp,
            Buffers buffers,
            CompletionStyles styles,
            CompletionList listing,
            MinibufferMessages notes,
            Hooks hooks,
            SortedCompletions sorted) {
        this.sorted = sorted;
        this.lisp = lisp;
        this.buffers = buffers;
        this.styles = styles;
        this.listing = listing;
        this.notes = notes;
        this.hooks = hooks;
    }

    boolean isValid(CompletionField field) {
        return testCompletion(lisp, LispString.of(field.text()), field.table(), field.predicate()) != NIL;
    }

    /** What TAB does: completes, or when it is repeated scrolls the list. */
    Outcome completeOrScroll(CompletionField field) {
        if (isRepeated() && lisp.isTrue(SortedCompletions.CYCLING)) return cycle(field);
        return isRepeated() && listing.scroll(field)
                ? Outcome.AMBIGUOUS
                : apply(field, styles.attempt(field.query()), true);
    }

    private Outcome cycle(CompletionField field) {
        minibufferHideCompletions(lisp);
        within(field, () -> minibufferForceComplete(lisp, field.start(), field.end()));
        return Outcome.EXTENDED;
    }

    Outcome apply(CompletionField field, CompletionStyles.@Nullable Attempt attempt, boolean mayCycle) {
        if (attempt == null) {
            minibufferHideCompletions(lisp);
            if (!lisp.isTrue(FAIL_DISCREETLY)) {
                ding(lisp);
                tell("No match");
            }
            return Outcome.NO_MATCH;
        }
        boolean extended = !attempt.text().equalsIgnoreCase(field.text());
        CompletionField completed = field.replace(attempt.text(), attempt.point());
        if (mayCycle
                && !attempt.sole()
                && !(extended && startsNewField(completed))
                && within(completed, () -> sorted.areFew(completed))) return cycle(completed);
        boolean valid = isValid(completed);
        if (attempt.sole() || extended) {
            minibufferHideCompletions(lisp);
            if (attempt.sole()) tell("Sole completion");
            if (valid) finish(completed);
            return attempt.sole() ? Outcome.ALREADY_COMPLETE : valid ? Outcome.COMPLETED : Outcome.EXTENDED;
        }
        Object help = lisp.value(AUTO_HELP);
        boolean lists = help != NIL && (isRepeated() || (!valid && !isSymbol(help, "lazy")));
        if (lists) showList(completed);
        if (valid || !lists) tell(valid ? "Complete, but not unique" : "Next char not unique");
        return valid ? Outcome.ALREADY_COMPLETE : Outcome.AMBIGUOUS;
    }

    private boolean startsNewField(CompletionField field) {
        LispString text = LispString.of(field.text());
        return toLong(completionBoundaries(lisp, text, field.table(), field.predicate(), "").car) == text.length();
    }

    private void showList(CompletionField field) {
        within(field, () -> {
            minibufferCompletionHelp(lisp, field.start(), field.end());
            return true;
        });
    }

    /** Runs the action with the field's table as that of the completion in progress. */
    private boolean within(CompletionField field, BooleanSupplier action) {
        try (Restore table = lisp.bind(CompletingRead.TABLE, field.table());
                Restore predicate = lisp.bind(CompletingRead.PREDICATE, field.predicate());
                Restore properties = lisp.bind(EXTRA_PROPERTIES, field.properties())) {
            return action.getAsBoolean();
        }
    }

    private void finish(CompletionField field) {
        if (Plists.get(field.properties(), lisp.intern(":exit-function")) == NIL) return;
        CompletionStyles.Attempt again = styles.attempt(field.query());
        field.runExitFunction(lisp, again != null && again.sole() ? "finished" : "exact");
    }

    /** Show MESSAGE about how completion went, unless `completion-show-inline-help' is nil. */
    @Defun("completion--message")
    void tell(String message) {
        if (lisp.isTrue(INLINE_HELP)) notes.note(message);
    }

    /**
     * Tell the :exit-function of `completion-extra-properties' that TEXT has been completed, and then show MESSAGE. STATUS
     * is `finished', `sole' or `exact'; for `unknown', the minibuffer's table decides.
     */
    @Defun("completion--done")
    void done(LispString text, @Opt Object status, @Nullable String message) {
        Object function = Plists.get(lisp.value(EXTRA_PROPERTIES), lisp.intern(":exit-function"));
        if (function != NIL)
            lisp.funcall(
                    function,
                    text,
                    !isSymbol(status, "unknown")
                            ? status
                            : lisp.intern(
                                    tryCompletion(
                                                            lisp,
                                                            text,
                                                            lisp.value(CompletingRead.TABLE),
                                                            lisp.value(CompletingRead.PREDICATE))
                                                    == T
                                            ? "finished"
                                            : "exact"));
        if (message != null) tell(message);
    }

    private boolean isRepeated() {
        return lisp.value(CommandLoop.THIS_COMMAND) == lisp.value(CommandLoop.LAST_COMMAND);
    }

    /** Complete the text from START to END in TABLE under PREDICATE. Return nil if nothing matches. */
    @Defun
    Object completionInRegion(Object start, Object end, Object table, @Opt Object predicate) {
        return lisp.funcall(lisp.value(IN_REGION_FUNCTION), start, end, table, predicate);
    }

    /** Complete the text before point, as `completion-at-point-functions' say. */
    @Command
    Object completionAtPoint() {
        Object source = sourceAtPoint();
        if (lisp.isFunction(source)) return lisp.funcall(source);
        if (!(source instanceof Cons)) return source;
        CompletionField field = fieldOf(source);
        try (Restore properties = lisp.bind(EXTRA_PROPERTIES, field.properties())) {
            return Completer_Calls.completionInRegion(
                    lisp, car(source), cadr(source), field.table(), field.predicate());
        }
    }

    /** Complete the symbol before point, as `completion-at-point' does. FROM-MANUAL, a prefix argument, is an error. */
    @Command(value = "P", keys = "C-M-i")
    Object completeSymbol(boolean fromManual) {
        if (fromManual) throw LispError.userError("Symbols cannot be completed from Info manuals");
        return Completer_Calls.completionAtPoint(lisp);
    }

    /** List the completions of the text before point. */
    @Command
    void completionHelpAtPoint() {
        Object source = sourceAtPoint();
        if (source instanceof Cons && !lisp.isFunction(source)) showList(fieldOf(source));
        else lisp.message("Nothing to complete at point");
    }

    private Object sourceAtPoint() {
        for (Object function : hooks.functions(lisp.intern(AT_POINT_FUNCTIONS)))
            if (askSource(function, lisp.intern("all")) instanceof Cons answer) return answer.cdr;
        return NIL;
    }

    /**
     * Call FUNCTION, one of `completion-at-point-functions', and return (FUNCTION . ANSWER). Return nil if it has no answer,
     * or is not exclusive and has no match. Unless WHICH is `all', an answer that is not data counts as none.
     */
    @Defun("completion--capf-wrapper")
    Object askSource(Object function, Object which) {
        Object source = lisp.funcall(function);
        if (!(source instanceof Cons) || lisp.isFunction(source))
            return source != NIL && isSymbol(which, "all") ? cons(function, source) : NIL;
        CompletionField field = fieldOf(source);
        return isSymbol(Plists.get(field.properties(), lisp.intern(":exclusive")), "no")
                        && styles.matches(field.query()) == null
                ? NIL
                : cons(function, source);
    }

    private CompletionField fieldOf(Object source) {
        Object properties = cdr(cddr(source));
        return new CompletionField(
                buffers.current(),
                toLong(car(source)),
                toLong(cadr(source)),
                nth(2, source),
                Plists.get(properties, lisp.intern(":predicate")),
                properties);
    }
}
