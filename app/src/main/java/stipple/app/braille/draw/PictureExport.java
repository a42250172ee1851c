package stipple.app.braille.draw;

import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.Locale;
import stipple.app.braille.ans.Grids;
import stipple.app.braille.image.Exports;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.display.ColorTable;
import stipple.core.display.FrameMatrix;
import stipple.core.display.Style;
import stipple.core.file.system.FileOperations;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;

/** Writing a drawing out as a picture. */
@Feature("braille")
final class PictureExport {
    /** The number of pixels from one dot to the next in an exported picture. */
    @Defvar(value = "6", safe = "integerp")
    static final String SCALE = "braille-export-scale";

    /** The name of the color behind an exported picture. With nil it is white, or black if the drawing's colors are pale. */
    @Defvar(safe = "stringp")
    static final String BACKGROUND = "braille-export-background";

    private static final int LARGEST_SCALE = 100;

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileSystems files;
    private final FileOperations fileOperations;

    private enum Format {
        SVG,
        PNG,
        GIF
    }

    PictureExport(Lisp lisp, Buffers buffers, FileSystems files, FileOperations fileOperations) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.files = files;
        this.fileOperations = fileOperations;
    }

    /**
     * Write the drawing to FILE as a picture, in the format that the name ends with. SVG and PNG show the accessible
     * part of the buffer. A GIF has all the frames, and plays at `braille-frame-rate'.
     */
    @Command(reader = "readExportName", keys = "braille-mode-map: C-c x")
    void brailleExport(String file) {
        for (Format format : Format.values()) {
            if (!file.toUpperCase(Locale.ROOT).endsWith("." + format)) continue;
            export(file, format);
            return;
        }
        throw LispError.userError("The name must end in .svg, .png or .gif: " + file);
    }

    /** Write the accessible part of the buffer to FILE as SVG. */
    @Command(reader = "readExportName")
    void brailleExportSvg(String file) {
        export(file, Format.SVG);
    }

    /** Write the accessible part of the buffer to FILE as PNG. */
    @Command(reader = "readExportName")
    void brailleExportPng(String file) {
        export(file, Format.PNG);
    }

    List<Object> readExportName() {
        String file = toText(readFileName(lisp, "Export drawing to: "));
        if (files.isRegular(expandFileName(lisp, file)) && !yOrNP(lisp, "File " + file + " exists; overwrite? "))
            throw LispError.userError("Canceled");
        return List.of(LispString.of(file));
    }

    private void export(String file, Format format) {
        String target = expandFileName(lisp, file);
        try {
            byte[] bytes = render(format);
            fileOperations.writerFor(target).write(out -> out.write(bytes));
        } catch (FileSystemException unwritable) {
            throw FileErrors.of("Cannot export", unwritable, target);
        } catch (IOException unwritable) {
            throw LispError.signal("file-error", "Cannot export", unwritable.getMessage());
        }
        lisp.message("Wrote " + target);
    }

    private byte[] render(Format format) throws IOException {
        List<FrameMatrix> frames = grids(format == Format.GIF);
        if (frames.isEmpty()) throw LispError.userError("There is nothing to export");
        int scale = Math.max(1, Math.min(LARGEST_SCALE, lisp.intValue(SCALE)));
        int paper = lisp.isTrue(BACKGROUND) ? chosenPaper() : Exports.paperFor(frames);
        return switch (format) {
            case SVG -> Exports.svg(frames.get(0), paper, scale);
            case PNG -> Exports.png(frames.get(0), paper, scale);
            case GIF ->
                Exports.gif(
                        frames,
                        paper,
                        scale,
                        Math.max(0.01, toDouble(lisp.value("braille-frame-rate"))),
                        lisp::pollQuit);
        };
    }

    private int chosenPaper() {
        String name = lisp.textValue(BACKGROUND);
        int color = ColorTable.parse(name);
        if (color == ColorTable.UNKNOWN || color == Style.DEFAULT_COLOR)
            throw LispError.userError(BACKGROUND + " is no color: " + name);
        return ColorTable.nominalRgb(name);
    }

    private List<FrameMatrix> grids(boolean allFrames) throws IOException {
        Buffer buffer = buffers.current();
        long from = allFrames ? 0 : buffer.begin() - 1;
        long to = allFrames ? buffer.size() : buffer.end() - 1;
        int tabWidth =
                buffer.value("tab-width") instanceof Long width && width > 0 && width <= 1000 ? width.intValue() : 8;
        return Grids.of(
                buffer.rope().slice(from, to), buffer.contents().properties().slice(from, to), tabWidth, allFrames);
    }
}
