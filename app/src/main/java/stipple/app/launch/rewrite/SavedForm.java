package stipple.app.launch.rewrite;

import static stipple.core.file.io.TemporaryFiles_Calls.makeTempFile;
import static stipple.core.lisp.runtime.Hooks_Calls.runHookWithArgsUntilSuccess;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.file.io.FileReading;
import stipple.core.file.io.Secrets;
import stipple.core.file.io.StyledFiles;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.io.WriteCoding;
import stipple.core.file.visit.Saving;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.os.Contents;
import stipple.core.os.FileSystems;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextEncoder;

/** Works out the bytes that saving the current buffer would put in its file. */
public final class SavedForm {
    private final Lisp lisp;
    private final Buffers buffers;
    private final WriteCoding writeCoding;
    private final FileReading fileReading;
    private final FileSystems files;
    private final StyledFiles styledFiles;

    SavedForm(
            Lisp lisp,
            Buffers buffers,
            WriteCoding writeCoding,
            FileReading fileReading,
            FileSystems files,
            StyledFiles styledFiles) {
        this.styledFiles = styledFiles;
        this.lisp = lisp;
        this.buffers = buffers;
        this.writeCoding = writeCoding;
        this.fileReading = fileReading;
        this.files = files;
    }

    /** They are not compressed, even if the file is. */
    public Contents of(String file) throws IOException {
        Buffer buffer = buffers.current();
        buffer.widen();
        try (Restore current = buffers.select(buffer)) {
            lisp.runHook("before-save-hook");
        }
        byte[] converted = lisp.isTrue(Saving.WRITE_CONTENTS) ? asTheModeWrites(buffer) : null;
        if (converted != null) return out -> out.write(converted);
        styledFiles.confirmSaving(buffer, file);
        Rope text = styledFiles.fileText(buffer, NIL, NIL, file);
        Coding coding = writeCoding.choose(text, true, file);
        if (fileReading.isSpelledOtherwise(file, coding))
            throw LispError.error("Saving in " + coding.base() + " would change escape sequences that were not edited");
        return out -> TextEncoder.write(text, coding, out);
    }

    /** A mode that shows a file in another form, such as a hex dump, saves it itself. It is given a stand-in. */
    private byte @Nullable [] asTheModeWrites(Buffer buffer) throws IOException {
        Secrets.refuseTemporaryCopy(buffer);
        String standIn = makeTempFile(lisp, "stipple");
        try (Restore name = lisp.bind(Buffers.FILE_NAME, standIn);
                Restore noBackup = lisp.bind("backup-inhibited", T)) {
            VisitedFile.of(buffer).setStamp(null, null);
            if (runHookWithArgsUntilSuccess(lisp, lisp.intern(Saving.WRITE_CONTENTS)) == NIL) return null;
            return files.read(standIn);
        } finally {
            files.delete(standIn);
        }
    }
}
