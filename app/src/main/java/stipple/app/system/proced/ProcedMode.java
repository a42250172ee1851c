package stipple.app.system.proced;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.edit.mouse.MouseWindows_Calls.mouseSelectWindow;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.Timers_Calls.cancelTimer;
import static stipple.core.loop.Timers_Calls.runAtTime;
import static stipple.core.ui.list.TableRows_Calls.tabulatedListGetId;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.Clicks;
import stipple.core.loop.ThisCommand;
import stipple.core.window.Windows;

/** The list of the system's processes, and the commands that choose what it shows. */
@Feature("proced")
@Provides
final class ProcedMode {
    static final String KEY = "proced-mode-map: ";

    /** Non-nil lists the processes again every `proced-auto-update-interval' seconds, while the list is in a window. */
    @Defvar(local = true)
    static final String AUTO_UPDATE = "proced-auto-update-flag";

    /** The seconds between the updates that `proced-auto-update-flag' asks for. */
    @Defvar("5")
    static final String INTERVAL = "proced-auto-update-interval";

    /** The keys on the name of a column. */
    @Defmap(keys = {"<header-line> <mouse-1> = proced-sort-header", "<header-line> <mouse-2> = proced-sort-header"})
    static final String HEADER_MAP = "proced--header-map";

    private static final String MENU = """
            ("Proced" ["Mark" proced-mark] ["Unmark" proced-unmark] ["Mark All" proced-mark-all]
             ["Unmark All" proced-unmark-all] ["Toggle Marks" proced-toggle-marks] ["Mark Children" proced-mark-children]
             ["Mark Parents" proced-mark-parents] "--" ["Send Signal..." proced-send-signal] ["Renice..." proced-renice] "--"
             ("Sort" ["By CPU" proced-sort-pcpu] ["By Memory" proced-sort-pmem] ["By PID" proced-sort-pid]
              ["By Start" proced-sort-start] ["By Time" proced-sort-time] ["By User" proced-sort-user]
              ["By Another..." proced-sort-interactive])
             ["Filter..." proced-filter-interactive] ["Columns..." proced-format-interactive]
             ["Omit Marked" proced-omit-processes] ["Tree" proced-toggle-tree :style toggle :selected proced-tree-flag]
             ["Update" revert-buffer]
             ["Update by Itself" proced-toggle-auto-update :style toggle :selected proced-auto-update-flag])""";

    /** The timer of one buffer's next update. */
    private static final class Updating {
        Object timer = NIL;
    }

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final Prompts prompts;
    private final ProcedListing listing;

