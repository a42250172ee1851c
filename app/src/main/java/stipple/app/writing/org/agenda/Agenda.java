package stipple.app.writing.org.agenda;

import static stipple.core.keymap.KeyNotation_Calls.kbd;
import static stipple.core.keymap.Keymaps_Calls.defineKey;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.mode.fontlock.JitLock_Calls.jitLockRegister;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;
import static stipple.core.window.BufferSwitching_Calls.popToBufferSameWindow;
import static stipple.core.window.WindowFunctions_Calls.setWindowStart;
import static stipple.core.window.WindowFunctions_Calls.windowStart;
import static stipple.core.window.WindowGeometry_Calls.windowBodyWidth;
import static stipple.core.window.WindowSelection_Calls.getBufferWindow;
import static stipple.core.window.WindowTree_Calls.deleteOtherWindows;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Values;
import stipple.core.window.Window;

/** The agenda's buffer: makes it, makes it again, and says what is on a line. */
@Feature("org-agenda")
@Provides
final class Agenda {
    /** A string to head a block in place of its usual header; "" gives none. */
    @Defvar
    static final String HEADER = "org-agenda-overriding-header";

    /** The character or string that stands between blocks, or nil. */
    @Defvar("61")
    static final String SEPARATOR = "org-agenda-block-separator";

    /** Where the agenda appears: `current-window', `only-window', `other-window' or `reorganize-frame'. */
    @Defvar("reorganize-frame")
    static final String WINDOW = "org-agenda-window-setup";

    /** Run in the agenda each time that it has been written. */
    @Defvar
    static final String FINALIZE = "org-agenda-finalize-hook";

    /** Tags, each after + or -, by which a view is always filtered. */
    @Defvar
    static final String TAG_PRESET = "org-agenda-tag-filter-preset";

    /** Categories, each after + or -, by which a view is always filtered. */
    @Defvar
    static final String CATEGORY_PRESET = "org-agenda-category-filter-preset";

    /** Non-nil starts the agenda in `org-agenda-follow-mode'. */
    @Defvar
    static final String FOLLOW = "org-agenda-start-with-follow-mode";

    static final String BUFFER = "*Org Agenda*";
    /** Up to this many lines are decorated at once, for Lisp that reads their properties. */
    private static final int EAGER_LINES = 2000;

    private static final String MENU = """
    ("Agenda"
     ("Entry"
      ["Go to Entry" org-agenda-goto] ["Show Entry" org-agenda-show] ["Next State" org-agenda-todo] ["Priority..." org-agenda-priority]
      ["Tags..." org-agenda-set-tags] ["Schedule..." org-agenda-schedule] ["Deadline..." org-agenda-deadline]
      ["A Day Later" org-agenda-do-date-later] ["A Day Earlier" org-agenda-do-date-earlier] ["Clock In" org-agenda-clock-in]
      ["Clock Out" org-agenda-clock-out] ["Refile..." org-agenda-refile] ["Archive" org-agenda-archive] ["Undo" org-agenda-undo])
     ("Dates"
      ["Today" org-agenda-goto-today] ["Later" org-agenda-later] ["Earlier" org-agenda-earlier] ["Go to Date..." org-agenda-goto-date] "--"
      ["Day" org-agenda-day-view] ["Week" org-agenda-week-view] ["Month" org-agenda-month-view] ["Year" org-agenda-year-view])
     ("Show"
      ["Log" org-agenda-log-mode] ["Time Grid" org-agenda-toggle-time-grid] ["Entry Text" org-agenda-entry-text-mode] ["Follow" org-agenda-follow-mode])
     ("Filter"
      ["By Anything..." org-agenda-filter] ["By Tag..." org-agenda-filter-by-tag] ["By This Category" org-agenda-filter-by-category]
      ["By Regexp..." org-agenda-filter-by-regexp] ["Remove All" org-agenda-filter-remove-all])
     ("Marks" ["Mark" org-agenda-bulk-mark] ["Unmark All" org-agenda-bulk-unmark-all] ["Act on Marked..." org-agenda-bulk-action])
     "--" ["Other View..." org-agenda] ["Refresh" org-agenda-redo] ["Save Org Files" org-save-all-org-buffers] ["Quit" org-agenda-quit])
    """;
    private final Lisp lisp;
    private final Buffers buffers;
    private final AgendaFiles files;
    private final Lazy<DayLists> days;
    private final Lazy<MatchLists> matches;
    private final AgendaPainter painter;

