package stipple.core.minibuffer;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.loop.TerminalLink_Calls.ding;
import static stipple.core.minibuffer.CompletingRead_Calls.minibufferCompletionHelp;
import static stipple.core.minibuffer.CompletionList_Calls.minibufferHideCompletions;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.testCompletion;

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
    /** Properties of the completion in progress: :annotation-function and :exit-function. */
    @Defvar
    static final String EXTRA_PROPERTIES = "completion-extra-properties";
    /** Functions that say what can be completed at point. Each returns nil or (START END TABLE . PROPERTIES). */
    @Defvar("(tags-completion-at-point-function)")
    static final String AT_POINT_FUNCTIONS = "completion-at-point-functions";

    /** The function that does the work of `completion-in-region'. */
    @Defvar("completion--in-region")
    static final String IN_REGION_FUNCTION = "completion-in-region-function";

    enum Outcome {
        NO_MATCH,
        AMBIGUOUS,
        EXTENDED,
        COMPLETED,
        ALREADY_COMPLETE
    }

    private final Lisp lisp;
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
            Hooks hooks) {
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
        return isRepeated() && listing.scroll(field) ? Outcome.AMBIGUOUS : apply(field, styles.attempt(field.query()));
    }

    Outcome apply(CompletionField field, CompletionStyles.@Nullable Attempt attempt) {
        if (attempt == null) {
            minibufferHideCompletions(lisp);
            ding(lisp);
            notes.note("No match");
            return Outcome.NO_MATCH;
        }
        boolean extended = !attempt.text().equalsIgnoreCase(field.text());
        CompletionField completed = field.replace(attempt.text(), attempt.point());
        boolean valid = isValid(completed);
        if (attempt.sole() || extended) {
            minibufferHideCompletions(lisp);
            if (attempt.sole()) notes.note("Sole completion");
            if (valid) finish(completed);
            return attempt.sole() ? Outcome.ALREADY_COMPLETE : valid ? Outcome.COMPLETED : Outcome.EXTENDED;
        }
        Object help = lisp.value(AUTO_HELP);
        boolean lists = help != NIL && (isRepeated() || (!valid && !isSymbol(help, "lazy")));
        if (lists) showList(completed);
        if (valid || !lists) notes.note(valid ? "Complete, but not unique" : "Next char not unique");
        return valid ? Outcome.ALREADY_COMPLETE : Outcome.AMBIGUOUS;
    }

    private void showList(CompletionField field) {
        try (Restore table = lisp.bind(CompletingRead.TABLE, field.table());
                Restore predicate = lisp.bind(CompletingRead.PREDICATE, field.predicate());
                Restore properties = lisp.bind(EXTRA_PROPERTIES, field.properties())) {
            minibufferCompletionHelp(lisp, field.start(), field.end());
        }
    }

    private void finish(CompletionField field) {
        Object function = Plists.get(field.properties(), lisp.intern(":exit-function"));
        if (function == NIL) return;
        CompletionStyles.Attempt again = styles.attempt(field.query());
        lisp.funcall(function, field.text(), lisp.intern(again != null && again.sole() ? "finished" : "exact"));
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
        if (fromManual) throw LispError.userError("There are no Info manuals to complete from");
        return Completer_Calls.completionAtPoint(lisp);
    }

    /** List the completions of the text before point. */
    @Command
    void completionHelpAtPoint() {
        Object source = sourceAtPoint();
        if (source instanceof Cons && !lisp.isFunction(source)) showList(fieldOf(source));
        else lisp.message("Nothing to complete at point");
    }

    /** A source that is not exclusive gives way to the next when it has no match. */
    private Object sourceAtPoint() {
        for (Object function : hooks.functions(lisp.intern(AT_POINT_FUNCTIONS))) {
            Object source = lisp.funcall(function);
            if (source == NIL) continue;
            if (!(source instanceof Cons) || lisp.isFunction(source)) return source;
            CompletionField field = fieldOf(source);
            if (!isSymbol(Plists.get(field.properties(), lisp.intern(":exclusive")), "no")
                    || styles.matches(field.query()) != null) return source;
        }
        return NIL;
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
