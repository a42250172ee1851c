package stipple.app.kit.flymake;

import static stipple.app.kit.project.Projects_Calls.projectBuffers;
import static stipple.app.kit.project.Projects_Calls.projectCurrent;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.edit.mouse.PosnFunctions_Calls.posnSetPoint;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.file.visit.FileBufferCommands_Calls.getFileBuffer;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.loop.EventPlaces_Calls.eventEnd;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;
import static stipple.core.window.WindowSelection_Calls.getBufferWindow;
import static stipple.core.window.WindowSelection_Calls.selectWindow;
import static stipple.core.window.WindowSelection_Calls.selectedWindow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.project.Projects;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.MajorModes;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.ui.Location;
import stipple.core.ui.Locations;
import stipple.core.ui.NextError;
import stipple.core.ui.list.Column;
import stipple.core.ui.list.ListBuffers;
import stipple.core.ui.list.Row;
import stipple.core.window.Window;

/** The buffers that list the diagnostics of a buffer or a project, and keep up with them. */
@Feature("flymake")
final class DiagnosticLists {
    /** Diagnostics of files that are not being checked, as (FILE DIAGNOSTIC...). A project's list shows them. */
    @Defvar
    static final String LIST_ONLY = "flymake-list-only-diagnostics";

    private static final String MODE = "flymake-diagnostics-buffer-mode";
    private static final String KEY = MODE + "-map: ";
    private static final String MENU = """
            ("Diagnostics" ["Visit" flymake-goto-diagnostic] ["Show" flymake-show-diagnostic] ["Close" quit-window])""";

    private final Lisp lisp;
    private final Buffers buffers;
    private final ListBuffers lists;
    private final DiagnosticFunctions diagnostics;
    private final Severities severities;
    private final Projects projects;
    private final Locations locations;
    private final FileNames names;

