package stipple.app.writing.org.agenda;

import static stipple.app.writing.org.link.LinkTargets_Calls.orgOpenAtPoint;
import static stipple.app.writing.org.view.OrgVisibility_Calls.orgShowContext;
import static stipple.app.writing.org.view.OrgVisibility_Calls.orgShowEntry;
import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.file.visit.Saving_Calls.saveBuffer;
import static stipple.core.window.BufferSwitching_Calls.popToBufferSameWindow;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherWindow;
import static stipple.core.window.WindowQuitting_Calls.quitWindow;
import static stipple.core.window.WindowSelection_Calls.selectWindow;
import static stipple.core.window.WindowSelection_Calls.selectedWindow;
import static stipple.core.window.WindowTree_Calls.deleteOtherWindows;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Window;

/** Moves in the agenda, and from it to its entries. */
@Feature("org-agenda")
final class AgendaMotion {
    /** Run at an entry that the agenda has gone to. */
    @Defvar
    static final String AFTER_SHOW = "org-agenda-after-show-hook";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Agenda agenda;
    private final OrgText text;

    AgendaMotion(Lisp lisp, Buffers buffers, Agenda agenda, OrgText text) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.agenda = agenda;
        this.text = text;
    }

    private void move(long count, Predicate<Row> stops) {
        AgendaView view = agenda.view();
        int step = Long.signum(count);
        long left = Math.abs(count);
        for (long line = text.buffer().newlinesBetween(1, text.point()) + step;
                left > 0 && line >= 0 && line < view.lines.size();
                line += step)
            if (stops.test(view.lines.get((int) line))) {
                agenda.goToLine(line);
                left--;
            }
        if (view.follows && agenda.row().source != null) AgendaMotion_Calls.orgAgendaShow(lisp);
    }

    /** Go COUNT lines down. */
    @Command(
            value = "p",
            keys = {"org-agenda-mode-map: n", "org-agenda-mode-map: C-n", "org-agenda-mode-map: <down>"})
    void orgAgendaNextLine(@Opt(1) long count) {
        move(count, row -> true);
    }

    /** Go COUNT lines up. */
    @Command(
            value = "p",
            keys = {"org-agenda-mode-map: p", "org-agenda-mode-map: C-p", "org-agenda-mode-map: <up>"})
    void orgAgendaPreviousLine(@Opt(1) long count) {
        move(-count, row -> true);
    }

    /** Go COUNT entries down. */
    @Command(value = "p", keys = "org-agenda-mode-map: N")
    void orgAgendaNextItem(long count) {
        move(count, row -> row.source != null);
    }

    /** Go COUNT entries up. */
    @Command(value = "p", keys = "org-agenda-mode-map: P")
    void orgAgendaPreviousItem(long count) {
        move(-count, row -> row.source != null);
    }

    /** Go COUNT days down. */
    @Command(value = "p", keys = "org-agenda-mode-map: C-c C-n")
    void orgAgendaNextDateLine(@Opt(1) long count) {
        move(count, row -> row.type.equals("day"));
    }

    /** Go COUNT days up. */
    @Command(value = "p", keys = "org-agenda-mode-map: C-c C-p")
    void orgAgendaPreviousDateLine(@Opt(1) long count) {
        move(-count, row -> row.type.equals("day"));
    }

    private void visit(Consumer<Buffer> display) {
        Marker marker = Objects.requireNonNull(agenda.entry().marker);
        display.accept(Objects.requireNonNull(marker.buffer()));
        text.buffer().widen();
        text.goTo(text.document().lineStart(marker.position()));
        orgShowContext(lisp);
        orgShowEntry(lisp);
        lisp.runHook(AFTER_SHOW);
    }

    /** Go to this entry in another window. */
    @Command(keys = "org-agenda-mode-map: TAB")
    void orgAgendaGoto() {
        visit(buffer -> switchToBufferOtherWindow(lisp, buffer));
    }

    /** Go to this entry in this window; with prefix ALONE, make that the only one. */
    @Command(value = "P", keys = "org-agenda-mode-map: RET")
    void orgAgendaSwitchTo(@Opt boolean alone) {
        visit(buffer -> popToBufferSameWindow(lisp, buffer));
        if (alone) deleteOtherWindows(lisp);
    }

    /** Show this entry in another window. */
    @Command(
            name = {"org-agenda-show", "org-agenda-show-and-scroll-up", "org-agenda-recenter"},
            keys = {"org-agenda-mode-map: SPC", "org-agenda-mode-map: L"})
    void orgAgendaShow() {
        Window window = selectedWindow(lisp);
        AgendaMotion_Calls.orgAgendaGoto(lisp);
        selectWindow(lisp, window);
    }

    /** Go to the entry that EVENT clicked on. */
    @Command(value = "e", keys = "org-agenda-mode-map: <mouse-2>")
    void orgAgendaGotoMouse(Object event) {
        mouseSetPoint(lisp, event);
        AgendaMotion_Calls.orgAgendaGoto(lisp);
    }

    /** Show the entry that EVENT clicked on. */
    @Command(value = "e", keys = "org-agenda-mode-map: <mouse-3>")
    void orgAgendaShowMouse(Object event) {
        mouseSetPoint(lisp, event);
        AgendaMotion_Calls.orgAgendaShow(lisp);
    }

    /** Start or stop showing each entry that point moves to. */
    @Command(keys = "org-agenda-mode-map: F")
    void orgAgendaFollowMode() {
        agenda.view().follows = !agenda.view().follows;
        agenda.repaint();
        move(0, row -> true);
    }

    /** Follow the first link of this entry. */
    @Command(keys = "org-agenda-mode-map: C-c C-o")
    void orgAgendaOpenLink() {
        AgendaMotion_Calls.orgAgendaGoto(lisp);
        long end = text.document().entryEnd(text.point());
        text.goTo(text.document().subtree(text.heading()).all(OrgKind.LINK).stream()
                .filter(link -> link.begin() < end)
                .findFirst()
                .orElseThrow(() -> LispError.userError("No link in this entry"))
                .begin());
        orgOpenAtPoint(lisp);
    }

    /** Say which tags this entry has. */
    @Command(keys = "org-agenda-mode-map: T")
    void orgAgendaShowTags() {
        Set<String> tags = new LinkedHashSet<>(agenda.entry().source().allTags());
        lisp.message(
                tags.isEmpty() ? "No tags associated with this line" : "Tags are :" + String.join(":", tags) + ":");
    }

    /** Close the agenda. */
    @Command(
            name = {"org-agenda-quit", "org-agenda-Quit", "org-agenda-exit"},
            keys = {"org-agenda-mode-map: q", "org-agenda-mode-map: Q", "org-agenda-mode-map: x"})
    void orgAgendaQuit() {
        agenda.view();
        quitWindow(lisp, true);
    }

    /** Save every changed Org file. */
    @Command(keys = {"org-agenda-mode-map: s", "org-agenda-mode-map: C-x C-s"})
    void orgSaveAllOrgBuffers() {
        for (Buffer buffer : List.copyOf(buffers.all()))
            if (buffer.isLive() && buffer.isModified() && buffer.isTrue(Buffers.FILE_NAME))
                try (Restore selected = buffers.select(buffer)) {
                    if (text.isOrg()) saveBuffer(lisp);
                }
        lisp.message("Saving all Org buffers... done");
    }
}
