package stipple.app.develop.vc;

import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.edit.mouse.PosnFunctions_Calls.posnSetPoint;
import static stipple.core.file.visit.FileBufferCommands_Calls.getFileBuffer;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.builtin.StringWidths_Calls.stringWidth;
import static stipple.core.lisp.builtin.StringWidths_Calls.truncateStringToWidth;
import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.formatTimeString;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.EventPlaces_Calls.eventEnd;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherWindow;
import static stipple.core.window.WindowSelection_Calls.getBufferWindowList;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.app.develop.vc.backend.Backend.LineOrigin;
import stipple.app.develop.vc.backend.LogQuery;
import stipple.app.kit.diff.TextLines;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.CharProperties;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.text.Rope;
import stipple.core.window.Window;

/** Shows which revision last changed each line of a file, and moves through its history from there. */
@Feature("vc-annotate")
@Provides
final class Annotations {
    /** The colors of lines by age, as a list of (DAYS . COLOR) from young to old. The ages are stretched to those of the file. */
    @Defvar(
            "((20 . \"#d75f5f\") (80 . \"#d7875f\") (140 . \"#afaf00\") (200 . \"#5faf5f\") (260 . \"#00afaf\") (320 . \"#5f87d7\") (360 . \"#8787d7\"))")
    static final String COLORS = "vc-annotate-color-map";

    /** Non-nil gives the color of a line's age to its background, in place of its text. */
    @Defvar
    static final String BACKGROUND = "vc-annotate-background-mode";

    private static final String PREFIX = "vc-annotate-annotation";
    private static final int WIDEST_AUTHOR = 20;

    private static final String MENU = """
            ("Annotate"
             ["Previous Revision" vc-annotate-prev-revision] ["Next Revision" vc-annotate-next-revision]
             ["Working Revision" vc-annotate-working-revision]
             ["This Line's Revision" vc-annotate-revision-at-line]
             ["The Revision Before This Line's" vc-annotate-revision-previous-to-line]
             "--"
             ["This Line's Log" vc-annotate-show-log-revision-at-line]
             ["This Line's Changes" vc-annotate-show-diff-revision-at-line]
             ["Its Changes of All Files" vc-annotate-show-changeset-diff-revision-at-line]
             ["Visit This Line's Revision" vc-annotate-find-revision-at-line]
             ["Go to the Line" vc-annotate-goto-line]
             "--"
             ["Show or Hide the Annotations" vc-annotate-toggle-annotation-visibility] ["Quit" quit-window])""";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Filesets filesets;
    private final Jobs jobs;
    private final Views views;
    private final Diffs diffs;
    private final Logs logs;

    /** A null revision is the file on disk. {@code visited} is the file under the name that it has today. */
    private record Page(
            Fileset visited, Fileset file, @Nullable String revision, List<LineOrigin> origins) {}

    private static final class Shown {
        @Nullable
        Page page;
    }

