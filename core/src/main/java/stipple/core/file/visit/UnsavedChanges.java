package stipple.core.file.visit;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBufferCreate;
import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.buffer.primitives.BufferText_Calls.insert;
import static stipple.core.file.io.TemporaryFiles_Calls.makeTempFile;
import static stipple.core.file.locals.AutoModes_Calls.setAutoMode;
import static stipple.core.file.system.FileOperations_Calls.deleteDirectory;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.coding.CodingSystems;
import stipple.core.file.io.FileReading;
import stipple.core.file.io.Secrets;
import stipple.core.file.io.StyledFiles;
import stipple.core.file.io.VisitedFile;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextEncoder;

/** Shows how a buffer differs from its file. */
@Feature("diff")
final class UnsavedChanges {
    private static final long TROUBLE_STATUS = 2;
    private final Lisp lisp;
    private final Buffers buffers;
    private final CodingSystems codingSystems;
    private final FileReading fileReading;
    private final FileSystems files;
    private final DiffProgram diff;
    private final StyledFiles styledFiles;

    UnsavedChanges(
            Lisp lisp,
            Buffers buffers,
            CodingSystems codingSystems,
            FileReading fileReading,
            FileSystems files,
            DiffProgram diff,
            StyledFiles styledFiles) {
        this.styledFiles = styledFiles;
        this.lisp = lisp;
        this.buffers = buffers;
        this.codingSystems = codingSystems;
        this.fileReading = fileReading;
        this.files = files;
        this.diff = diff;
    }

    /** Show in another window what saving BUFFER would change in its file. It runs the program diff. */
    @Command("bBuffer: ")
    void diffBufferWithFile(@Opt Object given) {
        Buffer buffer = given == NIL ? buffers.current() : buffers.resolveLive(given);
        String name = VisitedFile.nameOf(buffer);
        if (name == null) throw LispError.userError("Buffer " + buffer.name() + " is not visiting a file");
        VisitedFile.of(buffer).checkWhole(buffer);
        Secrets.refuseTemporaryCopy(buffer);
        Coding coding;
        try (Restore current = buffers.select(buffer)) {
            coding = codingSystems.valueOr(CodingSystems.BUFFER_CODING, Coding.UNDECIDED);
        }
        // Both sides are compared as text, so that compression and coding systems make no difference.
        Rope saved = fileExistsP(lisp, name) ? fileReading.read(name, coding).text() : Rope.empty();
        Buffer output = buffers.resolve(getBufferCreate(lisp, "*Diff*"));
        try (Restore current = buffers.select(output);
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            eraseBuffer(lisp);
            lisp.set(Buffers.DEFAULT_DIRECTORY, "/");
            compare(saved, styledFiles.fileText(buffer, NIL, NIL, name), name, buffer.name());
            if (output.size() == 0) insert(lisp, "No differences\n");
            output.setPoint(1);
            chooseMode();
            lisp.set(EditPath.READ_ONLY, T);
            output.contents().setModified(false);
        }
        displayBuffer(lisp, output);
    }

    private void compare(Rope saved, Rope edited, String file, String bufferName) {
        String directory = makeTempFile(lisp, "stipple-diff", true);
        try {
            FileErrors.attempt(
                    "Write error",
                    () -> {
                        files.writeAt(directory + "/saved", 0, out -> TextEncoder.write(saved, Coding.UTF_8_UNIX, out));
                        files.writeAt(
                                directory + "/edited", 0, out -> TextEncoder.write(edited, Coding.UTF_8_UNIX, out));
                    },
                    directory);
            Object status = diff.run("-u", "-L", file, "-L", bufferName, directory + "/saved", directory + "/edited");
            if (!(status instanceof Long code) || code >= TROUBLE_STATUS)
                throw LispError.error(
                        "diff failed: " + buffers.current().rope().toString().strip());
        } finally {
            deleteDirectory(lisp, directory, true);
        }
    }

    /** The mode is the one that a file of differences would get. */
    private void chooseMode() {

        try (Restore named = lisp.bind(Buffers.FILE_NAME, "/changes.diff");
                Restore byNameOnly = lisp.bind("enable-local-variables", NIL)) {
            setAutoMode(lisp, true);
        }
    }
}
