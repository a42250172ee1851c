package stipple.app.develop.vc;

import static stipple.app.develop.vc.FileFacts_Calls.vcRootDir;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.minibuffer.NameReading_Calls.readDirectoryName;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;
import static stipple.core.window.WindowSelection_Calls.getBufferWindowList;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stipple.app.develop.vc.VcDirListing.Line;
import stipple.app.develop.vc.VcDirListing.Report;
import stipple.app.develop.vc.backend.Backend;
import stipple.app.develop.vc.backend.Backend.Stash;
import stipple.app.develop.vc.backend.FileState;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.text.Rope;
import stipple.core.window.Window;

/** Lists the files of a work tree that need attention. */
@Feature("vc-dir")
@Provides
final class VcDir {
    /** The titles at the top of a listing. */
    @Defface("((t :inherit font-lock-type-face))")
    static final String HEADER = "vc-dir-header";

    /** The facts at the top of a listing. */
    @Defface("((t :inherit font-lock-variable-name-face))")
    static final String HEADER_VALUE = "vc-dir-header-value";

    /** A directory in a listing. */
    @Defface("((t :inherit font-lock-comment-delimiter-face))")
    static final String DIRECTORY = "vc-dir-directory";

    /** A file in a listing. */
    @Defface("((t :inherit font-lock-function-name-face))")
    static final String FILE = "vc-dir-file";

    /** The state of a file in a listing. */
    @Defface("((t :inherit font-lock-variable-name-face))")
    static final String EDITED = "vc-dir-status-edited";

    /** The state of a file that is missing or has conflicts. */
    @Defface("((t :inherit font-lock-warning-face))")
    static final String WARNING = "vc-dir-status-warning";

    private static final String MENU = """
            ("VC-Dir"
             ["Register or Commit" vc-next-action] ["Commit What Is Staged" vc-commit-staged]
             ["Show Changes" vc-diff] ["Show Log" vc-print-log] ["Revert" vc-revert]
             ["Ignore" vc-dir-ignore] ["Delete from Disk" vc-dir-clean-files]
             "--"
             ["Visit" vc-dir-find-file] ["Visit in Other Window" vc-dir-find-file-other-window]
             ("Marks"
              ["Mark" vc-dir-mark] ["Mark All Like This" vc-dir-mark-all-files] ["Mark by Regexp..." vc-dir-mark-by-regexp]
              ["Mark Registered Files" vc-dir-mark-registered-files] ["Unmark" vc-dir-unmark]
              ["Unmark All Like This" vc-dir-unmark-all-files])
             ("Search"
              ["Search..." vc-dir-search] ["Isearch" vc-dir-isearch] ["Replace..." vc-dir-query-replace-regexp])
             "--"
             ["Hide Up-to-Date Files" vc-dir-hide-up-to-date] ["Refresh" revert-buffer] ["Quit" quit-window])""";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Repositories repositories;
    private final Jobs jobs;
    private final Views views;

