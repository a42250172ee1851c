package stipple.app.develop.compare;

import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.file.io.TemporaryFiles_Calls.makeTempFile;
import static stipple.core.file.system.FileCopying_Calls.copyFile;
import static stipple.core.file.system.FileNames_Calls.backupFileNameP;
import static stipple.core.file.system.FileOperations_Calls.deleteFile;
import static stipple.core.file.visit.Backups_Calls.fileNewestBackup;
import static stipple.core.lisp.builtin.WordQuoting_Calls.splitStringAndUnquote;
import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.currentTimeString;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readBuffer;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;
import static stipple.core.minibuffer.TextReading_Calls.readString;
import static stipple.core.process.ChildProcesses_Calls.startFileProcess;
import static stipple.core.process.ProcessFunctions_Calls.setProcessSentinel;
import static stipple.core.process.Processes_Calls.deleteProcess;
import static stipple.core.process.Processes_Calls.getBufferProcess;
import static stipple.core.process.SynchronousProcesses_Calls.processFile;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.diff.Patches;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.file.io.Secrets;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;
import stipple.core.process.LispProcess;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextEncoder;
import stipple.core.window.Window;

/** Runs the diff program and shows what it says. */
@Feature("diff")
@Provides
final class DiffCommands {
    /** The program that compares files. */
    @Defvar("\"diff\"")
    static final String PROGRAM = "diff-command";

    /** Its options: a string, or a list of strings. */
    @Defvar("\"-u\"")
    static final String SWITCHES = "diff-switches";

    private static final int TROUBLE = 2;

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final FileSystems files;
    private final Patches patches;