    Annotations(Lisp lisp, Buffers buffers, Filesets filesets, Jobs jobs, Views views, Diffs diffs, Logs logs) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.filesets = filesets;
        this.jobs = jobs;
        this.views = views;
        this.diffs = diffs;
        this.logs = logs;
    }

    /** Who last changed each line. d shows that change, l its log, and a the file just before it; p and n go through the file's revisions. */
    @MajorMode(value = "Annotate", parent = "special-mode", menu = MENU)
    void vcAnnotateMode() {
        lisp.setLocal("truncate-lines", T);
        lisp.setLocal(CharProperties.INVISIBILITY_SPEC, NIL);
    }

    List<Object> readFileAndRevision() {
        Fileset file = filesets.current();
        String revision = lisp.isTrue("current-prefix-arg")
                ? filesets.readRevision(file.repository(), "Annotate revision: ")
                : null;
        return List.of(LispString.of(file.repository().file(file.path())), toLisp(revision));
    }

    /** Show who last changed each line of FILE, and when, as of REVISION. Nil is the file as saved; a prefix argument asks. */
    @Command(reader = "readFileAndRevision", keys = "vc-prefix-map: g")
    void vcAnnotate(String file, @Nullable String revision) {
        Fileset found = filesets.of(LispString.of(file));
        if (revision == null) filesets.save(found, false);
        show(found, found, revision, getFileBuffer(lisp, file) == buffers.current() ? line() : 0, null);
    }

    private long line() {
        return buffers.current().rope().newlinesBefore(buffers.current().point() - 1);
    }

    private void show(Fileset visited, Fileset file, @Nullable String revision, long line, @Nullable Buffer reused) {
        String path = file.path();
        jobs.soon("Annotating", file.repository(), backend -> backend.annotate(path, revision), origins -> {
            String name = "*Annotate " + FileNames.fileNameNondirectory(path)
                    + (revision == null ? "" : " (rev " + Views.brief(revision) + ")") + "*";
            if (reused != null && reused.isLive() && buffers.find(name) == null) buffers.rename(reused, name);
            Buffer buffer = views.fill(name, file, Rope.empty(), () -> Annotations_Calls.vcAnnotateMode(lisp));
            buffer.attachment(Shown.class, unused -> new Shown()).page = new Page(visited, file, revision, origins);
            views.replace(buffer, 1, 1, render(origins));
            Views.revertsBy(buffer, () -> show(visited, file, revision, line(), buffer));
            buffer.setPoint(buffer.lineStart(1, line));
            for (Window window : getBufferWindowList(lisp, buffer, NIL, T)) window.setPoint(buffer.point());
            views.show(buffer);
        });
    }

    private LispString render(List<LineOrigin> origins) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (LineOrigin origin : origins) {
            bytes.writeBytes(origin.text());
            bytes.write('\n');
        }
        List<String> texts =
                TextLines.of(Views.decode(bytes.toByteArray()).toString().replace("\r\n", "\n"));
        if (texts.size() != origins.size())
            throw LispError.userError("This file is not made of lines that can be annotated");
        int revisionWidth = origins.stream()
                .mapToInt(origin -> Views.brief(origin.revision()).length())
                .max()
                .orElse(0);
        int authorWidth = origins.stream()
                .mapToInt(origin -> (int) Math.min(stringWidth(lisp, LispString.of(origin.author())), WIDEST_AUTHOR))
                .max()
                .orElse(0);
        int numberWidth = String.valueOf(origins.size()).length();
        LongSummaryStatistics times =
                origins.stream().mapToLong(LineOrigin::seconds).summaryStatistics();
        Map<String, String> labels = new HashMap<>();
        Map<String, Object> faces = new HashMap<>();
        List<LispString> page = new ArrayList<>();
        for (int i = 0; i < origins.size(); i++) {
            lisp.pollQuit();
            LineOrigin origin = origins.get(i);
            String label = labels.computeIfAbsent(
                    origin.revision(),
                    revision -> padded(Views.brief(revision), revisionWidth) + " ("
                            + toText(truncateStringToWidth(
                                    lisp, LispString.of(origin.author()), (long) authorWidth, 0L, (long) ' '))
                            + " "
                            + formatTimeString(lisp, "%F", origin.seconds()) + " ");
            Object face = faces.computeIfAbsent(
                    origin.revision(),
                    revision -> face((times.getMax() - origin.seconds())
                            / (double) Math.max(1, times.getMax() - times.getMin())));
            Object property = lisp.intern("font-lock-face");
            page.add(propertize(
                    lisp,
                    LispString.of(label + padded(String.valueOf(i + 1), numberWidth) + ") "),
                    property,
                    face,
                    lisp.intern("invisible"),
                    lisp.intern(PREFIX),
                    lisp.intern("mouse-face"),
                    lisp.intern("highlight"),
                    lisp.intern("follow-link"),
                    T));
            page.add(propertize(lisp, LispString.of(texts.get(i)), property, face));
        }
        return Views.joined(page);
    }

    private static String padded(String text, int width) {
        return " ".repeat(width - text.length()) + text;
    }

    /** The age runs from 0 for the newest line to 1 for the oldest. */
    private Object face(double age) {
        List<Object> colors = toList(lisp.value(COLORS));
        if (colors.isEmpty()) return NIL;
        double days = age * toDouble(car(colors.get(colors.size() - 1)));
        Object color = cdr(colors.stream()
                .filter(entry -> toDouble(car(entry)) >= days)
                .findFirst()
                .orElse(colors.get(0)));
        return lisp.isTrue(BACKGROUND)
                ? list(
                        lisp.intern(":background"),
                        color,
                        lisp.intern(":foreground"),
                        "black",
                        lisp.intern(":extend"),
                        T)
                : list(lisp.intern(":foreground"), color);
    }

    private Page page() {
        Page page = buffers.current().attachment(Shown.class, unused -> new Shown()).page;
        if (page == null) throw LispError.userError("This buffer shows no annotations");
        return page;
    }

    private LineOrigin origin() {
        List<LineOrigin> origins = page().origins();
        if (line() >= origins.size()) throw LispError.userError("There is no annotation on this line");
        LineOrigin origin = origins.get((int) line());
        if (origin.revision().isEmpty()) throw LispError.userError("This line has not been committed yet");
        return origin;
    }

    private Fileset fileOf(LineOrigin origin) {
        return page().file().repository().only(origin.path());
    }

    private void step(long count, boolean later) {
        Page page = page();
        String reached = jobs.now(page.file().repository(), backend -> {
            String at =
                    page.revision() != null ? page.revision() : backend.head().revision();
            for (long i = 0; i < count && at != null; i++)
                at = backend.neighbour(page.file().path(), at, later);
            return at;
        });
        if (reached == null)
            throw LispError.userError("There is no " + (later ? "later" : "earlier") + " revision of this file");
        show(page.visited(), page.file(), reached, line(), buffers.current());
    }

    /** Annotate the file's previous revision, or the COUNTth before this. */
    @Command(value = "p", keys = "vc-annotate-mode-map: p")
    void vcAnnotatePrevRevision(long count) {
        step(Math.abs(count), count < 0);
    }

    /** Annotate the file's next revision, or the COUNTth after this. */
    @Command(value = "p", keys = "vc-annotate-mode-map: n")
    void vcAnnotateNextRevision(long count) {
        step(Math.abs(count), count > 0);
    }

    /** Annotate the file as it is now. */
    @Command(keys = "vc-annotate-mode-map: w")
    void vcAnnotateWorkingRevision() {
        show(page().visited(), page().visited(), null, line(), buffers.current());
    }

    /** Annotate the revision that last changed this line. */
    @Command(keys = "vc-annotate-mode-map: j")
    void vcAnnotateRevisionAtLine() {
        LineOrigin origin = origin();
        show(page().visited(), fileOf(origin), origin.revision(), origin.line() - 1, buffers.current());
    }

    /** Annotate the file as it was just before this line was last changed. */
    @Command(keys = "vc-annotate-mode-map: a")
    void vcAnnotateRevisionPreviousToLine() {
        LineOrigin origin = origin();
        Fileset file = fileOf(origin);
        String earlier =
                jobs.now(file.repository(), backend -> backend.neighbour(origin.path(), origin.revision(), false));
        if (earlier == null) throw LispError.userError("There is no earlier revision of this file");
        show(page().visited(), file, earlier, origin.line() - 1, buffers.current());
    }

    /** Show the file as it was in the revision that last changed this line. */
    @Command(keys = "vc-annotate-mode-map: f")
    void vcAnnotateFindRevisionAtLine() {
        LineOrigin origin = origin();
        visit(diffs.revisionOf(fileOf(origin), origin.revision()), origin.line() - 1);
    }

    /** Go to the line with this number in the file itself. */
    @Command(keys = "vc-annotate-mode-map: RET")
    void vcAnnotateGotoLine() {
        long line = line();
        visit(
                buffers.resolveLive(
                        findFileNoselect(lisp, page().visited().files().get(0))),
                line);
    }

    private void visit(Buffer buffer, long line) {
        switchToBufferOtherWindow(lisp, buffer);
        buffer.setPoint(buffer.clamp(FileHunks.position(buffer.rope(), (int) line)));
    }

    /** Show what the revision that last changed this line did to the file. */
    @Command(keys = {"vc-annotate-mode-map: d", "vc-annotate-mode-map: ="})
    void vcAnnotateShowDiffRevisionAtLine() {
        diffs.showRevision(fileOf(origin()), origin().revision());
    }

    /** Show what the revision that last changed this line did to all files. */
    @Command(keys = "vc-annotate-mode-map: D")
    void vcAnnotateShowChangesetDiffRevisionAtLine() {
        diffs.showRevision(page().file().repository().whole(), origin().revision());
    }

    /** Show the log entry of the revision that last changed this line. */
    @Command(keys = "vc-annotate-mode-map: l")
    void vcAnnotateShowLogRevisionAtLine() {
        LineOrigin origin = origin();
        logs.show(
                page().file().repository(),
                new LogQuery(List.of(origin.path()), origin.revision(), null, null, 1, false));
    }

    /** Show the message and changes of the revision that EVENT clicked. */
    @Command(value = "e", keys = "vc-annotate-mode-map: <mouse-2>")
    void vcAnnotateMouseShowRevision(Object event) {
        posnSetPoint(lisp, eventEnd(lisp, event));
        logs.showRevision(page().file().repository(), origin().revision());
    }

    /** Hide the annotations, so that only the colors tell a line's age, or show them again. */
    @Command(keys = "vc-annotate-mode-map: v")
    void vcAnnotateToggleAnnotationVisibility() {
        lisp.setLocal(
                CharProperties.INVISIBILITY_SPEC,
                lisp.isTrue(CharProperties.INVISIBILITY_SPEC) ? NIL : list(lisp.intern(PREFIX)));
    }
}
