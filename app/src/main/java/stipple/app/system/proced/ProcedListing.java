package stipple.app.system.proced;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.file.system.ProcessEnvironment_Calls.userLoginName;
import static stipple.core.lisp.builtin.TypePredicates_Calls.equal;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.process.SystemProcesses_Calls.listSystemProcesses;
import static stipple.core.process.SystemProcesses_Calls.processAttributes;
import static stipple.core.ui.list.TableFormat_Calls.tabulatedListInitHeader;
import static stipple.core.ui.list.TableMode_Calls.tabulatedListPrint;
import static stipple.core.ui.list.TableRows_Calls.tabulatedListGetId;
import static stipple.core.ui.list.TableRows_Calls.tabulatedListPutTag;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.regex.Regex;
import stipple.core.text.CharWidth;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Gathers the processes, and prints them in the current buffer as its options say. */
@Feature("proced")
final class ProcedListing {
    /** The listed processes, each as (PID . ATTRIBUTES). */
    @Defvar(local = true)
    static final String PROCESSES = "proced-process-alist";

    /** The columns: a name from `proced-format-alist', or a list as there. */
    @Defvar(value = "short", local = true)
    static final String FORMAT = "proced-format";

    /** Sets of columns, each (NAME ATTRIBUTE...). Of a list of attributes, the first that the system tells is shown. */
    @Defvar("((short user pid tree pcpu pmem start time (args comm))"
            + " (medium user pid tree pcpu pmem vsize rss ttname state start time (args comm))"
            + " (long user euid group pid tree pri nice pcpu pmem vsize rss ttname state start time (args comm))"
            + " (verbose user euid group egid pid ppid tree pgrp sess pri nice pcpu pmem state thcount vsize rss ttname tpgid"
            + " minflt majflt cminflt cmajflt start time utime stime ctime cutime cstime etime (args comm)))")
    static final String FORMATS = "proced-format-alist";

    /** Which processes are listed: a name from `proced-filter-alist', or a list of tests as there. */
    @Defvar(value = "user", local = true)
    static final String FILTER = "proced-filter";

    static final String FILTERS = "proced-filter-alist";

    /** The attribute that the processes are sorted by, or a list of them. */
    @Defvar(value = "pcpu", local = true)
    static final String SORT = "proced-sort";

    /** Non-nil lists the greatest first. */
    @Defvar(value = "t", local = true)
    static final String DESCEND = "proced-descend";

    /** Non-nil lists each process below its parent. */
    @Defvar(local = true)
    static final String TREE = "proced-tree-flag";

    /** Run after the processes have been printed. */
    @Defvar
    static final String DISPLAY_HOOK = "proced-post-display-hook";

    /** The sign before a marked process. */
    @Defface("((t :inherit font-lock-constant-face))")
    static final String MARK_FACE = "proced-mark";

    /** The line of a marked process. */
    @Defface("((t :inherit error))")
    static final String MARKED_FACE = "proced-marked";

    private static final int DEEPEST_INDENT = 20;

    /** The numbers of one buffer's marked processes. */
    private static final class Marked {
        final Set<Long> ids = new HashSet<>();
    }

    private final Lisp lisp;
    private final Buffers buffers;
    private final Search search;
    private final Windows windows;