    DiffCommands(Lisp lisp, Buffers buffers, FileNames names, FileSystems files, Patches patches) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.files = files;
        this.patches = patches;
    }

    private Object askSwitches() {
        if (!lisp.isTrue("current-prefix-arg")) return NIL;
        return readString(lisp, "Diff switches: ", String.join(" ", words(NIL)));
    }

    private List<String> words(Object switches) {
        List<String> words = new ArrayList<>();
        Object given = switches == NIL ? lisp.value(SWITCHES) : switches;
        for (Object part : given instanceof LispString ? List.of(given) : toList(given))
            for (Object word : splitStringAndUnquote(lisp, part)) words.add(toText(word));
        return words;
    }

    List<Object> askFiles() {
        Object fresh = readFileName(lisp, "Diff new file: ", NIL, lisp.value(Buffers.FILE_NAME), T);
        Object backup = toLisp(fileNewestBackup(lisp, names.expand(toText(fresh))));
        Object old = readFileName(
                lisp, "Diff original file: ", toLisp(FileNames.fileNameDirectory(toText(fresh))), backup, T);
        return List.of(old, fresh, askSwitches());
    }

    /** Show the differences from OLD to NEW, which are files, directories or buffers. SWITCHES replace `diff-switches'. With NO-ASYNC, wait for them. */
    @Command(reader = "askFiles")
    @Nullable
    Window diff(Object old, Object fresh, @Opt Object switches, boolean noAsync) {
        return displayBuffer(lisp, DiffCommands_Calls.diffNoSelect(lisp, old, fresh, switches, noAsync));
    }

    List<Object> askBuffers() {
        Object fresh = readBuffer(lisp, "Diff new buffer: ", buffers.current(), T);
        return List.of(
                readBuffer(lisp, "Diff original buffer: ", buffers.other(buffers.current()), T), fresh, askSwitches());
    }

    /** Show the differences from the buffer OLD to the buffer NEW. SWITCHES and NO-ASYNC are as for `diff'. */
    @Command(reader = "askBuffers")
    @Nullable
    Window diffBuffers(Object old, Object fresh, @Opt Object switches, boolean noAsync) {
        return DiffCommands_Calls.diff(lisp, buffers.resolveLive(old), buffers.resolveLive(fresh), switches, noAsync);
    }

    List<Object> askBackup() {
        return List.of(
                readFileName(lisp, "Diff (file with backup): ", NIL, lisp.value(Buffers.FILE_NAME), T), askSwitches());
    }

    /** Show the differences from the newest backup of FILE to FILE, or from FILE to its original if it is a backup. SWITCHES are as for `diff'. */
    @Command(reader = "askBackup")
    @Nullable
    Window diffBackup(String file, @Opt Object switches) {
        String name = names.expand(file);
        boolean isBackup = backupFileNameP(lisp, name) != NIL;
        String backup = isBackup ? name : fileNewestBackup(lisp, name);
        if (backup == null) throw LispError.userError("No backup found for " + file);
        return DiffCommands_Calls.diff(
                lisp, backup, isBackup ? FileNames.fileNameSansVersions(name, false) : name, switches);
    }

    /** As `diff' with OLD, NEW, SWITCHES and NO-ASYNC, but only return the buffer, which is BUFFER or else *Diff*. */
    @Defun
    Buffer diffNoSelect(Object old, Object fresh, @Opt Object switches, boolean noAsync, Object buffer) {
        List<Object> sides = List.of(source(old), source(fresh));
        List<String> options = words(switches);
        Buffer output = buffer instanceof Buffer given
                ? buffers.resolveLive(given)
                : buffers.getOrCreate(buffer == NIL ? "*Diff*" : toText(buffer));
        if (sides.contains(output))
            throw LispError.userError("Cannot compare " + output.name() + ", which is to show the result");
        LispProcess earlier = getBufferProcess(lisp, output);
        if (earlier != null) deleteProcess(lisp, earlier);
        String directory = lisp.textValue(Buffers.DEFAULT_DIRECTORY);
        try (Restore current = buffers.select(output);
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            eraseBuffer(lisp);
            lisp.set(Buffers.DEFAULT_DIRECTORY, directory);
            patches.enterMode();
            boolean trees = sides.stream()
                    .anyMatch(side -> side instanceof LispString name && files.isDirectory(name.toString()));
            patches.compares(trees ? NIL : sides.get(0), sides.get(1));
            lisp.set(EditPath.READ_ONLY, true);
            lisp.setLocal(
                    "revert-buffer-function",
                    JavaFunction.running(
                            "diff-again",
                            () -> DiffCommands_Calls.diffNoSelect(
                                    lisp, sides.get(0), sides.get(1), switches, noAsync, output)));
            run(output, options, sides, noAsync);
        }
        return output;
    }

    private Object source(Object side) {
        if (side instanceof Buffer) return buffers.resolveLive(side);
        String name = names.expand(toText(side));
        if (!files.exists(name)) throw LispError.userError("No such file: " + name);
        return LispString.of(name);
    }

    /** The program runs where the files are, if they are in one place; else here, on copies. */
    private void run(Buffer output, List<String> options, List<Object> sides, boolean waits) {
        List<String> machines = sides.stream()
                .map(side -> side instanceof Buffer ? "" : files.remotePrefix(side.toString()))
                .distinct()
                .toList();
        String machine = machines.size() == 1 ? machines.get(0) : "";
        List<String> copies = new ArrayList<>();
        Runnable tidy = () -> copies.forEach(copy -> deleteFile(lisp, copy));
        boolean started = false;
        try (Restore there = lisp.bind(Buffers.DEFAULT_DIRECTORY, machine + "/")) {
            List<String> words = new ArrayList<>(options);
            List<String> inputs =
                    sides.stream().map(side -> input(side, machine, copies)).toList();
            if (!copies.isEmpty())
                for (Object side : sides)
                    words.addAll(
                            List.of("--label", side instanceof Buffer buffer ? buffer.describe() : side.toString()));
            words.addAll(inputs);
            String program = lisp.textValue(PROGRAM);
            output.insert(program + " " + String.join(" ", words) + "\n");
            Object[] arguments = words.stream().map(LispString::of).toArray();
            if (waits) finish(output, processFile(lisp, program, NIL, output, false, arguments));
            else
                try (Restore piped = lisp.bind("process-connection-type", NIL)) {
                    LispProcess process = startFileProcess(lisp, "Diff", output, program, arguments);
                    if (process == null) throw LispError.error("Cannot run " + program + " where these files are");
                    setProcessSentinel(lisp, process, JavaFunction.running("diff-sentinel", () -> {
                        if (process.isLive()) return;
                        tidy.run();
                        if (output.isLive() && process.status() == LispProcess.Status.EXIT)
                            finish(output, (long) process.exitStatus());
                    }));
                    started = true;
                }
            output.setPoint(1);
        } finally {
            if (!started) tidy.run();
        }
    }

    private String input(Object side, String machine, List<String> copies) {
        if (side instanceof LispString name
                && files.remotePrefix(name.toString()).equals(machine))
            return name.toString().substring(machine.length());
        if (side instanceof Buffer buffer) Secrets.refuseTemporaryCopy(buffer);
        String copy = makeTempFile(lisp, "stipple-diff");
        copies.add(copy);
        if (side instanceof Buffer buffer)
            FileErrors.attempt(
                    "Write error",
                    () -> files.writeAt(copy, 0, out -> TextEncoder.write(buffer.rope(), Coding.UTF_8_UNIX, out)),
                    copy);
        else copyFile(lisp, side.toString(), copy, T);
        return copy;
    }

    private void finish(Buffer output, Object status) {
        String outcome = !(status instanceof Long code) || code >= TROUBLE
                ? " (diff error)"
                : code == 0 ? " (no differences)" : "";
        try (Restore current = buffers.select(output);
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            output.replace(
                    output.end(), output.end(), "\nDiff finished" + outcome + ".  " + currentTimeString(lisp) + "\n");
            output.contents().setModified(false);
        }
    }
}
