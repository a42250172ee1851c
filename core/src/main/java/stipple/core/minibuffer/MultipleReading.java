package stipple.core.minibuffer;

import static stipple.core.buffer.MatchData_Calls.matchData;
import static stipple.core.buffer.MatchData_Calls.matchEnd;
import static stipple.core.buffer.MatchData_Calls.setMatchData;
import static stipple.core.buffer.search.StringSearches_Calls.splitString;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatch;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.minibuffer.Completer_Calls.completionInRegion;
import static stipple.core.minibuffer.CompletingRead_Calls.minibufferCompletionHelp;
import static stipple.core.minibuffer.Minibuffers_Calls.exitMinibuffer;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.completeWithAction;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.completionBoundaries;

import java.util.ArrayList;
import java.util.List;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Reads several completions at one prompt. */
@Feature("crm")
@Provides
final class MultipleReading {
    /** The regexp for what stands between the answers to `completing-read-multiple'. */
    @Defvar("\"[ \\t]*,[ \\t]*\"")
    static final String SEPARATOR = "crm-separator";

    /** The table in which each answer to `completing-read-multiple' is completed. */
    @Defvar
    static final String TABLE = "crm-completion-table";

    /** The keys of `completing-read-multiple'. */
    @Defmap(
            parent = "minibuffer-local-completion-map",
            keys = {
                "<remap> <minibuffer-complete> = crm-complete",
                "<remap> <minibuffer-complete-word> = crm-complete-word",
                "<remap> <minibuffer-completion-help> = crm-completion-help"
            })
    static final String COMPLETION_MAP = "crm-local-completion-map";

    /** The keys of `completing-read-multiple' when it accepts only completions. */
    @Defmap(
            parent = "minibuffer-local-must-match-map",
            keys = {
                "<remap> <minibuffer-complete> = crm-complete",
                "<remap> <minibuffer-complete-word> = crm-complete-word",
                "<remap> <minibuffer-completion-help> = crm-completion-help",
                "<remap> <minibuffer-complete-and-exit> = crm-complete-and-exit"
            })
    static final String MUST_MATCH_MAP = "crm-local-must-match-map";

    private final Lisp lisp;
    private final CompletingRead reading;

    /** Where in a text one answer is. */
    private record Item(int start, int end) {}

    MultipleReading(Lisp lisp, CompletingRead reading) {
        this.lisp = lisp;
        this.reading = reading;
    }

    /** As `completing-read', but read a list of completions with `crm-separator' between them. */
    @Defun
    List<Object> completingReadMultiple(
            LispString prompt,
            Object table,
            @Opt Object predicate,
            Object requireMatch,
            Object initial,
            Object history,
            Object defaults,
            boolean inheritInputMethod) {
        try (Restore items = lisp.bind(TABLE, table);
                Restore staying = lisp.bind(CompletionChoice.NO_AUTO_EXIT, T)) {
            Object answer = reading.read(
                    new Minibuffers.Question(
                            prompt,
                            initial,
                            lisp.value(requireMatch == NIL ? COMPLETION_MAP : MUST_MATCH_MAP),
                            history,
                            defaults,
                            inheritInputMethod),
                    lisp.intern("crm--collection-fn"),
                    predicate,
                    requireMatch);
            return toList(toLisp(splitString(lisp, answer, lisp.value(SEPARATOR), true)));
        }
    }

    /** The completion table of several answers: do for the last one in TEXT, under PREDICATE, what ACTION asks. */
    @Defun("crm--collection-fn")
    Object complete(LispString text, Object predicate, Object action) {
        List<Item> items = items(text);
        int start = items.get(items.size() - 1).start;
        LispString last = text.substring(start, text.length());
        if (isForm(action, "boundaries")) {
            LispString after = toLispString(cdr(action));
            Cons inner = completionBoundaries(
                    lisp,
                    last,
                    lisp.value(TABLE),
                    predicate,
                    after.substring(0, items(after).get(0).end));
            return cons(car(action), cons(start + toLong(inner.car), inner.cdr));
        }
        Object answer = completeWithAction(lisp, action, lisp.value(TABLE), last, predicate);
        return action == NIL && answer instanceof LispString longer
                ? LispString.concat(text.substring(0, start), longer)
                : answer;
    }

    private List<Item> items(LispString text) {
        List<Item> items = new ArrayList<>();
        Object outerMatch = toLisp(matchData(lisp));
        int start = 0;
        while (toLisp(stringMatch(lisp, lisp.textValue(SEPARATOR), text, start)) instanceof Long end
                && toLong(toLisp(matchEnd(lisp, 0))) > end) {
            items.add(new Item(start, toInt(end)));
            start = toInt(toLisp(matchEnd(lisp, 0)));
        }
        setMatchData(lisp, outerMatch);
        items.add(new Item(start, text.length()));
        return items;
    }

    private List<CompletionField> fields() {
        CompletionField whole = reading.field();
        return items(LispString.of(whole.text())).stream()
                .map(item -> whole.between(whole.start() + item.start, whole.start() + item.end))
                .toList();
    }

    private CompletionField fieldAtPoint() {
        List<CompletionField> fields = fields();
        CompletionField found = fields.get(0);
        for (CompletionField field : fields) if (field.start() <= field.buffer().point()) found = field;
        return found;
    }

    /** Complete the answer at point, as `minibuffer-complete' does. */
    @Command
    void crmComplete() {
        CompletionField field = fieldAtPoint();
        completionInRegion(lisp, field.start(), field.end(), field.table(), field.predicate());
    }

    /** Complete the answer at point by one word at most. */
    @Command
    void crmCompleteWord() {
        reading.completeWord(fieldAtPoint());
    }

    /** List the completions of the answer at point. */
    @Command
    void crmCompletionHelp() {
        CompletionField field = fieldAtPoint();
        minibufferCompletionHelp(lisp, field.start(), field.end());
    }

    /** Accept the answers if each is a completion, or can be completed to one; else stop at the first that is not. */
    @Command
    void crmCompleteAndExit() {
        for (int i = 0; i < fields().size(); i++) {
            CompletionField field = fields().get(i);
            field.buffer().setPoint(field.end());
            if (!reading.accepts(field)) return;
        }
        exitMinibuffer(lisp);
    }
}