    DiagnosticLists(
            Lisp lisp,
            Buffers buffers,
            ListBuffers lists,
            DiagnosticFunctions diagnostics,
            Severities severities,
            Projects projects,
            Locations locations,
            FileNames names) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.lists = lists;
        this.diagnostics = diagnostics;
        this.severities = severities;
        this.projects = projects;
        this.locations = locations;
        this.names = names;
    }

    /** A list of diagnostics. RET or a click visits one, and SPC shows it. */
    @MajorMode(value = "Flymake diagnostics", parent = "tabulated-list-mode", menu = MENU)
    void flymakeDiagnosticsBufferMode() {
        lisp.setLocal(NextError.FUNCTION, lisp.intern("flymake--next-error"));
    }

    /** List the diagnostics of this buffer. */
    @Command(name = {"flymake-show-buffer-diagnostics", "flymake-show-diagnostics-buffer"})
    void showOfBuffer() {
        if (!lisp.isTrue("flymake-mode"))
            throw LispError.userError("Flymake is not on in this buffer; try M-x flymake-mode");
        Buffer source = buffers.current();
        show(source.name(), null, () -> source.isLive() ? diagnostics.in(source) : List.of());
    }

    /** List the diagnostics of the project's buffers, and those that back ends know of its other files. */
    @Command
    void flymakeShowProjectDiagnostics() {
        Object project = projectCurrent(lisp, true);
        String root = projects.rootOf(project);
        show(abbreviateFileName(lisp, root), root, () -> ofProject(project));
    }

    private List<Diagnostic> ofProject(Object project) {
        List<Diagnostic> all = new ArrayList<>();
        List<Diagnostic> foreign = new ArrayList<>();
        for (Buffer buffer : projectBuffers(lisp, project)) {
            all.addAll(diagnostics.in(buffer));
            foreign.addAll(CheckState.of(buffer).all());
        }
        for (Object entry : toList(lisp.value(LIST_ONLY)))
            foreign.addAll(Conversions.each(cdr(entry), each -> as(Diagnostic.class, "flymake--diag-p", each)));
        String root = projects.rootOf(project);
        for (Diagnostic diagnostic : foreign)
            if (diagnostic.locus instanceof LispString file
                    && names.expand(file.toString()).startsWith(root)
                    && !(toLisp(getFileBuffer(lisp, file.toString())) instanceof Buffer visiting
                            && visiting.isTrue("flymake-mode"))) all.add(diagnostic);
        all.sort(Comparator.comparing(this::fileOf));
        return all;
    }

    private void show(String subject, @Nullable String root, Supplier<List<Diagnostic>> source) {
        Buffer list = buffers.getOrCreate("*Flymake diagnostics for `" + subject + "'*");
        List<Column> columns = new ArrayList<>(root == null ? List.of() : List.of(Column.text("File", 20)));
        columns.addAll(List.of(
                Column.number("Line", 5, columns.size()),
                Column.number("Col", 3, columns.size() + 1),
                Column.text("Type", 8),
                Column.text("Backend", 8),
                Column.text("Message", 1)));
        try (Restore current = buffers.select(list)) {
            DiagnosticLists_Calls.flymakeDiagnosticsBufferMode(lisp);
            lists.show(
                    columns,
                    () -> source.get().stream().map(each -> row(each, root)).toList());
            list.setPoint(1);
        }
        lisp.set(NextError.LAST_BUFFER, list);
        displayBuffer(lisp, list);
    }

    private String fileOf(Diagnostic diagnostic) {
        if (!(diagnostic.locus instanceof Buffer buffer)) return names.expand(diagnostic.locus.toString());
        return buffer.value(Buffers.FILE_NAME) instanceof LispString file ? file.toString() : buffer.name();
    }

    private Location placeOf(Diagnostic diagnostic) {
        Buffer buffer = diagnostic.overlay.buffer();
        if (buffer != null) return Location.at(buffer, buffer, diagnostic.overlay.start());
        return diagnostic.start instanceof Cons place
                ? Location.inFile(fileOf(diagnostic), toLong(place.car), toLong(place.cdr) - 1)
                : Location.inFile(fileOf(diagnostic), 1, 0);
    }

    private Row row(Diagnostic diagnostic, @Nullable String root) {
        Location place = placeOf(diagnostic);
        place.release();
        String file = fileOf(diagnostic);
        List<Object> cells = new ArrayList<>();
        if (root != null) cells.add(Row.oneLine(file.startsWith(root) ? file.substring(root.length()) : file));
        cells.addAll(List.of(
                Long.toString(place.line()),
                Long.toString(place.column()),
                severities.painted(severities.name(diagnostic.type), diagnostic.type),
                symbolName(diagnostic.backEnd).replaceAll("^flymake-|-.*", ""),
                propertize(
                        lisp,
                        diagnostic.firstLine(),
                        lisp.intern("mouse-face"),
                        lisp.intern("highlight"),
                        lisp.intern("follow-link"),
                        T)));
        return new Row(diagnostic, cells);
    }

    void refreshAll() {
        for (Buffer buffer : buffers.all())
            if (isSymbol(buffer.value(MajorModes.MAJOR_MODE), MODE))
                try (Restore current = buffers.select(buffer)) {
                    lists.refresh();
                }
    }

    /** Go to the diagnostic that is listed at POSITION. */
    @Command(value = "d", keys = KEY + "RET")
    void flymakeGotoDiagnostic(long position) {
        buffers.current().setPoint(buffers.current().clamp(position));
        locations.visit(
                placeOf(lists.idHere(Diagnostic.class, "No diagnostic on this line")),
                buffer -> popToBuffer(lisp, buffer));
    }

    /** Show the diagnostic that is listed at POSITION in another window, and stay here. */
    @Command(
            value = "d",
            keys = {KEY + "SPC", KEY + "C-o"})
    void flymakeShowDiagnostic(long position) {
        Object window = selectedWindow(lisp);
        DiagnosticLists_Calls.flymakeGotoDiagnostic(lisp, position);
        selectWindow(lisp, window);
    }

    /** Go to the diagnostic that EVENT clicked. */
    @Command(value = "e", keys = KEY + "<mouse-2>")
    void flymakeGotoDiagnosticAtMouse(Object event) {
        posnSetPoint(lisp, eventEnd(lisp, event));
        DiagnosticLists_Calls.flymakeGotoDiagnostic(lisp, buffers.current().point());
    }

    /** Visit the next listed diagnostic, or the COUNTth; with RESET, counting from the top. `next-error' calls this. */
    @Defun("flymake--next-error")
    void nextError(@Opt(1) long count, boolean reset) {
        Buffer list = buffers.current();
        boolean begins = reset || !lisp.isTrue(BEGUN);
        long line = list.lineStart(reset ? list.begin() : list.point(), begins && count > 0 ? count - 1 : count);
        if (line >= list.end() || (count < 0 && list.lineStart(list.point()) == list.begin()))
            throw LispError.userError("No more Flymake diagnostics");
        lisp.set(BEGUN, T);
        list.setPoint(line);
        if (toLisp(getBufferWindow(lisp, list)) instanceof Window window) window.setPoint(line);
        DiagnosticLists_Calls.flymakeGotoDiagnostic(lisp, line);
    }

    /** Non-nil once `next-error' has gone to a line of this list. */
    @Defvar(local = true)
    static final String BEGUN = "flymake--list-begun";
}