    VcDir(Lisp lisp, Buffers buffers, Repositories repositories, Jobs jobs, Views views, Changes changes) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.repositories = repositories;
        this.jobs = jobs;
        this.views = views;
        changes.onChange(this::update);
    }

    /** The files of a work tree that are not up to date. m marks one; v registers or commits, = shows changes, l the log, and RET visits. */
    @MajorMode(
            value = "VC dir",
            parent = "special-mode",
            menu = MENU,
            map = {
                "v = vc-next-action",
                "D = vc-root-diff",
                "i = vc-register",
                "+ = vc-update",
                "P = vc-push",
                "l = vc-print-log",
                "L = vc-print-root-log",
                "I = vc-log-incoming",
                "O = vc-log-outgoing",
                "c = vc-commit-staged",
                "b c = vc-create-branch",
                "b l = vc-print-branch-log",
                "b s = vc-switch-branch",
                "B c = vc-create-tag",
                "B l = vc-print-branch-log",
                "B s = vc-retrieve-tag",
                "= = vc-diff",
                "z c = vc-stash",
                "z s = vc-stash-snapshot",
                "z p = vc-stash-pop",
                "z a = vc-stash-apply",
                "z k = vc-stash-delete"
            })
    void vcDirMode() {
        lisp.setLocal("truncate-lines", T);
        Views.revertsBy(buffers.current(), () -> VcDir_Calls.vcDirRefresh(lisp));
    }

    VcDirListing listing() {
        VcDirListing listing = buffers.current().existingAttachment(VcDirListing.class);
        if (listing == null) throw LispError.userError("This buffer is not a VC Dir listing");
        return listing;
    }

    List<Object> readDirectory() {
        return List.of(readDirectoryName(lisp, "VC status for directory: ", vcRootDir(lisp), NIL, T));
    }

    /** List the files in and below DIRECTORY that are changed or unregistered. BACKEND, if given, must be the one that it has. */
    @Command(reader = "readDirectory", keys = "vc-prefix-map: d")
    void vcDir(String directory, @Opt Object backend) {
        Fileset scope = repositories.require(FileNames.fileNameAsDirectory(directory));
        if (backend != NIL && VcSystem.named(backend) != scope.repository().system())
            throw LispError.userError(directory + " is not under " + symbolName(backend));
        popToBuffer(
                lisp,
                buffers.all().stream()
                        .filter(buffer -> Optional.ofNullable(buffer.existingAttachment(VcDirListing.class))
                                .filter(listing -> listing.scope.equals(scope))
                                .isPresent())
                        .findFirst()
                        .orElseGet(() -> create(scope)));
        VcDir_Calls.vcDirRefresh(lisp);
    }

    /** List the changed and unregistered files of this buffer's whole work tree. */
    @Command
    void vcDirRoot() {
        VcDir_Calls.vcDir(
                lisp,
                repositories
                        .require(lisp.textValue(Buffers.DEFAULT_DIRECTORY))
                        .repository()
                        .root());
    }

    private Buffer create(Fileset scope) {
        Buffer buffer =
                views.fill(buffers.unusedName("*vc-dir*"), scope, Rope.empty(), () -> VcDir_Calls.vcDirMode(lisp));
        VcDirListing listing = buffer.attachment(VcDirListing.class, unused -> new VcDirListing(scope));
        buffer.setLocal(Buffers.DEFAULT_DIRECTORY, scope.files().get(0));
        Filesets.attach(buffer, () -> listing.chosen(buffer));
        addHook(lisp, lisp.intern("after-save-hook"), lisp.intern("vc-dir-resynch-file"));
        draw(buffer, listing);
        return buffer;
    }

    private static Function<Backend, Report> survey(VcDirListing listing) {
        return backend -> new Report(backend.summary(), backend.stashes(), backend.changes(listing.scope.paths()));
    }

    private Consumer<Report> receiver(Buffer buffer, VcDirListing listing) {
        long request = ++listing.requests;
        return report -> {
            if (!buffer.isLive() || request != listing.requests) return;
            listing.accept(report);
            draw(buffer, listing);
        };
    }

    /** Find the states of this listing's files anew. */
    @Command
    void vcDirRefresh() {
        VcDirListing listing = listing();
        jobs.soon(
                "Reading the states",
                listing.scope.repository(),
                survey(listing),
                receiver(buffers.current(), listing));
    }

    /** Bring the listings up to date that may show FILE, by default this buffer's. */
    @Defun
    void vcDirResynchFile(@Nullable String file) {
        Fileset found = file == null ? repositories.visitedBy(buffers.current()) : repositories.find(file);
        if (found != null) update(found.repository());
    }

    private void update(Repository repository) {
        for (Buffer buffer : buffers.all()) {
            VcDirListing listing = buffer.existingAttachment(VcDirListing.class);
            if (listing == null || !listing.scope.repository().equals(repository)) continue;
            Consumer<Report> receiver = receiver(buffer, listing);
            jobs.quietly(repository, survey(listing), report -> report.ifPresent(receiver));
        }
    }

    /** Writes the buffer anew. Point stays with its file, or else on its line. */
    void draw(Buffer buffer, VcDirListing listing) {
        Line here = listing.lineAt(buffer);
        long lineNumber = buffer.rope().newlinesBefore(buffer.point() - 1);
        listing.arrange();
        LispString header = header(listing);
        listing.headerLines = header.toRope().newlineCount();
        List<LispString> text = new ArrayList<>(List.of(header));
        for (Line line : listing.lines) text.add(row(listing, line));
        buffer.widen();
        views.replace(buffer, buffer.begin(), buffer.end(), Views.joined(text));
        int index = here == null
                ? -1
                : listing.lines.stream().map(Line::path).toList().indexOf(here.path());
        if (index >= 0) listing.moveTo(buffer, index);
        else buffer.setPoint(buffer.lineStart(buffer.begin(), lineNumber));
        for (Window window : getBufferWindowList(lisp, buffer, NIL, T)) window.setPoint(buffer.point());
    }

    /** Writes one line anew. */
    void redraw(Buffer buffer, VcDirListing listing, int index) {
        long point = buffer.point();
        views.replace(
                buffer,
                listing.startOf(buffer, index),
                listing.startOf(buffer, index + 1),
                row(listing, listing.lines.get(index)));
        buffer.setPoint(buffer.clamp(point));
    }

    private LispString header(VcDirListing listing) {
        List<LispString> text = new ArrayList<>(List.of(
                fact("VC backend", listing.scope.repository().system().lispName),
                fact(
                        "Working dir",
                        abbreviateFileName(lisp, listing.scope.files().get(0)))));
        listing.report.summary().forEach((title, value) -> text.add(fact(title, value)));
        if (listing.report.stashes().isEmpty() && !listing.report.summary().isEmpty())
            text.add(fact("Stash", "Nothing stashed"));
        for (Stash stash : listing.report.stashes()) {
            LispString line = LispString.concat(
                    views.styled("Stash      : ", HEADER),
                    views.link(stash.name() + " " + stash.description(), HEADER_VALUE));
            text.add(propertize(lisp, line, lisp.intern(Branches.STASH), LispString.of(stash.name())));
            text.add(LispString.of("\n"));
        }
        text.add(LispString.of("\n"));
        return Views.joined(text);
    }

    private LispString fact(String title, String value) {
        return LispString.concat(
                views.styled(String.format("%-11s: ", title), HEADER),
                views.styled(Views.printable(value), HEADER_VALUE),
                LispString.of("\n"));
    }

    private LispString row(VcDirListing listing, Line line) {
        FileState state = line.state();
        String name = line.path().substring(listing.top().length());
        String standing = String.format("%-20s", state == null ? "" : state.lispName());
        return LispString.concat(
                LispString.of(listing.marks.contains(line.path()) ? "  *  " : "     "),
                state == null
                        ? LispString.of(standing)
                        : views.link(
                                standing, state == FileState.CONFLICT || state == FileState.MISSING ? WARNING : EDITED),
                views.link(name.isEmpty() ? "./" : Views.printable(name), state == null ? DIRECTORY : FILE),
                LispString.of("\n"));
    }
}