    ProcedMode(Lisp lisp, Buffers buffers, Windows windows, Prompts prompts, ProcedListing listing) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.prompts = prompts;
        this.listing = listing;
    }

    /**
     * A list of the system's processes. m and u mark and unmark, k sends a signal and r renices. s and a letter sorts, f
     * filters, F chooses the columns, T shows the tree, RET keeps the processes that are like this one, and g updates.
     */
    @MajorMode(
            value = "Proced",
            parent = "tabulated-list-mode",
            map = {"SPC = next-line", "S-SPC = previous-line", "S = proced-sort-interactive"},
            menu = MENU)
    void procedMode() {
        lisp.setLocal("tabulated-list-padding", 2);
        lisp.setLocal("tabulated-list-sort-button-map", lisp.value(HEADER_MAP));
        lisp.setLocal("revert-buffer-function", lisp.intern("proced-revert"));
    }

    /** Show the system's processes. With STAY, do not select their window. */
    @Command("P")
    void proced(@Opt boolean stay) {
        Buffer buffer = buffers.getOrCreate("*Proced*");
        try (Restore current = buffers.select(buffer)) {
            if (derivedModeP(lisp, lisp.intern("proced-mode")) == NIL) ProcedMode_Calls.procedMode(lisp);
            // The processes are this machine's, and so must renice be.
            lisp.setLocal(Buffers.DEFAULT_DIRECTORY, "/");
            ProcedMode_Calls.procedUpdate(lisp, true, true);
        }
        if (stay) displayBuffer(lisp, buffer);
        else popToBuffer(lisp, buffer);
        lisp.message("Type q to quit, ? for help");
    }

    /** Print the list again; with REVERT, after asking the system again. Unless QUIET, say how many processes it has. */
    @Command("P")
    void procedUpdate(@Opt boolean revert, boolean quiet) {
        if (revert) listing.gather();
        listing.print();
        schedule(buffers.current());
        if (!quiet) lisp.message("Processes listed: " + listing.listed().size());
    }

    /** List the processes again. It is the `revert-buffer-function'. */
    @Defun
    void procedRevert(Object... unusedRevertArguments) {
        ProcedMode_Calls.procedUpdate(lisp, true);
    }

    private void schedule(Buffer buffer) {
        Updating updating = buffer.attachment(Updating.class, unused -> new Updating());
        if (updating.timer != NIL) cancelTimer(lisp, updating.timer);
        updating.timer = !buffer.isTrue(AUTO_UPDATE)
                ? NIL
                : runAtTime(
                        lisp,
                        Math.max(0.1, toDouble(buffer.value(INTERVAL))),
                        NIL,
                        JavaFunction.running("update-processes", () -> tick(buffer)));
    }

    private void tick(Buffer buffer) {
        if (!buffer.isLive() || !buffer.isTrue(AUTO_UPDATE)) return;
        try (Restore current = buffers.select(buffer)) {
            if (windows.showing(buffer) == null || windows.isMinibufferActive()) schedule(buffer);
            else ProcedMode_Calls.procedUpdate(lisp, true, true);
        }
    }

    /** Switch whether the list updates itself; with a positive ARGUMENT it does, and with another number it does not. */
    @Command("P")
    void procedToggleAutoUpdate(@Opt Object argument) {
        toggle(AUTO_UPDATE, argument, "Proced auto update ");
    }

    /** Switch whether processes are listed below their parents; a positive ARGUMENT says yes, and another number no. */
    @Command(value = "P", keys = KEY + "T")
    void procedToggleTree(@Opt Object argument) {
        toggle(ProcedListing.TREE, argument, "Proced process tree display ");
    }

    private void toggle(String option, Object argument, String subject) {
        boolean on = argument == NIL || isSymbol(argument, "toggle")
                ? !lisp.isTrue(option)
                : ThisCommand.numeric(argument) > 0;
        change(option, bool(on), false);
        lisp.message(subject + (on ? "enabled" : "disabled"));
    }

    private void change(String option, Object value, boolean revert) {
        listing.requireMode();
        Object former = lisp.value(option);
        lisp.setLocal(option, value);
        try {
            ProcedMode_Calls.procedUpdate(lisp, revert, true);
        } catch (LispError unusable) {
            lisp.setLocal(option, former);
            throw unusable;
        }
    }

    /** List the processes that the filter SCHEME of `proced-filter-alist' lets through; nil lists all. */
    @Command(reader = "askFilter", keys = KEY + "f")
    void procedFilterInteractive(Object scheme) {
        listing.scheme(scheme, ProcedListing.FILTERS);
        change(ProcedListing.FILTER, scheme, true);
    }

    List<Object> askFilter() {
        return List.of(askName("Filter: ", lisp.value(ProcedListing.FILTERS)));
    }

    /** Show the columns that SCHEME names in `proced-format-alist'. With REVERT, ask the system again. */
    @Command(reader = "askFormat", keys = KEY + "F")
    void procedFormatInteractive(Object scheme, @Opt boolean revert) {
        if (listing.scheme(scheme, ProcedListing.FORMATS) != NIL) change(ProcedListing.FORMAT, scheme, revert);
    }

    List<Object> askFormat() {
        return List.of(askName("Format: ", lisp.value(ProcedListing.FORMATS)), lisp.value("current-prefix-arg"));
    }

    private Object askName(String prompt, Object table) {
        String name = toText(prompts.completingRead(prompt, table, NIL, T));
        return name.isEmpty() ? NIL : lisp.intern(name);
    }

    /**
     * Sort by the attribute SCHEME, or if the list is sorted so already, reverse it. A negative ORDER puts the greatest
     * first, and another number the least.
     */
    @Command(reader = "askSort", keys = KEY + "s S")
    void procedSortInteractive(Object scheme, @Opt Object order) {
        listing.requireMode();
        ProcessAttribute attribute = ProcessAttribute.named(scheme == NIL ? lisp.intern("pid") : scheme);
        boolean usual =
                attribute == listing.sortKeys().get(0) ? !lisp.isTrue(ProcedListing.DESCEND) : attribute.isQuantity();
        lisp.setLocal(ProcedListing.DESCEND, order == NIL ? usual : ThisCommand.numeric(order) < 0);
        change(ProcedListing.SORT, lisp.intern(attribute.key()), false);
    }

    List<Object> askSort() {
        return List.of(
                askName(
                        "Sort attribute: ",
                        listOf(Stream.of(ProcessAttribute.values())
                                .map(ProcessAttribute::key)
                                .toList())),
                lisp.value("current-prefix-arg"));
    }

    /** Sort by the share of a processor, with ORDER as in `proced-sort-interactive'. */
    @Command(value = "P", keys = KEY + "s c")
    void procedSortPcpu(@Opt Object order) {
        ProcedMode_Calls.procedSortInteractive(lisp, lisp.intern("pcpu"), order);
    }

    /** Sort by the share of memory, with ORDER as in `proced-sort-interactive'. */
    @Command(value = "P", keys = KEY + "s m")
    void procedSortPmem(@Opt Object order) {
        ProcedMode_Calls.procedSortInteractive(lisp, lisp.intern("pmem"), order);
    }

    /** Sort by number, with ORDER as in `proced-sort-interactive'. */
    @Command(value = "P", keys = KEY + "s p")
    void procedSortPid(@Opt Object order) {
        ProcedMode_Calls.procedSortInteractive(lisp, lisp.intern("pid"), order);
    }

    /** Sort by the time of starting, with ORDER as in `proced-sort-interactive'. */
    @Command(value = "P", keys = KEY + "s s")
    void procedSortStart(@Opt Object order) {
        ProcedMode_Calls.procedSortInteractive(lisp, lisp.intern("start"), order);
    }

    /** Sort by the processor time used, with ORDER as in `proced-sort-interactive'. */
    @Command(value = "P", keys = KEY + "s t")
    void procedSortTime(@Opt Object order) {
        ProcedMode_Calls.procedSortInteractive(lisp, lisp.intern("time"), order);
    }

    /** Sort by user, with ORDER as in `proced-sort-interactive'. */
    @Command(value = "P", keys = KEY + "s u")
    void procedSortUser(@Opt Object order) {
        ProcedMode_Calls.procedSortInteractive(lisp, lisp.intern("user"), order);
    }

    /** Sort by the column whose name the EVENT is on, with ORDER as in `proced-sort-interactive'. */
    @Command("e\nP")
    void procedSortHeader(Object event, @Opt Object order) {
        if (!(Clicks.start(lisp, event).string() instanceof Cons clicked)) return;
        mouseSelectWindow(lisp, event);
        ProcedMode_Calls.procedSortInteractive(
                lisp, lisp.intern(columnAt(toLong(clicked.cdr), clicked.car).key()), order);
    }

    private ProcessAttribute columnAt(long position, Object text) {
        Object title = getTextProperty(lisp, position, lisp.intern("tabulated-list-column-name"), text);
        return Stream.of(ProcessAttribute.values())
                .filter(attribute -> attribute.title.equals(title.toString()))
                .findAny()
                .orElseThrow(() -> LispError.userError("No column here"));
    }

    /**
     * Keep the processes that have the same value as the field at point or at the click EVENT; of amounts and times, at least
     * that value. On a PID, keep that process and its descendants. g lists all again.
     */
    @Command(
            reader = "askEvent",
            keys = {KEY + "RET", KEY + "<mouse-2>"})
    void procedRefine(@Opt Object event) {
        if (event instanceof Cons) mouseSetPoint(lisp, event);
        ProcessAttribute attribute = columnAt(buffers.current().point(), NIL);
        List<ListedProcess> all = listing.listed();
        Object pid = tabulatedListGetId(lisp);
        ListedProcess here = all.stream()
                .filter(process -> pid.equals(process.pid()))
                .findAny()
                .orElseThrow(() -> LispError.userError("No process on this line"));
        Set<Long> family = new ProcessTree(all).descendants(here.pid());
        Comparator<ListedProcess> order = attribute.order(lisp);
        listing.keep(all.stream()
                .filter(process -> attribute == ProcessAttribute.PID || attribute == ProcessAttribute.TREE
                        ? family.contains(process.pid())
                        : attribute.isOrdered() ? order.compare(process, here) >= 0 : order.compare(process, here) == 0)
                .toList());
        ProcedMode_Calls.procedUpdate(lisp);
    }

    List<Object> askEvent() {
        return List.of(lisp.value("last-command-event"));
    }

    /** Name the main keys of the list. */
    @Command(keys = KEY + "?")
    void procedHelp() {
        lisp.message("m mark, u unmark, k signal, r renice, s sort, f filter, T tree, h more");
    }
}
