package stipple.app.system.hexl;

import static stipple.core.buffer.MajorModes_Calls.fundamentalMode;
import static stipple.core.file.locals.AutoModes_Calls.normalMode;
import static stipple.core.file.visit.Reverting_Calls.revertBuffer;
import static stipple.core.file.visit.VisitCommands_Calls.findFileLiterally;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.MajorModes;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.file.coding.CodingSystems;
import stipple.core.file.io.StyledFiles;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.io.WriteCoding;
import stipple.core.file.visit.Reverting;
import stipple.core.file.visit.Saving;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.LineEnd;
import stipple.core.text.coding.TextDecoder;
import stipple.core.text.coding.TextEncoder;

/** Turns a buffer into a hex dump of its bytes and back, and saves the bytes. */
@Feature("hexl")
@Provides
final class HexlMode {
    private final Lisp lisp;
    private final Buffers buffers;
    private final CodingSystems codings;
    private final WriteCoding writeCoding;
    private final Saving saving;
    private final StyledFiles styledFiles;

    HexlMode(
            Lisp lisp,
            Buffers buffers,
            CodingSystems codings,
            WriteCoding writeCoding,
            Saving saving,
            StyledFiles styledFiles) {
        this.styledFiles = styledFiles;
        this.lisp = lisp;
        this.buffers = buffers;
        this.codings = codings;
        this.writeCoding = writeCoding;
        this.saving = saving;
    }

    /** Edit the buffer's bytes in hex. Typing overwrites them, C-M-x takes a byte in hex, and C-c C-c goes back to text. */
    @MajorMode(
            value = "Hexl",
            map = {
                "<remap> <delete-backward-char> = undefined",
                "<remap> <delete-char> = undefined",
                "<remap> <delete-forward-char> = undefined",
                "<remap> <kill-line> = undefined",
                "<remap> <kill-word> = undefined",
                "<remap> <backward-kill-word> = undefined",
                "<remap> <kill-region> = undefined",
                "<remap> <yank> = undefined",
                "<remap> <open-line> = undefined",
                "<remap> <transpose-chars> = undefined",
                "<xterm-paste> = undefined"
            })
    void hexlMode() {
        Buffer buffer = buffers.current();
        VisitedFile.of(buffer).checkWhole(buffer);
        Rope text = styledFiles.fileText(buffer, NIL, NIL, VisitedFile.nameOf(buffer));
        Coding coding = writeCoding.choose(text, false);
        long[] address = {0};
        TextEncoder.forEachBlock(
                buffer.rope().slice(0, buffer.point() - 1), coding, (unusedBytes, length) -> address[0] += length);
        show(
                buffer,
                LispString.of(HexDump.of(text, coding)),
                dump -> HexDump.parse(dump, Coding.UNDECIDED).text());
        buffer.setPoint(HexDump.indexOfDigits(Math.max(0, Math.min(address[0], HexDump.byteCount(buffer.rope()) - 1)))
                + 1);
        lisp.setLocal("require-final-newline", NIL);
        lisp.setLocal("before-save-hook", NIL);
        lisp.setLocal("header-line-format", "87654321  0011 2233 4455 6677 8899 aabb ccdd eeff  0123456789abcdef");
        lisp.setLocal(Saving.WRITE_CONTENTS, list(lisp.intern("hexl-save-buffer")));
        lisp.setLocal(Reverting.FUNCTION, lisp.intern("hexl-revert-buffer"));
        addHook(lisp, lisp.intern("change-major-mode-hook"), lisp.intern("dehexlify-buffer"), NIL, true);
    }

    /** Edit the bytes of FILE in hex. */
    @Command("fFilename: ")
    void hexlFindFile(String file) {
        findFileLiterally(lisp, file);
        if (!isSymbol(lisp.value(MajorModes.MAJOR_MODE), "hexl-mode")) HexlMode_Calls.hexlMode(lisp);
    }

    /** Go back from the hex dump to the text. */
    @Command(keys = "hexl-mode-map: C-c C-c")
    void hexlModeExit() {
        fundamentalMode(lisp);
        if (!lisp.isTrue("find-file-literally") && lisp.isTrue(Buffers.FILE_NAME)) normalMode(lisp);
    }

    /** Replace the hex dump by the text that its bytes spell. */
    @Defun
    void dehexlifyBuffer() {
        Buffer buffer = buffers.current();
        Coding own = codings.valueOr(CodingSystems.BUFFER_CODING, Coding.UNDECIDED);
        long address = HexDump.addressAt(buffer.point() - 1);
        // The bytes may have lost their byte-order mark, or gained other line ends.
        TextDecoder.Decoded decoded = HexDump.parse(
                buffer.rope(), own.isBinary() ? own : own.signature() ? Coding.UNDECIDED : own.with(LineEnd.UNDECIDED));
        boolean styled = StyledFiles.isStyled(VisitedFile.nameOf(buffer)) && !own.isBinary();
        show(buffer, styled ? styledFiles.decode(decoded.text()) : LispString.of(decoded.text()), null);
        buffer.setLocal(
                CodingSystems.BUFFER_CODING, codings.symbol(decoded.coding().orElse(own.lineEnd())));
        buffer.setPoint(
                1 + (own.family() == Coding.Family.UTF_8 ? decoded.text().indexOfByte(address) : address));
    }

    /** Write the bytes of the hex dump to the buffer's file, and return t. */
    @Defun
    boolean hexlSaveBuffer() {
        if (!lisp.isTrue(Buffers.FILE_NAME)) throw LispError.userError("This buffer has no file; C-x C-w gives it one");
        saving.writeVisitedFile(
                HexDump.parse(buffers.current().rope(), Coding.BINARY).text(), Coding.BINARY);
        return true;
    }

    /** Read the file again and show it in hex, as `revert-buffer' does with IGNORE-AUTO and NOCONFIRM. */
    @Defun
    Object hexlRevertBuffer(Object ignoreAuto, boolean noconfirm) {
        long point = buffers.current().point();
        fundamentalMode(lisp);
        try {
            return revertBuffer(lisp, ignoreAuto, noconfirm, true);
        } finally {
            HexlMode_Calls.hexlMode(lisp);
            buffers.current().setPoint(point);
        }
    }

    /** The file's contents do not change, so neither does the modified flag. Older changes can no longer be undone. */
    private void show(Buffer buffer, LispString text, @Nullable UnaryOperator<Rope> toFileText) {
        boolean modified = buffer.isModified();
        VisitedFile visited = VisitedFile.of(buffer);
        visited.setView(toFileText);
        try (Restore sameContents = visited.reading();
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T);
                Restore noUndo = lisp.bind(UndoRecorder.UNDO_LIST, T)) {
            buffer.widen();
            buffer.replace(1, buffer.end(), text);
        }

        if (buffer.value(UndoRecorder.UNDO_LIST) != T) buffer.setLocal(UndoRecorder.UNDO_LIST, NIL);
        buffer.contents().setModified(modified);
    }
}
