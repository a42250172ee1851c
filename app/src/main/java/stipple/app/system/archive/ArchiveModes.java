package stipple.app.system.archive;

import static stipple.core.buffer.MajorModes_Calls.fundamentalMode;
import static stipple.core.file.io.FileReading_Calls.insertFileContents;
import static stipple.core.keymap.Keymaps_Calls.setKeymapParent;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;

import java.io.IOException;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.visit.Reverting;
import stipple.core.file.visit.Saving;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Values;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextDecoder;
import stipple.core.text.coding.TextEncoder;

/** The modes that list a tar or zip file in place of its bytes. */
@Feature("arc-mode")
@Provides(also = "tar-mode")
final class ArchiveModes {
    private static final String MENU = """
            ("Archive" ["Visit Member" archive-extract] ["Visit in Other Window" archive-extract-other-window]
             ["View Member" archive-view] "--" ["Mark" archive-mark] ["Unmark" archive-unflag]
             ["Unmark All" archive-unmark-all-files] "--" ["Copy Member To..." archive-copy-file]
             ["Extract Marked or All To..." archive-extract-to-directory] "--" ["Read Again" revert-buffer])""";

    /** The keys that tar-mode and archive-mode share. */
    @Defmap(parent = "special-mode-map", menu = MENU)
    static final String MAP = "archive--listing-map";

    private final Lisp lisp;
    private final Buffers buffers;
    private final MemberBuffers members;

    ArchiveModes(Lisp lisp, Buffers buffers, MemberBuffers members) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.members = members;
    }

    /** The members of a tar file. RET visits one, and saving it writes the archive. C copies one out, and X extracts. */
    @MajorMode(value = "Tar", parent = "special-mode", files = "\\.tar\\'")
    void tarMode() {
        enter("tar-mode-map", false);
    }

    /** The members of a zip or jar file. RET visits one, and saving it writes the archive. C copies one out, and X extracts. */
    @MajorMode(value = "Zip-Archive", parent = "special-mode", files = "\\.\\(zip\\|jar\\|war\\|ear\\)\\'")
    void archiveMode() {
        enter("archive-mode-map", true);
    }

    private void enter(String map, boolean isZip) {
        setKeymapParent(lisp, lisp.value(map), lisp.value(MAP));
        list(isZip);
        lisp.setLocal(UndoRecorder.UNDO_LIST, T);
        lisp.setLocal("truncate-lines", T);
        lisp.setLocal(Reverting.FUNCTION, lisp.intern("archive--revert"));
        lisp.setLocal(Saving.WRITE_CONTENTS, Values.list(lisp.intern("archive--write")));
        addHook(lisp, lisp.intern("change-major-mode-hook"), lisp.intern("archive--show-bytes"), NIL, true);
    }

    private void list(boolean isZip) {
        Buffer buffer = buffers.current();
        ArchiveListing listing = ArchiveListing.of(buffer);
        listing.archive = null;
        listing.marked.clear();
        try {
            if (VisitedFile.of(buffer).isPartial() || buffer.size() > Archive.mostInMemory())
                throw new IOException("It is larger than the memory available");
            listing.load(TextEncoder.encode(buffer.rope(), Coding.BINARY), isZip);
        } catch (IOException | IllegalArgumentException failure) {
            fundamentalMode(lisp);
            throw LispError.userError("Cannot list " + buffer.name() + " as a " + (isZip ? "zip" : "tar") + " file: "
                    + failure.getMessage());
        }
        lisp.setLocal(UndoRecorder.UNDO_LIST, T);
        listing.print(lisp, buffer);
    }

    /** Read the archive again. */
    @Defun("archive--revert")
    void revert(Object... unusedOptions) {
        boolean isZip = ArchiveListing.of(buffers.current()).archive() instanceof ZipArchive;
        if (!members.reread()) insertFileContents(lisp, lisp.textValue(Buffers.FILE_NAME), true, NIL, NIL, true);
        list(isZip);
    }

    /** Write the archive, and not its listing, and return t. */
    @Defun("archive--write")
    boolean write() {
        members.writeArchive(ArchiveListing.of(buffers.current()).archive().data);
        return true;
    }

    /** Put the archive's bytes back in place of its listing. */
    @Defun("archive--show-bytes")
    void showBytes() {
        ArchiveListing listing = ArchiveListing.of(buffers.current());
        if (listing.archive == null) return;
        ArchiveListing.show(
                lisp,
                buffers.current(),
                LispString.of(
                        TextDecoder.decode(listing.archive.data, Coding.BINARY).text()));
        buffers.current().setPoint(1);
        listing.archive = null;
    }
}
