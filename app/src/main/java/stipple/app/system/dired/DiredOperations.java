package stipple.app.system.dired;

import static stipple.app.system.dired.DiredBuffers.KEY;
import static stipple.app.system.dired.DiredLines_Calls.diredCurrentDirectory;
import static stipple.app.system.dired.DiredNavigation_Calls.diredGotoFile;
import static stipple.core.file.system.FileModes_Calls.setFileModes;
import static stipple.core.file.system.FileOperations_Calls.makeDirectory;
import static stipple.core.file.system.FileOperations_Calls.makeEmptyFile;
import static stipple.core.file.system.FileOperations_Calls.setFileTimes;
import static stipple.core.file.visit.Saving_Calls.setVisitedFileName;
import static stipple.core.lisp.library.Loader_Calls.load;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.io.IOException;
import java.nio.file.attribute.UserPrincipalNotFoundException;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.FileOperations;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;

/** The commands that change the listed files. Each works on the marked files, this line's, or PREFIX lines' files. */
@Feature("dired-aux")
final class DiredOperations {

    private final Lisp lisp;
    private final FileSystems fileSystems;
    private final Buffers buffers;
    private final FileNames names;
    private final FileOperations files;
    private final DiredLines lines;
    private final DiredBuffers listings;
    private final DiredBatches batches;

    DiredOperations(
            Lisp lisp,
            Buffers buffers,
            FileNames names,
            FileOperations files,
            DiredLines lines,
            DiredBuffers listings,
            DiredBatches batches,
            FileSystems fileSystems) {
        this.fileSystems = fileSystems;
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.files = files;
        this.lines = lines;
        this.listings = listings;
        this.batches = batches;
    }

    /** Change the permissions of the marked files, or PREFIX files from point: in octal, or as in "go-w". */
    @Command(value = "P", keys = KEY + "M")
    void diredDoChmod(@Opt Object prefix) {
        change("mode", prefix, (file, mode) -> setFileModes(lisp, file, mode));
    }

    /** Change the owner of the marked files, or PREFIX files from point. */
    @Command(value = "P", keys = KEY + "O")
    void diredDoChown(@Opt Object prefix) {
        change("owner", prefix, (file, owner) -> setAccount(file, "owner", owner));
    }

    /** Change the group of the marked files, or PREFIX files from point. */
    @Command(value = "P", keys = KEY + "G")
    void diredDoChgrp(@Opt Object prefix) {
        change("group", prefix, (file, group) -> setAccount(file, "group", group));
    }

    /** Set the times of the marked files, or PREFIX files from point, to now. */
    @Command(value = "P", keys = KEY + "T")
    void diredDoTouch(@Opt Object prefix) {
        batches.forEach("Touch", lines.operands(prefix), file -> setFileTimes(lisp, file));
    }

    /** Load the marked files, or PREFIX files from point, as Lisp. */
    @Command(value = "P", keys = KEY + "L")
    void diredDoLoad(@Opt Object prefix) {
        batches.forEach("Load", lines.operands(prefix), file -> load(lisp, file, false, true, true));
    }

    /** Make DIRECTORY, with any that it needs above it. */
    @Command(reader = "readNewDirectory", keys = KEY + "+")
    void diredCreateDirectory(String directory) {
        if (files.isTaken(directory))
            throw LispError.userError("Cannot create directory " + names.expand(directory) + ": file exists");
        makeDirectory(lisp, directory, true);
        showNew(directory);
    }

    /** Make FILE, empty, with any directories that it needs. */
    @Command("FCreate empty file: ")
    void diredCreateEmptyFile(String file) {
        makeEmptyFile(lisp, file, true);
        showNew(file);
    }

    List<Object> readNewDirectory() {
        return List.of(readFileName(lisp, "Create directory: ", diredCurrentDirectory(lisp)));
    }

    /** Makes the buffers that visit the renamed files, or files below them, visit their new names. */
    void followRenames(Map<String, String> renamed) {
        for (Buffer buffer : buffers.all()) {
            String visited = VisitedFile.nameOf(buffer);
            for (Map.Entry<String, String> move : renamed.entrySet()) {
                if (visited == null || !(visited + "/").startsWith(move.getKey() + "/")) continue;
                try (Restore current = buffers.select(buffer)) {
                    setVisitedFileName(
                            lisp,
                            move.getValue() + visited.substring(move.getKey().length()),
                            true,
                            true);
                }
            }
        }
    }

    private void change(String attribute, Object prefix, BiConsumer<String, String> action) {
        List<String> chosen = lines.operands(prefix);
        String value = toText(readString(lisp, "Change " + attribute + " of " + lines.describe(chosen) + " to: "))
                .strip();
        if (value.isEmpty()) throw LispError.userError("No " + attribute + " specified");
        batches.forEach("Change " + attribute, chosen, file -> action.accept(file, value));
    }

    private void setAccount(String file, String attribute, String name) {
        try {
            fileSystems.setAccount(names.expand(file), name, attribute.equals("owner"));
        } catch (UserPrincipalNotFoundException e) {
            throw LispError.userError("No such " + attribute + ": " + name);
        } catch (IOException e) {
            throw FileErrors.of("Changing " + attribute, e, file);
        }
    }

    private void showNew(String file) {
        listings.refreshAll(Map.of());
        diredGotoFile(lisp, file);
    }
}