    ProcedListing(Lisp lisp, Buffers buffers, Search search, Windows windows) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.search = search;
        this.windows = windows;
    }

    /**
     * Filters, each (NAME TEST...). A test is (ATTRIBUTE . REGEXP), (ATTRIBUTE . PREDICATE), (function . PREDICATE) on all
     * of a process's attributes, or (fun-all . FUNCTION), which gets a list like `proced-process-alist' and returns another.
     */
    @Defvar
    Object procedFilterAlist() {
        String user = "(user . "
                + Printer.print(LispString.of("\\`" + Regex.quote(toText(toLisp(userLoginName(lisp)))) + "\\'")) + ")";
        String running = "(state . \"\\\\`[Rr]\\\\'\")";
        return lisp.read("((user " + user + ") (user-running " + user + running + ") (all) (all-running " + running
                + ")" + " (emacs (fun-all lambda (all) (proced-filter-children all (emacs-pid)))))");
    }

    /** Return the elements of PROCESSES, a list like `proced-process-alist', for PID and its descendants; with OMIT-PID, for the latter. */
    @Defun
    static List<Object> procedFilterChildren(Object processes, long pid, @Opt boolean omitPid) {
        List<ListedProcess> all = parse(processes);
        Set<Long> family = new ProcessTree(all).descendants(pid);
        if (omitPid) family.remove(pid);
        return all.stream()
                .filter(process -> family.contains(process.pid()))
                .map(ListedProcess::entry)
                .toList();
    }

    static List<ListedProcess> parse(Object alist) {
        return toList(alist).stream().map(ListedProcess::of).toList();
    }

    void requireMode() {
        if (derivedModeP(lisp, lisp.intern("proced-mode")) == NIL)
            throw LispError.userError("This buffer is not a list of processes");
    }

    List<ListedProcess> listed() {
        requireMode();
        return parse(lisp.value(PROCESSES));
    }

    Set<Long> marked() {
        requireMode();
        return buffers.current().attachment(Marked.class, unused -> new Marked()).ids;
    }

    /** Asks the system again. A mark is lost if its number has gone to another process. */
    void gather() {
        Map<Long, Object> starts = new HashMap<>();
        for (ListedProcess process : listed()) starts.put(process.pid(), process.get("start"));
        List<ListedProcess> found = new ArrayList<>();
        for (Object pid : toList(toLisp(listSystemProcesses(lisp)))) {
            lisp.pollQuit();
            Object attributes = toLisp(processAttributes(lisp, toLong(pid)));
            if (attributes != NIL)
                found.add(new ListedProcess(toLong(pid), cons(cons(lisp.intern("pid"), pid), attributes)));
        }
        for (ListedProcess process : found)
            if (!equal(lisp, starts.getOrDefault(process.pid(), NIL), process.get("start")))
                marked().remove(process.pid());
        for (Object test : toList(scheme(lisp.value(FILTER), FILTERS))) found = passing(found, test);
        keep(found);
    }

    void keep(List<ListedProcess> processes) {
        lisp.setLocal(
                PROCESSES, listOf(processes.stream().map(ListedProcess::entry).toList()));
        marked().retainAll(processes.stream().map(ListedProcess::pid).collect(Collectors.toSet()));
    }

    Object scheme(Object wanted, String table) {
        if (wanted == NIL || !(wanted instanceof Symbol)) return wanted;
        Object entry = assq(wanted, lisp.value(table));
        if (entry == NIL) throw LispError.userError(table + " has no entry " + wanted);
        return cdr(entry);
    }

    private List<ListedProcess> passing(List<ListedProcess> processes, Object test) {
        if (isSymbol(car(test), "fun-all"))
            return parse(lisp.funcall(
                    cdr(test),
                    listOf(processes.stream().map(ListedProcess::entry).toList())));
        return processes.stream()
                .filter(process -> passes(process, symbolName(car(test)), cdr(test)))
                .toList();
    }

    private boolean passes(ListedProcess process, String key, Object test) {
        Object value = key.equals("function") ? process.attributes() : process.get(key);
        if (value == NIL) return false;
        return test instanceof LispString regexp
                ? search.matches(regexp.toString(), value.toString(), false)
                : lisp.funcall(test, value) != NIL;
    }

    /** Prints the list. Point stays with its process, and each window where it was scrolled to. */
    void print() {
        Buffer buffer = buffers.current();
        List<ListedProcess> processes = sorted();
        Map<Long, Integer> depths = lisp.isTrue(TREE) ? new ProcessTree(processes).depths() : Map.of();
        if (lisp.isTrue(TREE)) {
            Map<Long, ListedProcess> byId = new HashMap<>();
            for (ListedProcess process : processes) byId.put(process.pid(), process);
            processes = depths.keySet().stream()
                    .map(pid -> Objects.requireNonNull(byId.get(pid)))
                    .toList();
        }
        Map<Window, Long> topLines = new HashMap<>();
        for (Window window : windows.all())
            if (window.shows(buffer))
                topLines.put(window, buffer.newlinesBetween(buffer.begin(), buffer.clamp(window.start())));
        long line = buffer.newlinesBetween(buffer.begin(), buffer.point());
        Object pid = tabulatedListGetId(lisp);
        setTable(processes, depths);
        tabulatedListInitHeader(lisp);
        tabulatedListPrint(lisp, true);
        if (!pid.equals(tabulatedListGetId(lisp))) buffer.setPoint(buffer.lineStart(buffer.begin(), line));
        topLines.forEach((window, top) -> {
            window.setStart(buffer.lineStart(buffer.begin(), top), false);
            window.setPoint(buffer.point());
        });
        if (!marked().isEmpty()) showMarks();
        lisp.setLocal(
                "mode-name",
                "Proced" + (lisp.value(FILTER) instanceof Symbol name && name != NIL ? ": " + name.name() : "") + " by "
                        + (lisp.isTrue(DESCEND) ? "-" : "+") + sortKeys().get(0).title);
        lisp.runHook(DISPLAY_HOOK);
    }

    List<ProcessAttribute> sortKeys() {
        List<ProcessAttribute> keys = new ArrayList<>(oneOrMore(lisp.value(SORT)).stream()
                .map(ProcessAttribute::named)
                .toList());
        keys.add(ProcessAttribute.PID);
        return keys;
    }

    private static List<Object> oneOrMore(Object value) {
        return value == NIL || value instanceof Cons ? toList(value) : List.of(value);
    }

    private List<ListedProcess> sorted() {
        List<ProcessAttribute> keys = sortKeys();
        Comparator<ListedProcess> order = keys.get(0).order(lisp);
        if (lisp.isTrue(DESCEND)) order = order.reversed();
        for (ProcessAttribute key : keys.subList(1, keys.size())) order = order.thenComparing(key.order(lisp));
        return listed().stream().sorted(order).toList();
    }

    private void setTable(List<ListedProcess> processes, Map<Long, Integer> depths) {
        // The rows come in their order, which the table's own sorting must leave alone.
        Object noOrder = lisp.intern("ignore");
        List<Object> columns = new ArrayList<>();
        List<List<Object>> rows = processes.stream()
                .<List<Object>>map(unused -> new ArrayList<>())
                .toList();
        lisp.setLocal("tabulated-list-sort-key", NIL);
        for (ProcessAttribute attribute : columns(processes)) {
            boolean sorts = attribute == sortKeys().get(0);
            if (sorts)
                lisp.setLocal(
                        "tabulated-list-sort-key", cons(LispString.of(attribute.title), bool(lisp.isTrue(DESCEND))));
            int width = attribute.title.length() + (sorts ? 2 : 0);
            for (int i = 0; i < processes.size(); i++) {
                lisp.pollQuit();
                int depth = depths.getOrDefault(processes.get(i).pid(), 0);
                String text = attribute == ProcessAttribute.TREE
                        ? " ".repeat(Math.min(depth, DEEPEST_INDENT)) + depth
                        : attribute.show(lisp, processes.get(i));
                width = Math.max(width, CharWidth.of(text));
                rows.get(i).add(LispString.of(text));
            }
            columns.add(list(attribute.title, (long) width, noOrder, lisp.intern(":right-align"), !attribute.isText()));
        }
        lisp.setLocal("tabulated-list-format", new LispVector(columns.toArray()));
        lisp.setLocal(
                "tabulated-list-entries",
                listOf(IntStream.range(0, rows.size())
                        .mapToObj(i -> list(
                                processes.get(i).pid(),
                                new LispVector(rows.get(i).toArray())))
                        .toList()));
    }

    private List<ProcessAttribute> columns(List<ListedProcess> processes) {
        List<ProcessAttribute> columns = new ArrayList<>();
        for (Object choices : toList(scheme(lisp.value(FORMAT), FORMATS)))
            oneOrMore(choices).stream()
                    .map(ProcessAttribute::named)
                    .filter(attribute -> attribute == ProcessAttribute.TREE
                            ? lisp.isTrue(TREE)
                            : processes.isEmpty()
                                    || processes.stream().anyMatch(process -> process.get(attribute.key()) != NIL))
                    .findFirst()
                    .ifPresent(columns::add);
        return columns;
    }

    void showMarks() {
        Buffer buffer = buffers.current();
        long point = buffer.point();
        for (long line = buffer.begin(); line < buffer.end(); line = buffer.lineEnd(line) + 1) showMark(line);
        buffer.setPoint(point);
    }

    /** Leaves point at the line, which is given by its start. */
    void showMark(long line) {
        Buffer buffer = buffers.current();
        buffer.setPoint(line);
        boolean marked = tabulatedListGetId(lisp) instanceof Long pid && marked().contains(pid);
        if (marked == (buffer.charAfter(line) == '*')) return;
        Symbol face = lisp.intern("font-lock-face");
        tabulatedListPutTag(lisp, marked ? propertize(lisp, "*", face, lisp.intern(MARK_FACE)) : LispString.of(""));
        try (Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T);
                Restore region = lisp.bind(EditPath.DEACTIVATE_MARK, NIL)) {
            buffer.changeProperties(
                    line + 1,
                    buffer.lineEnd(line),
                    plist -> Plists.with(plist, face, marked ? lisp.intern(MARKED_FACE) : NIL));
        }
        buffer.contents().setModified(false);
    }
}
