package stipple.app.writing.org.agenda;

import static stipple.app.writing.org.clock.OrgClock_Calls.orgClockCancel;
import static stipple.app.writing.org.clock.OrgClock_Calls.orgClockIn;
import static stipple.app.writing.org.clock.OrgClock_Calls.orgClockOut;
import static stipple.app.writing.org.entry.Logbook_Calls.orgAddNote;
import static stipple.app.writing.org.entry.OrgPriorities_Calls.orgPriority;
import static stipple.app.writing.org.entry.OrgPriorities_Calls.orgPriorityDown;
import static stipple.app.writing.org.entry.OrgPriorities_Calls.orgPriorityUp;
import static stipple.app.writing.org.entry.OrgTags_Calls.orgSetTagsCommand;
import static stipple.app.writing.org.structure.Archiving_Calls.orgArchiveSubtree;
import static stipple.app.writing.org.structure.Archiving_Calls.orgArchiveToArchiveSibling;
import static stipple.app.writing.org.structure.Archiving_Calls.orgToggleArchiveTag;
import static stipple.app.writing.org.structure.Refiling_Calls.orgRefile;
import static stipple.app.writing.org.structure.Subtrees_Calls.orgCutSubtree;
import static stipple.app.writing.org.todo.PropertyCommands_Calls.orgSetEffort;
import static stipple.app.writing.org.todo.PropertyCommands_Calls.orgSetProperty;
import static stipple.app.writing.org.todo.TodoStates_Calls.orgTodo;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;

import stipple.app.writing.org.base.OrgText;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;

/** The agenda's keys that do to an entry what Org's own would do in its file. */
@Feature("org-agenda")
final class AgendaEditing {
    private final Lisp lisp;
    private final Agenda agenda;
    private final RemoteEdits edits;
    private final OrgText text;

    AgendaEditing(Lisp lisp, Agenda agenda, RemoteEdits edits, OrgText text) {
        this.lisp = lisp;
        this.agenda = agenda;
        this.edits = edits;
        this.text = text;
    }

    /** Change this entry's state; see `org-todo' for ARG. */
    @Command(
            value = "P",
            keys = {"org-agenda-mode-map: t", "org-agenda-mode-map: C-c C-t"})
    void orgAgendaTodo(@Opt Object arg) {
        edits.edit(() -> orgTodo(lisp, arg));
    }

    /** Ask for this entry's priority. */
    @Command(keys = {"org-agenda-mode-map: ,", "org-agenda-mode-map: C-c ,"})
    void orgAgendaPriority() {
        edits.edit(() -> orgPriority(lisp));
    }

    /** Raise this entry's priority. */
    @Command(keys = {"org-agenda-mode-map: +", "org-agenda-mode-map: S-<up>"})
    void orgAgendaPriorityUp() {
        edits.edit(() -> orgPriorityUp(lisp));
    }

    /** Lower this entry's priority. */
    @Command(keys = {"org-agenda-mode-map: -", "org-agenda-mode-map: S-<down>"})
    void orgAgendaPriorityDown() {
        edits.edit(() -> orgPriorityDown(lisp));
    }

    /** Ask for this entry's tags. */
    @Command(keys = {"org-agenda-mode-map: :", "org-agenda-mode-map: C-c C-q", "org-agenda-mode-map: C-c C-c"})
    void orgAgendaSetTags() {
        edits.edit(() -> orgSetTagsCommand(lisp));
    }

    /** Set a property of this entry. */
    @Command(keys = "org-agenda-mode-map: C-c C-x p")
    void orgAgendaSetProperty() {
        edits.edit(() -> orgSetProperty(lisp));
    }

    /** Set this entry's effort. */
    @Command(keys = {"org-agenda-mode-map: e", "org-agenda-mode-map: C-c C-x e"})
    void orgAgendaSetEffort() {
        edits.edit(() -> orgSetEffort(lisp));
    }

    /** Add a note to this entry. */
    @Command(keys = {"org-agenda-mode-map: z", "org-agenda-mode-map: C-c C-z"})
    void orgAgendaAddNote() {
        edits.edit(() -> orgAddNote(lisp));
    }

    /** Start the clock on this entry. */
    @Command(keys = {"org-agenda-mode-map: I", "org-agenda-mode-map: C-c C-x TAB"})
    void orgAgendaClockIn() {
        edits.edit(() -> orgClockIn(lisp));
    }

    /** Move this entry under another heading. */
    @Command(keys = "org-agenda-mode-map: C-c C-w")
    void orgAgendaRefile() {
        edits.edit(() -> orgRefile(lisp));
    }

    /** Move this entry to its archive file. */
    @Command(
            keys = {
                "org-agenda-mode-map: $",
                "org-agenda-mode-map: C-c $",
                "org-agenda-mode-map: C-c C-x C-s",
                "org-agenda-mode-map: C-c C-x C-a"
            })
    void orgAgendaArchive() {
        edits.edit(() -> orgArchiveSubtree(lisp));
    }

    /** Move this entry under its sibling named Archive. */
    @Command(keys = "org-agenda-mode-map: C-c C-x A")
    void orgAgendaArchiveToArchiveSibling() {
        edits.edit(() -> orgArchiveToArchiveSibling(lisp));
    }

    /** Give this entry the ARCHIVE tag, or take it away. */
    @Command(keys = "org-agenda-mode-map: C-c C-x a")
    void orgAgendaToggleArchiveTag() {
        edits.edit(() -> orgToggleArchiveTag(lisp));
    }

    /** Stop the clock. */
    @Command(keys = {"org-agenda-mode-map: O", "org-agenda-mode-map: C-c C-x C-o"})
    void orgAgendaClockOut() {
        orgClockOut(lisp);
    }

    /** Stop the clock, and forget that it ran. */
    @Command(keys = {"org-agenda-mode-map: X", "org-agenda-mode-map: C-c C-x C-x"})
    void orgAgendaClockCancel() {
        orgClockCancel(lisp);
    }

    /** Ask, and then move this entry to its archive file. */
    @Command(keys = "org-agenda-mode-map: a")
    void orgAgendaArchiveDefaultWithConfirmation() {
        agenda.entry();
        if (yOrNP(lisp, "Archive this subtree or entry? ")) AgendaEditing_Calls.orgAgendaArchive(lisp);
    }

    /** Kill this entry's subtree in its file, after a question if it has more than one line. */
    @Command(keys = "org-agenda-mode-map: C-k")
    void orgAgendaKill() {
        edits.edit(() -> {
            long lines = text.buffer()
                    .newlinesBetween(text.heading(), text.document().subtreeEnd(text.heading()));
            if (lines <= 1
                    || yOrNP(
                            lisp,
                            "Delete entry with " + lines + " lines in buffer \""
                                    + text.buffer().name() + "\"? ")) orgCutSubtree(lisp);
        });
    }
}
