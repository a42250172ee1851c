package stipple.app.writing.org.agenda;

import static stipple.app.writing.org.agenda.AgendaMotion_Calls.orgAgendaNextItem;
import static stipple.app.writing.org.entry.OrgTags_Calls.orgToggleTag;
import static stipple.app.writing.org.structure.Archiving_Calls.orgArchiveSubtree;
import static stipple.app.writing.org.structure.Archiving_Calls.orgArchiveToArchiveSibling;
import static stipple.app.writing.org.structure.Refiling_Calls.orgRefile;
import static stipple.app.writing.org.todo.TodoStates_Calls.orgTodo;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.base.QuickKeys;
import stipple.app.writing.org.syntax.OrgSettings;
import stipple.app.writing.org.time.DatePrompt;
import stipple.core.buffer.caret.Matching;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Marks entries, and acts on all that are marked. */
@Feature("org-agenda")
final class AgendaMarks {
    private final Lisp lisp;
    private final Agenda agenda;
    private final RemoteEdits edits;
    private final AgendaDates planning;
    private final DatePrompt dates;
    private final QuickKeys keys;
    private final Matching matching;

    AgendaMarks(
            Lisp lisp,
            Agenda agenda,
            RemoteEdits edits,
            AgendaDates planning,
            DatePrompt dates,
            QuickKeys keys,
            Matching matching) {
        this.lisp = lisp;
        this.agenda = agenda;
        this.edits = edits;
        this.planning = planning;
        this.dates = dates;
        this.keys = keys;
        this.matching = matching;
    }

    private void markHere(boolean marked) {
        agenda.entry().marked = marked;
        agenda.repaint();
        orgAgendaNextItem(lisp, 1);
    }

    private void markAll(Predicate<Row> marked) {
        for (Row row : agenda.view().lines) row.marked = row.source != null && marked.test(row);
        agenda.repaint();
    }

    /** Mark this entry and the next ones, COUNT in all, for `org-agenda-bulk-action'. */
    @Command(value = "p", keys = "org-agenda-mode-map: m")
    void orgAgendaBulkMark(@Opt(1) long count) {
        for (long i = Math.min(count, agenda.view().lines.size()); i > 0; i--) markHere(true);
    }

    /** Unmark this entry. */
    @Command(keys = "org-agenda-mode-map: u")
    void orgAgendaBulkUnmark() {
        markHere(false);
    }

    /** Mark this entry, or unmark it. */
    @Command(keys = "org-agenda-mode-map: M-m")
    void orgAgendaBulkToggle() {
        markHere(!agenda.entry().marked);
    }

    /** Mark all entries. */
    @Command(keys = "org-agenda-mode-map: *")
    void orgAgendaBulkMarkAll() {
        markAll(row -> true);
    }

    /** Unmark all entries. */
    @Command(keys = "org-agenda-mode-map: U")
    void orgAgendaBulkUnmarkAll() {
        markAll(row -> false);
    }

    /** Swap marked and unmarked entries. */
    @Command(keys = "org-agenda-mode-map: M-*")
    void orgAgendaBulkToggleAll() {
        markAll(row -> !row.marked);
    }

    /** Mark the entries whose headings match REGEXP. */
    @Command(value = "sMark entries matching regexp: ", keys = "org-agenda-mode-map: %")
    void orgAgendaBulkMarkRegexp(String regexp) {
        markAll(row -> row.marked || matching.matches(LispString.of(regexp), LispString.of(row.heading())));
    }

    /** Do one thing to all the marked entries, or else to this one. With prefix ARG, s and d remove the date. */
    @Command(value = "P", keys = "org-agenda-mode-map: B")
    void orgAgendaBulkAction(@Opt Object arg) {
        Set<Source> seen = new HashSet<>();
        List<Row> marked = agenda.view().lines.stream()
                .filter(row -> row.marked && seen.add(row.source()))
                .toList();
        List<Row> rows = marked.isEmpty() ? List.of(agenda.entry()) : marked;
        edits.edit(
                rows,
                action(
                        keys.key(
                                "Bulk: [$]archive [A]rchive to sibling [t]odo [+/-]tag [s]chedule [d]eadline [r]efile [f]unction"),
                        arg));
        markAll(row -> false);
        lisp.message("Acted on " + rows.size() + " entries");
    }

    private Consumer<Row> action(int key, Object arg) {
        return switch (key) {
            case '$' -> row -> orgArchiveSubtree(lisp);
            case 'A' -> row -> orgArchiveToArchiveSibling(lisp);
            case 'r', 'w' -> row -> orgRefile(lisp);
            case 't' -> {
                Object state = completingRead(
                        lisp,
                        "Todo state: ",
                        OrgText.values(agenda.view().lines.stream()
                                .filter(row -> row.source != null)
                                .map(row -> row.source().document.settings())
                                .distinct()
                                .flatMap(settings -> settings.todoStates().stream())
                                .map(OrgSettings.TodoState::name)
                                .toList()));
                yield row -> orgTodo(lisp, state);
            }
            case '+', '-' -> {
                String tag = toText(readString(lisp, key == '+' ? "Tag to add: " : "Tag to remove: "));
                yield row -> orgToggleTag(lisp, tag, lisp.intern(key == '+' ? "on" : "off"));
            }
            case 's', 'd' -> {
                Object time =
                        arg != NIL ? NIL : LispString.of(dates.read("", null).toString());
                yield row -> planning.plan(row, key == 's' ? "SCHEDULED" : "DEADLINE", arg, time);
            }
            case 'f' -> {
                Object function = lisp.intern(toText(completingRead(
                        lisp, "Function to run at each heading: ", lisp.value("obarray"), lisp.intern("fboundp"), T)));
                yield row -> lisp.funcall(function);
            }
            default -> throw LispError.userError("Invalid bulk action");
        };
    }
}
