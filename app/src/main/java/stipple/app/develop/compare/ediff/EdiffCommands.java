package stipple.app.develop.compare.ediff;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.edit.mark.RegionMark_Calls.deactivateMark;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.file.io.FileReading_Calls.insertFileContents;
import static stipple.core.file.visit.Backups_Calls.fileNewestBackup;
import static stipple.core.file.visit.Saving_Calls.writeFile;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.loop.RecursiveEdits_Calls.recursiveEdit;
import static stipple.core.minibuffer.NameReading_Calls.readBuffer;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.WindowConfigurations_Calls.currentWindowConfiguration;
import static stipple.core.window.WindowConfigurations_Calls.setWindowConfiguration;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.diff.Refinement.Piece;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.MajorModes;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileSystems;
import stipple.core.window.WindowConfiguration;

/** The commands that start a session. Each takes STARTUP-HOOKS, a list of functions to call once it has started. */
@Feature("ediff")
@Provides(also = {"ediff-init", "ediff-util", "ediff-wind", "ediff-merg", "ediff-diff"})
final class EdiffCommands {
    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final FileSystems files;
    private final EdiffSessions sessions;

    EdiffCommands(Lisp lisp, Buffers buffers, FileNames names, FileSystems files, EdiffSessions sessions) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.files = files;
        this.sessions = sessions;
    }

    Buffer visit(String file) {
        String name = names.expand(file);
        if (!files.isRegular(name))
            throw LispError.userError((files.exists(name) ? "Not an ordinary file: " : "No such file: ") + name);
        return buffers.resolveLive(findFileNoselect(lisp, name));
    }

    private void compare(Object hooks, Object... sources) {
        sessions.compare(
                Arrays.stream(sources)
                        .map(buffers::resolveLive)
                        .map(Session::whole)
                        .toList(),
                false,
                hooks);
    }

    /** Compare the files A and B, and then call the functions in STARTUP-HOOKS. If B is a directory, its file with A's name is meant. */
    @Command(
            name = {"ediff-files", "ediff"},
            value = "fFile A to compare: \nfFile B to compare: ")
    void ediffFiles(String a, String b, @Opt Object startupHooks) {
        String other = files.isDirectory(names.expand(b))
                ? FileNames.fileNameAsDirectory(b) + FileNames.fileNameNondirectory(a)
                : b;
        compare(startupHooks, visit(a), visit(other));
    }

    /** Compare the files A, B and C, and then call the functions in STARTUP-HOOKS. */
    @Command(
            name = {"ediff-files3", "ediff3"},
            value = "fFile A to compare: \nfFile B to compare: \nfFile C to compare: ")
    void ediffFiles3(String a, String b, String c, @Opt Object startupHooks) {
        compare(startupHooks, visit(a), visit(b), visit(c));
    }

    List<Object> askTwoBuffers() {
        Object a = readBuffer(lisp, "Buffer A: ", buffers.current(), T);
        return List.of(a, readBuffer(lisp, "Buffer B: ", buffers.other(buffers.resolveLive(a)), T));
    }

    /** Compare the buffers A and B, and then call the functions in STARTUP-HOOKS. */
    @Command(
            name = {"ediff-buffers", "ebuffers"},
            reader = "askTwoBuffers")
    void ediffBuffers(Object a, Object b, @Opt Object startupHooks) {
        compare(startupHooks, a, b);
    }

    /** Compare the buffers A, B and C, and then call the functions in STARTUP-HOOKS. */
    @Command(
            name = {"ediff-buffers3", "ebuffers3"},
            value = "bBuffer A to compare: \nbBuffer B to compare: \nbBuffer C to compare: ")
    void ediffBuffers3(Object a, Object b, Object c, @Opt Object startupHooks) {
        compare(startupHooks, a, b, c);
    }

    /** Compare the newest backup of FILE with FILE. */
    @Command("fEdiff (file with backup): ")
    void ediffBackup(String file) {
        String backup = fileNewestBackup(lisp, names.expand(file));
        if (backup == null) throw LispError.userError("No backup found for " + file);
        compare(NIL, visit(backup), visit(file));
    }

    /** Compare this buffer's file, as it is saved, with the buffer. */
    @Command
    void ediffCurrentFile() {
        Buffer buffer = buffers.current();
        if (!(buffer.value(Buffers.FILE_NAME) instanceof LispString file) || !files.isRegular(file.toString()))
            throw LispError.userError("This buffer has no saved file");
        Buffer saved = buffers.generate("FILE=" + buffer.name());
        try (Restore current = buffers.select(saved)) {
            insertFileContents(lisp, file.toString());
            lisp.funcall(buffer.value(MajorModes.MAJOR_MODE));
            lisp.set(EditPath.READ_ONLY, true);
        }
        sessions.compare(saved, buffer, () -> killBuffer(lisp, saved));
    }

    /** Compare the lines of a region in buffer A with those of one in B, and then call the functions in STARTUP-HOOKS. */
    @Command(reader = "askTwoBuffers")
    void ediffRegionsLinewise(Object a, Object b, @Opt Object startupHooks) {
        sessions.compare(regions(a, b).stream().map(EdiffCommands::wholeLines).toList(), false, startupHooks);
    }

    /** Compare the words of a region in buffer A with those of one in B, and then call the functions in STARTUP-HOOKS. */
    @Command(reader = "askTwoBuffers")
    void ediffRegionsWordwise(Object a, Object b, @Opt Object startupHooks) {
        sessions.compare(regions(a, b), true, startupHooks);
    }

    private List<Piece> regions(Object a, Object b) {
        Buffer first = buffers.resolveLive(a);
        Buffer second = buffers.resolveLive(b);
        List<Piece> regions = List.of(region(first), region(second));
        if (first == second
                && regions.get(0).start() < regions.get(1).end()
                && regions.get(1).start() < regions.get(0).end()) throw LispError.userError("The two regions overlap");
        return regions;
    }

    /** The active region; if there is none, the user is asked to mark one. */
    private Piece region(Buffer buffer) {
        try (Restore current = buffers.select(buffer)) {
            if (!useRegionP(lisp)) {
                if (lisp.host().batch() && !lisp.isTrue("executing-kbd-macro"))
                    throw LispError.userError("No region in " + buffer.name());
                WindowConfiguration before = currentWindowConfiguration(lisp);
                switchToBuffer(lisp, buffer);
                lisp.message("Mark a region in " + buffer.name() + ", then type C-M-c");
                recursiveEdit(lisp);
                long point = buffer.point();
                setWindowConfiguration(lisp, before);
                buffers.setCurrent(buffer);
                buffer.setPoint(point);
            }
            Piece region = new Piece(buffer, regionBeginning(lisp), regionEnd(lisp));
            deactivateMark(lisp);
            return region;
        }
    }

    private static Piece wholeLines(Piece region) {
        Buffer buffer = region.buffer();
        long end = region.end() == buffer.lineStart(region.end())
                ? region.end()
                : buffer.clamp(buffer.lineEnd(region.end()) + 1);
        return new Piece(buffer, buffer.lineStart(region.start()), end);
    }

    Session merge(Object hooks, @Nullable String output, Object... sources) {
        String file = output == null ? null : names.expand(output);
        Session session =
                sessions.merge(Arrays.stream(sources).map(buffers::resolveLive).toList(), hooks);
        if (file != null)
            session.finishing = () -> {
                if (yOrNP(lisp, "Save the merge in " + file + "? "))
                    try (Restore current = buffers.select(session.buffer(Session.C))) {
                        writeFile(lisp, file);
                    }
            };
        return session;
    }

    /** Merge the files A and B, and then call the functions in STARTUP-HOOKS. At the end, offer to save the merge in OUTPUT. */
    @Command(
            name = {"ediff-merge-files", "ediff-merge"},
            value = "fFile A to merge: \nfFile B to merge: ")
    void ediffMergeFiles(String a, String b, @Opt Object startupHooks, @Nullable String output) {
        merge(startupHooks, output, visit(a), visit(b));
    }

    /** Merge the files A and B, which both come from ANCESTOR. STARTUP-HOOKS and OUTPUT are as for `ediff-merge-files'. */
    @Command(
            name = {"ediff-merge-files-with-ancestor", "ediff-merge-with-ancestor"},
            value = "fFile A to merge: \nfFile B to merge: \nfAncestor file: ")
    void ediffMergeFilesWithAncestor(
            String a, String b, String ancestor, @Opt Object startupHooks, @Nullable String output) {
        merge(startupHooks, output, visit(a), visit(b), visit(ancestor));
    }

    /** Merge the buffers A and B, and then call the functions in STARTUP-HOOKS. */
    @Command(reader = "askTwoBuffers")
    void ediffMergeBuffers(Object a, Object b, @Opt Object startupHooks) {
        merge(startupHooks, null, a, b);
    }

    /** Merge the buffers A and B, which both come from ANCESTOR, and then call the functions in STARTUP-HOOKS. */
    @Command("bBuffer A to merge: \nbBuffer B to merge: \nbAncestor buffer: ")
    void ediffMergeBuffersWithAncestor(Object a, Object b, Object ancestor, @Opt Object startupHooks) {
        merge(startupHooks, null, a, b, ancestor);
    }
}
