package stipple.app.braille.studio;

import static stipple.app.braille.studio.SelectionCommands_Calls.brailleDeselect;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.loop.CommandCalls_Calls.callInteractively;
import static stipple.core.loop.EventReading_Calls.readEvent;
import static stipple.core.loop.Messages_Calls.message;
import static stipple.core.loop.PrefixArguments_Calls.prefixNumericValue;

import java.util.ArrayList;
import java.util.List;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.surface.TextCanvas;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.TerminalLink;
import stipple.core.text.Rope;
import stipple.core.text.RopeReader;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Animation. Form feeds part a buffer into frames, and the buffer is narrowed to the frame that is being drawn. */
@Feature("braille")
final class Animation {
    /** How many frames of an animation are played each second. */
    @Defvar(value = "8", safe = "numberp")
    static final String FRAME_RATE = "braille-frame-rate";

    static final String ONION_SKIN_MODE = "braille-onion-skin-mode";

    private static final String MAP = "braille-mode-map: ";
    /** A buffer of more characters is not searched for frames unasked. */
    private static final long LARGEST_OPENED = 50_000_000;

    private static final String SEPARATOR = "\f\n";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final TerminalLink terminalLink;

    private record Span(long start, long end) {}

    Animation(Lisp lisp, Buffers buffers, Windows windows, TerminalLink terminalLink) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.terminalLink = terminalLink;
    }

    /** Show only the next frame, or the one COUNT further on. After the last comes the first. */
    @Command(value = "p", keys = MAP + "C-c n")
    void brailleNextFrame(@Opt(1) long count) {
        List<Span> frames = frames();
        show(frames, Math.floorMod(current(frames) + count, frames.size()));
    }

    /** Show only the previous frame, or the one COUNT further back. */
    @Command(value = "p", keys = MAP + "C-c p")
    void braillePreviousFrame(@Opt(1) long count) {
        Animation_Calls.brailleNextFrame(lisp, -count);
    }

    /** Show only frame NUMBER, counted from 1. */
    @Command("NFrame: ")
    void brailleGotoFrame(long number) {
        List<Span> frames = frames();
        if (number < 1 || number > frames.size()) throw LispError.userError("The frames are 1 to " + frames.size());
        show(frames, (int) number - 1);
    }

    /** Add a copy of this frame after it, and show the copy. */
    @Command(value = "*", keys = MAP + "C-c a")
    void brailleDuplicateFrame() {
        addFrame(true);
    }

    /** Add an empty frame after this one, and show it. */
    @Command(value = "*", keys = MAP + "C-c A")
    void brailleNewFrame() {
        addFrame(false);
    }

    /** Delete this frame, and show the next. */
    @Command(value = "*", keys = MAP + "C-c k")
    void brailleDeleteFrame() {
        List<Span> frames = frames();
        if (frames.size() == 1) throw LispError.userError("This is the only frame");
        int index = current(frames);
        Span frame = frames.get(index);
        buffers.current().widen();
        if (index + 1 < frames.size()) buffers.current().delete(frame.start, frames.get(index + 1).start);
        else buffers.current().delete(frames.get(index - 1).end, frame.end);
        List<Span> left = frames();
        show(left, Math.min(index, left.size() - 1));
    }

    /** Show all the frames, one below the other. */
    @Command(keys = MAP + "C-c N")
    void brailleShowAllFrames() {
        if (isShowingFrame(buffers.current())) buffers.current().widen();
        Sketch.of(buffers.current()).frame = 0;
    }

    /** Show the previous frame faintly behind this one. */
    @MinorMode(keys = MAP + "C-c o")
    void brailleOnionSkinMode(boolean on) {
        if (on) Animation_Calls.brailleNextFrame(lisp, 0);
    }

    /** Play the frames until a key is pressed, or TIMES times over. In batch the default is once. */
    @Command(value = "P", keys = MAP + "C-c SPC")
    void braillePlay(@Opt Object times) {
        List<Span> frames = frames();
        if (frames.size() == 1) throw LispError.userError("There is only one frame; C-c a adds another");
        long rounds =
                times != NIL ? prefixNumericValue(lisp, times) : lisp.host().batch() ? 1 : Long.MAX_VALUE;
        double pause = 1 / Math.max(0.01, toDouble(lisp.value(FRAME_RATE)));
        int first = current(frames);
        boolean narrowed = isShowingFrame(buffers.current());
        try (Restore plain = lisp.bind(ONION_SKIN_MODE, NIL)) {
            for (long shown = 0; shown / frames.size() < rounds; shown++) {
                lisp.pollQuit();
                show(frames, (int) (shown % frames.size()));
                if (lisp.host().batch()) continue;
                Object event = readEvent(lisp, "Playing; any key stops", NIL, pause);
                if (event != NIL || terminalLink.terminal() == null) break;
            }
        } finally {
            show(frames, first);
            if (!narrowed) Animation_Calls.brailleShowAllFrames(lisp);
            if (!lisp.host().batch()) message(lisp, NIL);
        }
    }

    /** Run the undo command of the keys typed, in whichever frame the change was made, and show that frame. */
    @Command(keys = {MAP + "<remap> <undo>", MAP + "<remap> <undo-only>", MAP + "<remap> <undo-redo>"})
    void brailleUndo() {
        Object asked = lisp.value("this-original-command");
        undoWith(isSymbol(asked, "undo-only") || isSymbol(asked, "undo-redo") ? asked : lisp.intern("undo"));
    }

    /** Run the undo COMMAND in whichever frame the change was made, and show that frame. */
    @Defun("braille--undo-with")
    void undoWith(Object command) {
        boolean narrowed = isShowingFrame(buffers.current());
        Sketch sketch = Sketch.of(buffers.current());
        boolean unfinished = sketch.gesture != null && sketch.waitsForMouse;
        sketch.gesture = null;
        if (unfinished) return;
        if (narrowed) buffers.current().widen();
        try {
            lisp.set("this-command", command);
            callInteractively(lisp, command);
        } finally {
            if (narrowed) Animation_Calls.brailleNextFrame(lisp, 0);
        }
    }

    /** Narrows a buffer of several frames to the one that point is in. */
    void openAtFrame() {
        if (buffers.current().isNarrowed() || buffers.current().size() > LARGEST_OPENED) return;
        List<Span> frames = frames();
        if (frames.size() > 1) show(frames, current(frames));
    }

    static boolean isShowingFrame(Buffer buffer) {
        return buffer.isNarrowed() && Sketch.of(buffer).frame > 0;
    }

    private void addFrame(boolean copy) {
        Buffer buffer = buffers.current();
        List<Span> frames = frames();
        int index = current(frames);
        Span frame = frames.get(index);
        try (Restore restriction = buffers.saveRestriction()) {
            buffer.widen();
            String ending = frame.end > frame.start && buffer.charBefore(frame.end) == '\n' ? "" : "\n";
            Rope text = copy ? buffer.slice(frame.start, frame.end).concat(Rope.of(ending)) : Rope.of("\n");
            buffer.replace(frame.end, frame.end, Rope.of(ending + SEPARATOR).concat(text));
        }
        show(frames(), index + 1);
    }

    /** A form feed at the very start or end of the buffer makes no frame. */
    private List<Span> frames() {
        RopeReader text = buffers.current().rope().reader();
        List<Span> frames = new ArrayList<>();
        long start = 0;
        for (long at = 0; at < text.size(); at++) {
            if (text.charAt(at) != '\f') continue;
            if (at > 0) frames.add(new Span(start + 1, at + 1));
            start = at + (at + 1 < text.size() && text.charAt(at + 1) == '\n' ? 2 : 1);
            lisp.pollQuit();
        }
        if (start < text.size() || frames.isEmpty()) frames.add(new Span(start + 1, text.size() + 1));
        return frames;
    }

    private int current(List<Span> frames) {
        int index = 0;
        while (index + 1 < frames.size()
                && frames.get(index + 1).start <= buffers.current().point()) index++;
        return index;
    }

    /** Narrows to a frame. Coming from another, point and the view keep their rows. */
    private void show(List<Span> frames, int index) {
        Buffer buffer = buffers.current();
        Sketch sketch = Sketch.of(buffer);
        TextCanvas canvas = new TextCanvas(lisp, buffer);
        Window window = windows.selected();
        Span from = frames.get(current(frames));
        buffer.narrow(from.start, from.end);
        Dot cell = canvas.dotAt(buffer.point()).cell();
        int topRow = window.shows(buffer) ? canvas.rowOf(window.start()) : 0;
        buffer.narrow(frames.get(index).start, frames.get(index).end);
        buffer.setPoint(canvas.positionOf(cell.x(), cell.y()));
        if (window.shows(buffer)) window.setStart(buffer.lineStart(canvas.rowStart(topRow)), true);
        if (sketch.frame != index + 1) brailleDeselect(lisp);
        sketch.frame = index + 1;
        sketch.frameCount = frames.size();
        sketch.previousFrame = index == 0
                ? Rope.empty()
                : buffer.rope().slice(frames.get(index - 1).start - 1, frames.get(index - 1).end - 1);
        sketch.gesture = null;
    }
}
