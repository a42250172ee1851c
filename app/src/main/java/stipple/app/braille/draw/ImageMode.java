package stipple.app.braille.draw;

import static stipple.core.buffer.properties.OverlayFunctions_Calls.overlayPut;
import static stipple.core.edit.kill.KillRing_Calls.killNew;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import stipple.app.braille.ans.Grids;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.image.DitheredImage;
import stipple.app.braille.image.Toning;
import stipple.app.braille.printing.PrintingCommand;
import stipple.app.braille.printing.WindowRoom;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.file.coding.CodingSystems;
import stipple.core.file.io.StyledFormat;
import stipple.core.file.io.VisitedFile;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.FileSystems;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextEncoder;

/** Shows a visited image as braille. The buffer keeps the file's bytes, under an overlay that displays the picture. */
@Feature("image-mode")
final class ImageMode {
    private static final String MAP = "image-mode-map: ";

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileSystems files;
    private final WindowRoom windowRoom;
    private final ImageSettings settings;
    private final StyledFormat format;

    private static final class View {
        final Overlay cover = new Overlay(false, true);
        LispString picture = LispString.of("");
        /** What the picture was made for. */
        List<Object> request = List.of();

        boolean inverted;
        boolean wasReadOnly;
    }

    ImageMode(
            Lisp lisp,
            Buffers buffers,
            FileSystems files,
            WindowRoom windowRoom,
            ImageSettings settings,
            StyledFormat format) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.files = files;
        this.windowRoom = windowRoom;
        this.settings = settings;
        this.format = format;
    }

    /** Major mode that shows a PNG, JPEG or GIF image as braille, fitted to the window. The text stays the file's bytes. */
    @MajorMode(
            value = "Image",
            files = {"\\.png\\'", "\\.jpg\\'", "\\.jpeg\\'", "\\.gif\\'"},
            map = {"q = quit-window", "g = revert-buffer-quick"})
    void imageMode() {
        // A script that visits an image wants its bytes.
        if (lisp.host().batch()) return;
        view().wasReadOnly = lisp.isTrue(EditPath.READ_ONLY);
        lisp.setLocal("require-final-newline", NIL);
        lisp.setLocal("before-save-hook", NIL);
        view().request = List.of();
        addHook(lisp, lisp.intern("change-major-mode-hook"), lisp.intern("image--uncover"), NIL, true);
        for (String hook : List.of("window-configuration-change-hook", "post-command-hook", "after-revert-hook"))
            addHook(lisp, lisp.intern(hook), lisp.intern("image--fit"), NIL, true);
        cover();
        fit();
    }

    /** Show the bytes of the image in place of the picture, or the picture again. */
    @Command(keys = MAP + "C-c C-c")
    void imageToggleDisplay() {
        requireMode();
        if (view().cover.buffer() != null) uncover();
        else cover();
        fit();
    }

    /** Put the dots on the other parts of the image. */
    @Command(keys = MAP + "i")
    void imageInvert() {
        requireMode();
        view().inverted = !view().inverted;
        fit();
    }

    /** Copy the image's braille to the kill ring. */
    @Command(keys = MAP + "w")
    void imageCopyAsBraille() {
        requireMode();
        try {
            killNew(lisp, render(windowRoom.size(), settings.toning(view().inverted, true)));
        } catch (IOException unreadable) {
            throw LispError.userError(String.valueOf(unreadable.getMessage()));
        }
        lisp.message("Copied the picture");
    }

    /** Draw the picture again if the window, the options or the bytes have changed. */
    @Defun("image--fit")
    void fit() {
        Buffer buffer = buffers.current();
        View view = view();
        if (view.cover.buffer() == null) return;
        // No edit may be made unseen.
        lisp.set(EditPath.READ_ONLY, T);
        buffer.setPoint(buffer.begin());
        CellSize room = windowRoom.size();
        Toning toning = settings.toning(view.inverted, true);
        List<Object> request = List.of(
                room,
                toning,
                VisitedFile.of(buffer).isPartial() ? 0 : buffer.contents().charsTick());
        if (request.equals(view.request)) return;
        view.request = request;
        try {
            view.picture = render(room, toning);
        } catch (IOException unreadable) {
            view.picture = LispString.of(unreadable.getMessage() + "\nC-c C-c shows the bytes.\n");
        }
        cover();
    }

    /** Show the buffer's own text. */
    @Defun("image--uncover")
    void uncover() {
        if (view().cover.buffer() == null) return;
        view().cover.delete();
        lisp.set(EditPath.READ_ONLY, view().wasReadOnly);
    }

    private void cover() {
        Buffer buffer = buffers.current();
        view().cover.move(buffer, 1, buffer.size() + 1);
        overlayPut(lisp, view().cover, lisp.intern("display"), view().picture);
    }

    private LispString render(CellSize room, Toning toning) throws IOException {
        try (InputStream in = bytes(buffers.current())) {
            DitheredImage image = DitheredImage.read(in, buffers.current().name(), room, toning);
            return format.decode(Rope.of(Grids.toAns(image.frame(0, ' '))));
        }
    }

    private InputStream bytes(Buffer buffer) throws IOException {
        String file = VisitedFile.nameOf(buffer);
        boolean large = buffer.size() > VisitedFile.LARGE && !buffer.isModified();
        if (file != null
                && !file.endsWith(".gz")
                && (large || VisitedFile.of(buffer).isPartial())
                && files.exists(file)) return PrintingCommand.openFile(files, file, buffer.name());
        Coding coding = CodingSystems.of(buffer.value(CodingSystems.BUFFER_CODING));
        return new ByteArrayInputStream(TextEncoder.encode(buffer.rope(), coding));
    }

    private void requireMode() {
        if (!isSymbol(lisp.value("major-mode"), "image-mode"))
            throw LispError.userError("This buffer is not in Image mode");
    }

    private View view() {
        return buffers.current().attachment(View.class, unused -> new View());
    }
}