    Agenda(
            Lisp lisp,
            Buffers buffers,
            AgendaFiles files,
            Lazy<DayLists> days,
            Lazy<MatchLists> matches,
            AgendaPainter painter) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.files = files;
        this.days = days;
        this.matches = matches;
        this.painter = painter;
    }

    /** The mode of the agenda. RET or a click goes to an entry, t changes its state, f and b move in time, v chooses a view, and / filters. */
    @MajorMode(
            value = "Org-Agenda",
            parent = "special-mode",
            menu = MENU,
            map = {"o = delete-other-windows", "k = org-capture", "J = org-clock-goto"})
    void orgAgendaMode() {
        lisp.setLocal("truncate-lines", T);
        lisp.setLocal("buffer-undo-list", T);
        lisp.setLocal("revert-buffer-function", lisp.read("(lambda (&rest _) (org-agenda-redo))"));
        addHook(lisp, lisp.intern("kill-buffer-hook"), lisp.intern("org-agenda--release"), NIL, true);
        defineKey(lisp, lisp.value("org-agenda-mode-map"), kbd(lisp, "<follow-link>"), lisp.intern("mouse-face"));
        jitLockRegister(lisp, lisp.intern("org-agenda--decorate"));
    }

    /** Let go of this agenda's markers. */
    @Defun("org-agenda--release")
    void release() {
        AgendaView view = buffers.current().existingAttachment(AgendaView.class);
        if (view != null) view.release();
    }

    AgendaView view() {
        AgendaView view = buffers.current().existingAttachment(AgendaView.class);
        if (view == null) throw LispError.userError("Not in an agenda");
        return view;
    }

    /** The row of the line at point. */
    Row row() {
        List<Row> lines = view().lines;
        long line = buffers.current().newlinesBetween(1, buffers.current().point());
        return lines.isEmpty() ? Row.plain("header", "", "") : lines.get((int) Math.min(line, lines.size() - 1));
    }

    Row entry() {
        Row row = row();
        if (row.source == null || buffers.current().point() == buffers.current().end())
            throw LispError.userError("Command not allowed in this line");
        if (row.marker == null || !row.marker.isSet())
            throw LispError.userError("The entry's buffer is gone; type r to refresh the agenda");
        return row;
    }

    /** Shows a new view. If it cannot be made, the old one stays. */
    void show(AgendaView wanted) {
        List<Row> rows = rows(wanted);
        Buffer buffer = buffers.getOrCreate(BUFFER);
        Object setup = lisp.value(WINDOW);
        if (isSymbol(setup, "current-window") || isSymbol(setup, "only-window")) popToBufferSameWindow(lisp, buffer);
        else popToBuffer(lisp, buffer);
        if (isSymbol(setup, "only-window")) deleteOtherWindows(lisp);
        AgendaView view = buffer.attachment(AgendaView.class, ignored -> new AgendaView());
        view.become(wanted);
        view.follows = lisp.isTrue(FOLLOW);
        Agenda_Calls.orgAgendaMode(lisp);
        install(view, rows);
        goToDay(null);
    }

    void rebuild() {
        AgendaView view = view();
        install(view, rows(view));
    }

    private void install(AgendaView view, List<Row> rows) {
        view.release();
        view.rows = rows;
        for (Row row : rows)
            if (row.source != null) row.marker = new Marker(row.source.buffer, row.source.line.begin(), true);
        repaint();
    }

    /** Writes the rows again, keeping point on its row, or else on its line. */
    void repaint() {
        Buffer buffer = buffers.current();
        AgendaView view = view();
        Row row = row();
        long line = buffer.newlinesBetween(1, buffer.point());
        long column = buffer.point() - buffer.lineStart(buffer.point());
        Window window = getBufferWindow(lisp, buffer);
        long top = window == null ? 0 : buffer.newlinesBetween(1, buffer.clamp(windowStart(lisp, window)));
        with(view.settings, () -> painter.paint(view));
        if (view.lines.size() <= EAGER_LINES || lisp.isTrue(FINALIZE)) painter.decorate(1, buffer.end());
        if (window != null && top < view.lines.size()) setWindowStart(lisp, window, buffer.lineStart(1, top), true);
        goToLine(view.lines.contains(row) ? view.lines.indexOf(row) : Math.min(line, view.lines.size() - 1L));
        buffer.setPoint(Math.min(buffer.point() + column, buffer.lineEnd(buffer.point())));
        String state = String.join(
                " ",
                view.span,
                view.switched.getOrDefault(DayLists.LOG, NIL) != NIL ? "Log" : "",
                view.follows ? "Follow" : "",
                String.join("", view.filters.keySet()));
        lisp.setLocal(
                "mode-name",
                LispString.of(
                        ("Org-Agenda " + state).replaceAll(" +", " ").strip().replace("%", "%%")));
        try (Restore writable = lisp.bind("inhibit-read-only", T);
                Restore point = buffers.saveExcursion()) {
            lisp.runHook(FINALIZE);
        }
    }

    void goToLine(long line) {
        buffers.current().setPoint(buffers.current().lineStart(1, Math.max(0, line)));
    }

    /** Goes to a day, or for null to today, or else to the top. */
    void goToDay(@Nullable LocalDate day) {
        List<Row> lines = view().lines;
        int line = 0;
        while (line < lines.size()
                && !(day == null ? lines.get(line).face.equals(AgendaFaces.TODAY) : day.equals(lines.get(line).day)))
            line++;
        goToLine(line < lines.size() ? line : 0);
    }

    /** Runs an action with each (VARIABLE FORM) bound. */
    void with(Object settings, Runnable action) {
        if (settings == NIL) action.run();
        else
            try (Restore bound = lisp.bind(symbolName(car(car(settings))), lisp.eval(cadr(car(settings))))) {
                with(cdr(settings), action);
            }
    }

    private List<Row> rows(AgendaView view) {
        List<Row> rows = new ArrayList<>();
        Object switched = listOf(view.switched.entrySet().stream()
                .map(each -> list(lisp.intern(each.getKey()), list(lisp.intern("quote"), each.getValue())))
                .toList());
        with(view.settings, () -> {
            for (AgendaView.Block block : view.blocks)
                with(block.settings(), () -> with(switched, () -> addBlock(view, block, rows)));
        });
        return rows;
    }

    private void addBlock(AgendaView view, AgendaView.Block block, List<Row> rows) {
        AgendaFiles.Restriction restriction = view.restriction != null ? view.restriction : files.lock;
        boolean leads = rows.stream().noneMatch(row -> row.day != null);
        List<Row> found = block.kind().equals("agenda")
                ? days.get().rows(view, restriction, leads)
                : matches.get().rows(block, restriction, view.blocks.size() == 1);
        if (lisp.value(HEADER) instanceof LispString header) {
            found.get(0).prefix = header.toString();
            found.removeIf(row -> row.type.equals("hint") || (row.type.equals("header") && header.length() == 0));
        }
        for (String preset : List.of(TAG_PRESET, CATEGORY_PRESET)) {
            Predicate<Row> test = FilterTests.named(
                    toList(lisp.value(preset)).stream().map(Values::toText).toList(), preset.equals(CATEGORY_PRESET));
            if (lisp.isTrue(preset)) found.removeIf(row -> row.source != null && !test.test(row));
        }
        Object separator = lisp.value(SEPARATOR);
        if (!rows.isEmpty() && separator != NIL)
            rows.add(Row.plain(
                    "separator",
                    "\n"
                            + (separator instanceof LispString own
                                    ? own.toString()
                                    : Character.toString(toChar(separator))
                                            .repeat((int) windowBodyWidth(lisp)
                                                    - (lisp.isTrue("noninteractive") ? 0 : 1))),
                    ""));
        rows.addAll(found);
    }
}
