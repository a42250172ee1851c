package stipple.app.kit.comint;

import static stipple.core.buffer.properties.OverlayFunctions_Calls.makeOverlay;
import static stipple.core.buffer.properties.OverlayFunctions_Calls.overlayPut;
import static stipple.core.buffer.properties.TextProperties_Calls.putTextProperty;
import static stipple.core.lisp.builtin.StringFunctions_Calls.substringNoProperties;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.process.Processes_Calls.getBufferProcess;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.process.LispProcess;

/** Colour sequences in strings and regions. Each call goes on from where the last one in the buffer ended. */
@Feature("ansi-color")
@Provides
final class AnsiColors {
    /** Whether colour sequences in a conversation become faces (t), are dropped (`filter') or stay as they are (nil). */
    @Defvar("t")
    static final String FOR_COMINT = "ansi-color-for-comint-mode";

    /** Nil, or the codes in force after the last string that was converted, and the start of a sequence that it ended in. */
    @Defvar(local = true)
    static final String CONTEXT = "ansi-color-context";

    /** Nil, or the codes in force after the last region that was converted, and a marker at a sequence that it ended in. */
    @Defvar(local = true)
    static final String REGION_CONTEXT = "ansi-color-context-region";

    /** The function with which `ansi-color-apply-on-region' colours text. It gets the start, the end and the face. */
    @Defvar("ansi-color-apply-overlay-face")
    static final String PAINTER = "ansi-color-apply-face-function";

    private final Lisp lisp;
    private final Buffers buffers;
    private final ProcessOutput output;

    AnsiColors(Lisp lisp, Buffers buffers, ProcessOutput output) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.output = output;
    }

    /** Return TEXT with its colour sequences turned into faces, and other escape sequences left out. */
    @Defun
    LispString ansiColorApply(LispString text) {
        Object context = lisp.value(CONTEXT);
        AnsiText colors = AnsiText.after(lisp, car(context));
        LispString whole = cadr(context) instanceof LispString begun ? LispString.concat(begun, text) : text;
        LispString converted = colors.convert(whole);
        lisp.set(CONTEXT, context(colors, whole.substring(whole.length() - colors.unfinished(), whole.length())));
        return converted;
    }

    private static Object context(AnsiText colors, Object rest) {
        if (colors.unfinished() > 0) return list(listOf(colors.codes()), rest);
        return colors.codes().isEmpty() ? NIL : list(listOf(colors.codes()), NIL);
    }

    /** Return TEXT without its escape sequences. */
    @Defun
    Object ansiColorFilterApply(LispString text) {
        LispString converted = AnsiColors_Calls.ansiColorApply(lisp, text);
        lisp.set(CONTEXT, cadr(lisp.value(CONTEXT)) == NIL ? NIL : list(NIL, cadr(lisp.value(CONTEXT))));
        return substringNoProperties(lisp, converted);
    }

    /** Turn the colour sequences from START to END into faces, and delete all escape sequences; with PRESERVE, hide them. */
    @Defun
    void ansiColorApplyOnRegion(long start, long end, @Opt boolean preserve) {
        ProcessOutput.Painter painter = (from, to, face) -> lisp.funcall(lisp.value(PAINTER), from, to, face);
        if (!preserve) {
            strip(start, end, painter);
            return;
        }
        long origin = Math.min(start, end);
        int[] shown = {0};
        new AnsiText(lisp).scan(buffers.current().substring(start, end), (from, to, face) -> {
            lisp.pollQuit();
            if (shown[0] < from)
                overlayPut(lisp, makeOverlay(lisp, origin + shown[0], origin + from), lisp.intern("invisible"), T);
            if (from < to && face != NIL) painter.paint(origin + from, origin + to, face);
            shown[0] = to;
        });
    }

    /** Delete the escape sequences from START to END. */
    @Defun
    void ansiColorFilterRegion(long start, long end) {
        strip(start, end, (from, to, face) -> {});
    }

    private void strip(long start, long end, ProcessOutput.Painter painter) {
        Buffer buffer = buffers.current();
        buffer.checkRange(Math.min(start, end), Math.max(start, end));
        Object context = lisp.value(REGION_CONTEXT);
        long from = Math.min(start, end);
        if (cadr(context) instanceof Marker begun && begun.buffer() == buffer) {
            from = Math.min(from, buffer.clamp(begun.position()));
            begun.clear();
        }
        AnsiText colors = AnsiText.after(lisp, car(context));
        long reached = output.strip(colors, from, Math.max(start, end), true, painter);
        lisp.set(REGION_CONTEXT, context(colors, colors.unfinished() > 0 ? new Marker(buffer, reached, false) : NIL));
    }

    /** Give FACE, unless it is nil, to the text from START to END with an overlay. */
    @Defun
    void ansiColorApplyOverlayFace(long start, long end, Object face) {
        if (face == NIL) return;
        Overlay overlay = makeOverlay(lisp, start, end);
        overlayPut(lisp, overlay, lisp.intern("evaporate"), T);
        overlayPut(lisp, overlay, lisp.intern("face"), face);
    }

    /** Give FACE, unless it is nil, to the text from START to END as its `font-lock-face' property. */
    @Defun
    void ansiColorApplyTextPropertyFace(long start, long end, Object face) {
        if (face != NIL) putTextProperty(lisp, start, end, lisp.intern("font-lock-face"), face);
    }

    /** Return the list of the codes that are in force after SEQUENCE, if CODES were before. */
    @Defun
    List<Object> ansiColorApplySequence(String sequence, Object codes) {
        AnsiText colors = AnsiText.after(lisp, codes);
        colors.convert(LispString.of(sequence.startsWith("\033") ? sequence : "\033[" + sequence));
        return colors.codes();
    }

    /** Treat any sequences left in the latest output as `ansi-color-for-comint-mode' says. It suits `comint-output-filter-functions'. */
    @Defun
    void ansiColorProcessOutput(Object unusedOutput) {
        Buffer buffer = buffers.current();
        if (!(toLisp(getBufferProcess(lisp, buffer)) instanceof LispProcess process) || !lisp.isTrue(FOR_COMINT))
            return;
        long start = lisp.value(Comint.OUTPUT_START) instanceof Marker marker && marker.isSet() ? marker.position() : 1;
        long end = buffer.clamp(process.mark().position());
        if (isSymbol(lisp.value(FOR_COMINT), "filter"))
            AnsiColors_Calls.ansiColorFilterRegion(lisp, buffer.clamp(start), end);
        else AnsiColors_Calls.ansiColorApplyOnRegion(lisp, buffer.clamp(start), end);
    }

    /** Show the colours of the output in conversations. */
    @Command
    void ansiColorForComintModeOn() {
        lisp.set(FOR_COMINT, T);
    }

    /** Leave escape sequences in conversations as they are. */
    @Command
    void ansiColorForComintModeOff() {
        lisp.set(FOR_COMINT, NIL);
    }

    /** Drop the escape sequences in conversations, and show no colours. */
    @Command
    void ansiColorForComintModeFilter() {
        lisp.set(FOR_COMINT, lisp.intern("filter"));
    }
}
