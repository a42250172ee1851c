package stipple.app.braille.draw;

import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.image.DitheredImage;
import stipple.app.braille.image.PageLayout;
import stipple.app.braille.image.PngSheet;
import stipple.app.braille.image.SvgSheet;
import stipple.app.braille.printing.Complaints;
import stipple.app.braille.printing.PrintingCommand;
import stipple.app.braille.printing.WindowRoom;
import stipple.app.braille.surface.DrawingOptions;
import stipple.app.braille.surface.TextCanvas;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileOperations;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;

/** Bringing pictures into a buffer as braille, and writing a drawing out as a picture. */
@Feature("braille")
final class PictureFiles {
    /** The number of pixels from one dot to the next in an exported picture. */
    @Defvar(value = "6", safe = "integerp")
    static final String EXPORT_SCALE = "braille-export-scale";

    private static final int LARGEST_SCALE = 100;
    private static final long MOST_CELLS = 20_000_000;

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileSystems files;
    private final FileOperations fileOperations;
    private final WindowRoom windowRoom;

    PictureFiles(Lisp lisp, Buffers buffers, FileSystems files, FileOperations fileOperations, WindowRoom windowRoom) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.files = files;
        this.fileOperations = fileOperations;
        this.windowRoom = windowRoom;
    }

    /**
     * Insert the PNG, JPEG or GIF picture in FILE as dithered braille, on lines of its own after point. It keeps its
     * shape within SIZE, which is WxH in characters; a 0 stands for the window's width or height. Dots go on its dark
     * parts, or with INVERT, the prefix argument, on its light ones.
     */
    @Command(
            value = "*fInsert image: \nsSize in characters, WxH (default the window): \nP",
            keys = "braille-mode-map: C-c i")
    void brailleInsertImage(String file, @Nullable String size, boolean invert) {
        requireDesktop("Reading a picture");
        CellSize room = windowRoom.parse(size == null || size.isBlank() ? "0x0" : size);
        Buffer buffer = buffers.current();
        String text;
        try (InputStream in = PrintingCommand.openFile(files, expandFileName(lisp, file), file)) {
            text = DitheredImage.read(in, file, room, invert).text(DrawingOptions.blank(buffer));
        } catch (IOException unreadable) {
            throw LispError.userError(String.valueOf(unreadable.getMessage()));
        }
        buffer.replace(
                buffer.point(),
                buffer.point(),
                buffer.point() == buffer.lineStart(buffer.point()) ? text : "\n" + text);
    }

    /** Write the accessible part of the buffer to FILE as a picture: SVG or PNG, as the name ends. */
    @Command(reader = "readExportName", keys = "braille-mode-map: C-c x")
    void brailleExport(String file) {
        String name = file.toLowerCase(Locale.ROOT);
        if (!name.endsWith(".svg") && !name.endsWith(".png"))
            throw LispError.userError("The name must end in .svg or .png: " + file);
        export(file, name.endsWith(".png"));
    }

    /** Write the accessible part of the buffer to FILE as SVG. */
    @Command(reader = "readExportName")
    void brailleExportSvg(String file) {
        export(file, false);
    }

    /** Write the accessible part of the buffer to FILE as PNG. */
    @Command(reader = "readExportName")
    void brailleExportPng(String file) {
        export(file, true);
    }

    List<Object> readExportName() {
        String file = toText(readFileName(lisp, "Export drawing to: "));
        if (files.isRegular(expandFileName(lisp, file)) && !yOrNP(lisp, "File " + file + " exists; overwrite? "))
            throw LispError.userError("Canceled");
        return List.of(LispString.of(file));
    }

    private void export(String file, boolean png) {
        if (png) requireDesktop("Exporting PNG");
        PageLayout page = page();
        int scale = Math.max(1, Math.min(LARGEST_SCALE, lisp.intValue(EXPORT_SCALE)));
        String target = expandFileName(lisp, file);
        try {
            byte[] bytes = png ? PngSheet.render(page, scale) : SvgSheet.render(page, scale);
            fileOperations.writerFor(target).write(out -> out.write(bytes));
        } catch (FileSystemException unwritable) {
            throw FileErrors.of("Cannot export", unwritable, target);
        } catch (IOException unwritable) {
            throw LispError.signal("file-error", "Cannot export", unwritable.getMessage());
        }
        lisp.message("Wrote " + target);
    }

    private static void requireDesktop(String job) {
        String lack = Complaints.missingModule("java.desktop", job);
        if (lack != null) throw LispError.userError(lack);
    }

    private PageLayout page() {
        TextCanvas canvas = new TextCanvas(lisp, buffers.current());
        DotBox extent = canvas.extent();
        int columns = extent.width() / Braille.DOTS_ACROSS;
        if (columns == 0) throw LispError.userError("There is nothing to export");
        if ((long) columns * canvas.rowCount() > MOST_CELLS)
            throw LispError.userError("The buffer is too large to export; narrow to the drawing");
        List<int[]> rows = new ArrayList<>();
        for (int row = 0; row < canvas.rowCount(); row++) rows.add(canvas.cells(row, columns));
        return new PageLayout(rows);
    }
}
