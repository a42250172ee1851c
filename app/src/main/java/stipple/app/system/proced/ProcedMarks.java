package stipple.app.system.proced;

import static stipple.app.system.proced.ProcedMode_Calls.procedUpdate;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.ui.list.TableRows_Calls.tabulatedListGetId;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.ThisCommand;

/** Marking processes in their list. */
@Feature("proced")
final class ProcedMarks {
    private static final String KEY = ProcedMode.KEY;

    private final Lisp lisp;
    private final Caret caret;
    private final ProcedListing listing;

    ProcedMarks(Lisp lisp, Caret caret, ProcedListing listing) {
        this.lisp = lisp;
        this.caret = caret;
        this.listing = listing;
    }

    /** Return the number of the process on this line, or nil. */
    @Defun
    Object procedPidAtPoint() {
        return tabulatedListGetId(lisp, caret.lineStart());
    }

    private long pidHere() {
        listing.requireMode();
        if (ProcedMarks_Calls.procedPidAtPoint(lisp) instanceof Long pid) return pid;
        throw LispError.userError("No process on this line");
    }

    /** Return the marked processes as elements of `proced-process-alist', or if there are none the one on this line. */
    @Defun
    List<Object> procedMarkedProcesses() {
        Set<Long> chosen = listing.marked().isEmpty() ? Set.of(pidHere()) : listing.marked();
        return listing.listed().stream()
                .filter(process -> chosen.contains(process.pid()))
                .map(ListedProcess::entry)
                .toList();
    }

    /** Mark this process, or COUNT of them, and move on. */
    @Command(
            value = "p",
            keys = {KEY + "m", KEY + "d"})
    void procedMark(@Opt(1) int count) {
        markLines(count, true);
    }

    /** Unmark this process, or COUNT of them, and move on. */
    @Command(value = "p", keys = KEY + "u")
    void procedUnmark(@Opt(1) int count) {
        markLines(count, false);
    }

    /** Unmark the process above, or COUNT of them. */
    @Command(value = "p", keys = KEY + "DEL")
    void procedUnmarkBackward(@Opt(1) int count) {
        markLines(-count, false);
    }

    private void markLines(int count, boolean on) {
        listing.requireMode();
        caret.goTo(caret.lineStart());
        for (int left = Math.abs(count);
                left > 0 && !(count < 0 ? caret.atBufferStart() : caret.atBufferEnd());
                left--) {
            if (count < 0) caret.forwardLine(-1);
            markHere(on);
            if (count > 0) caret.forwardLine(1);
        }
    }

    private void markHere(boolean on) {
        if (on) listing.marked().add(pidHere());
        else listing.marked().remove(pidHere());
        listing.showMark(caret.lineStart());
    }

    /** Go to the click EVENT. In the two columns at the left, switch the mark of its process too. */
    @Command(value = "e", keys = KEY + "<mouse-1>")
    void procedMouseMark(Object event) {
        mouseSetPoint(lisp, event);
        if (caret.point() < caret.lineStart() + 2 && !caret.atBufferEnd())
            markHere(!listing.marked().contains(pidHere()));
    }

    /** Mark all the processes, or those in the region if it is active. */
    @Command(keys = KEY + "M")
    void procedMarkAll() {
        listing.marked().addAll(inRegionOrAll());
        listing.showMarks();
    }

    /** Unmark all the processes, or those in the region if it is active. */
    @Command(keys = KEY + "U")
    void procedUnmarkAll() {
        listing.marked().removeAll(inRegionOrAll());
        listing.showMarks();
    }

    private Set<Long> inRegionOrAll() {
        boolean region = useRegionP(lisp);
        long end = region ? regionEnd(lisp) : caret.pointMax();
        long start = region ? regionBeginning(lisp) : caret.pointMin();
        Set<Long> found = new HashSet<>();
        for (long at = start; at < end; at = caret.buffer().lineEnd(at) + 1)
            if (tabulatedListGetId(lisp, at) instanceof Long pid) found.add(pid);
        lisp.set(EditPath.DEACTIVATE_MARK, T);
        return found;
    }

    /** Mark the processes that are not marked, and unmark the others. */
    @Command(keys = KEY + "t")
    void procedToggleMarks() {
        Set<Long> marked = listing.marked();
        for (ListedProcess process : listing.listed()) if (!marked.remove(process.pid())) marked.add(process.pid());
        listing.showMarks();
    }

    /** Mark the process PID and its descendants; with OMIT-PID, only the latter. */
    @Command(reader = "askProcess", keys = KEY + "C")
    void procedMarkChildren(long pid, @Opt boolean omitPid) {
        markFamily(new ProcessTree(listing.listed()).descendants(pid), pid, omitPid);
    }

    /** Mark the process PID and its ancestors; with OMIT-PID, only the latter. */
    @Command(reader = "askProcess", keys = KEY + "P")
    void procedMarkParents(long pid, @Opt boolean omitPid) {
        markFamily(new ProcessTree(listing.listed()).ancestors(pid), pid, omitPid);
    }

    List<Object> askProcess() {
        return List.of(pidHere(), lisp.value("current-prefix-arg"));
    }

    private void markFamily(Set<Long> family, long pid, boolean omitPid) {
        if (omitPid) family.remove(pid);
        listing.listed().stream()
                .map(ListedProcess::pid)
                .filter(family::contains)
                .forEach(listing.marked()::add);
        listing.showMarks();
    }

    /** Take the marked processes off the list, or COUNT of them from this line on. Unless QUIET, say how many are left. */
    @Command(value = "P", keys = KEY + "o")
    void procedOmitProcesses(@Opt Object count, boolean quiet) {
        Set<Long> omitted = new HashSet<>(count == NIL ? listing.marked() : Set.of());
        long other = caret.buffer().lineStart(caret.point(), count == NIL ? 0 : ThisCommand.numeric(count));
        for (long at = Math.min(other, caret.lineStart());
                at < Math.max(other, caret.lineStart());
                at = caret.buffer().lineEnd(at) + 1)
            if (tabulatedListGetId(lisp, at) instanceof Long pid) omitted.add(pid);
        listing.keep(listing.listed().stream()
                .filter(process -> !omitted.contains(process.pid()))
                .toList());
        procedUpdate(lisp, false, quiet);
    }
}
