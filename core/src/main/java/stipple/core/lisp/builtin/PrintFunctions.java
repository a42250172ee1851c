package stipple.core.lisp.builtin;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.generateNewBuffer;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.buffer.primitives.MarkerFunctions_Calls.markerBuffer;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.Messages_Calls.internalEchoOutput;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import stipple.core.buffer.Marker;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.runtime.TextStream;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Body;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Positioned;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Printing to streams: a buffer, a marker, a function, or t for the echo area or standard output. */
final class PrintFunctions {
    /** Where printing goes by default: a buffer, a marker, a function of one character, or t for the echo area. */
    @Defvar("t")
    static final String STANDARD_OUTPUT = "standard-output";

    private static final LispString NEWLINE = LispString.of("\n");
    private final Lisp lisp;
    private boolean atLineStart = true;

    PrintFunctions(Lisp lisp) {
        this.lisp = lisp;
    }
    /** Print OBJECT to STREAM so that `read' can read it back, and return OBJECT. */
    @Defun
    Object prin1(Object object, @Opt Object stream) {
        write(prin1ToString(object, false), stream);
        return object;
    }
    /** Print OBJECT to STREAM without quotes or escapes, and return OBJECT. */
    @Defun
    Object princ(Object object, @Opt Object stream) {
        write(prin1ToString(object, true), stream);
        return object;
    }
    /** Print OBJECT to STREAM as `prin1' does, between two newlines. */
    @Defun
    Object print(Object object, @Opt Object stream) {
        write(LispString.concat(NEWLINE, prin1ToString(object, false), NEWLINE), stream);
        return object;
    }
    /** Print a newline to STREAM and return t. If ENSURE, do so only when not at the start of a line. */
    @Defun
    boolean terpri(@Opt Object stream, boolean ensure) {
        if (ensure && isAtLineStart(resolve(stream))) return false;
        write(NEWLINE, stream);
        return true;
    }
    /** Print CHARACTER to STREAM. */
    @Defun
    Object writeChar(Object character, @Opt Object stream) {
        write(LispString.ofChar(toChar(character)), stream);
        return character;
    }
    /** Return the text that `prin1' prints for OBJECT, or with NO-ESCAPE the text that `princ' prints. */
    @Defun
    @Primitive
    LispString prin1ToString(Object object, @Opt boolean noEscape) {
        if (noEscape && object instanceof LispString string)
            return string.substringWithoutProperties(0, string.length());
        return LispString.of(new Printer(lisp, !noEscape).toText(object));
    }
    /** Flush STREAM, which is `stdin', `stdout' or `stderr', and return t: the streams are always binary. */
    @Defun
    boolean setBinaryMode(Symbol stream, Object unusedMode) {
        if (!List.of("stdin", "stdout", "stderr").contains(stream.name()))
            throw LispError.signal("error", "unsupported stream", stream);
        try {
            (stream.name().equals("stderr") ? lisp.host().err() : lisp.host().out()).flush();
        } catch (IOException failure) {
            throw LispError.signal("file-error", "Writing output", failure.getMessage());
        }
        return true;
    }
    /** Write CHARACTER to standard error. This function can serve as a stream. */
    @Defun
    Object externalDebuggingOutput(Object character) {
        writeBytes(LispString.ofChar(toChar(character)), lisp.host().err());
        return character;
    }
    /** Run BODY with `standard-output' collecting into a string, and return that string. */
    @Defun(properties = "lisp-indent-function 0")
    Object withOutputToString(Body body) {
        Object buffer = generateNewBuffer(lisp, " *string-output*");
        try (Restore unused = lisp.bind(STANDARD_OUTPUT, buffer)) {
            body.run();
            return lisp.eval(list(lisp.intern("with-current-buffer"), buffer, list(lisp.intern("buffer-string"))));
        } finally {
            killBuffer(lisp, buffer);
        }
    }

    private Object resolve(Object stream) {
        Object target = stream == NIL ? lisp.value(STANDARD_OUTPUT) : stream;
        return target == NIL ? T : target;
    }

    private boolean isAtLineStart(Object target) {
        if (target == T) return atLineStart;
        if (!(target instanceof TextStream)) throw LispError.signal("error", "Unsupported function argument", target);
        boolean isMarker = target instanceof Positioned;
        Object before = lisp.eval(list(
                lisp.intern("with-current-buffer"),
                isMarker ? toLisp(markerBuffer(lisp, as(Marker.class, "markerp", target))) : target,
                list(lisp.intern("char-before"), isMarker ? target : NIL)));
        return before == NIL || toLong(before) == '\n';
    }

    private void write(LispString text, Object stream) {
        Object target = resolve(stream);
        if (target == T) {
            if (text.length() > 0) atLineStart = text.get(text.length() - 1) == '\n';
            if (lisp.host().batch()) writeBytes(text, lisp.host().out());
            else internalEchoOutput(lisp, text);
        } else if (target instanceof TextStream place) {
            place.write(text);
        } else {
            for (int i = 0; i < text.length(); i++) lisp.funcall(target, text.charAt(i));
        }
    }

    private static void writeBytes(LispString text, OutputStream stream) {
        try {
            stream.write(Bytes.utf8(text));
        } catch (IOException failure) {
            throw LispError.signal("file-error", "Writing output", failure.getMessage());
        }
    }
    /** Return the text that the printer gives for NUMBER. */
    @Defun({"number-to-string", "int-to-string"})
    String numberToString(Object number) {
        return number instanceof Double
                ? toText(PrintFunctions_Calls.prin1ToString(lisp, number))
                : as(Number.class, "numberp", number).toString();
    }
}
