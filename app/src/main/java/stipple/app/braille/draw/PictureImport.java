package stipple.app.braille.draw;

import static stipple.app.braille.studio.Animation_Calls.brailleNextFrame;
import static stipple.app.braille.studio.SelectionKills_Calls.brailleFloatText;
import static stipple.core.file.system.FileNames_Calls.expandFileName;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.ans.Grids;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.image.DitheredImage;
import stipple.app.braille.image.Toning;
import stipple.app.braille.printing.PrintingCommand;
import stipple.app.braille.printing.WindowRoom;
import stipple.app.braille.surface.DrawingOptions;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.file.io.StyledFiles;
import stipple.core.file.io.StyledFormat;
import stipple.core.file.io.VisitedFile;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.FileSystems;
import stipple.core.text.Rope;

/** Bringing pictures into a buffer as braille. */
@Feature("braille")
final class PictureImport {
    /** How many frames may be added to an animation to give each of its own the exact delay. */
    private static final int MOST_REPEATS = 200;

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileSystems files;
    private final WindowRoom windowRoom;
    private final ImageSettings settings;
    private final StyledFormat format;

    PictureImport(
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

    /**
     * Insert the PNG, JPEG or GIF picture in FILE as dithered braille: in `braille-mode' as a floating selection, and elsewhere on lines of its own after point. It keeps its
     * shape within SIZE, which is WxH in characters; a 0 stands for the window's width or height. The dots suit the
     * terminal's background, and in batch go on the dark parts; INVERT, the prefix argument, reverses that. An animated
     * GIF becomes frames at the end of the buffer, and sets `braille-frame-rate'.
     */
    @Command(
            value = "*fInsert image: \nsSize in characters, WxH (default the window): \nP",
            keys = "braille-mode-map: C-c i")
    void brailleInsertImage(String file, @Nullable String size, boolean invert) {
        CellSize room = windowRoom.parse(size == null || size.isBlank() ? "0x0" : size);
        Buffer buffer = buffers.current();
        Toning toning = settings.toning(invert, StyledFiles.isStyled(VisitedFile.nameOf(buffer)));
        DitheredImage image;
        try (InputStream in = PrintingCommand.openFile(files, expandFileName(lisp, file), file)) {
            image = DitheredImage.readAll(in, file, room, toning, lisp::pollQuit);
        } catch (IOException unreadable) {
            throw LispError.userError(String.valueOf(unreadable.getMessage()));
        }
        if (image.delays().size() > 1) {
            appendFrames(buffer, image);
            return;
        }
        String lines = Grids.toAns(image.frame(0, DrawingOptions.blank(buffer)));
        if (buffer.isTrue("braille-mode")) {
            brailleFloatText(lisp, format.decode(Rope.of(lines)));
            return;
        }
        buffer.replace(
                buffer.point(),
                buffer.point(),
                format.decode(Rope.of(buffer.point() == buffer.lineStart(buffer.point()) ? lines : "\n" + lines)));
    }

    /** A buffer has one rate, so a frame that is shown for longer is repeated. */
    private void appendFrames(Buffer buffer, DitheredImage image) {
        List<Integer> delays = image.delays();
        int tick = tickOf(delays);
        List<LispString> parts = new ArrayList<>();
        LispString separator = LispString.of("\f\n");
        long elapsed = 0;
        for (int i = 0; i < delays.size(); i++) {
            lisp.pollQuit();
            LispString frame = format.decode(Rope.of(Grids.toAns(image.frame(i, DrawingOptions.blank(buffer)))));
            elapsed += delays.get(i);
            do parts.addAll(List.of(separator, frame));
            while (parts.size() / 2 < Math.round((double) elapsed / tick));
        }
        buffer.widen();
        long end = buffer.end();
        if (buffer.size() == 0) parts.set(0, LispString.of(""));
        else if (buffer.charBefore(end) != '\n') parts.set(0, LispString.of("\n\f\n"));
        buffer.replace(end, end, LispString.concat(parts.toArray(LispString[]::new)));
        buffer.setPoint(end + parts.get(0).length());
        buffer.setLocal("braille-frame-rate", 100.0 / tick);
        if (buffer.isTrue("braille-mode")) brailleNextFrame(lisp, 0);
        if (!lisp.host().batch())
            lisp.message("Added %d frames, to play at %.3g a second".formatted(parts.size() / 2, 100.0 / tick));
    }

    /** The longest time that divides all the delays, unless that takes too many frames. */
    private static int tickOf(List<Integer> delays) {
        long total = 0;
        BigInteger divisor = BigInteger.ZERO;
        for (int delay : delays) {
            total += delay;
            divisor = divisor.gcd(BigInteger.valueOf(delay));
        }
        if (total / divisor.intValue() <= delays.size() + MOST_REPEATS) return divisor.intValue();
        return (int) Math.max(Collections.min(delays), total / (delays.size() + MOST_REPEATS));
    }
}
