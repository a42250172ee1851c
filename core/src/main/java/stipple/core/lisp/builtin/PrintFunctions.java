package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toText;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.BufferRules;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.runtime.TextStream;
import stipple.core.lisp.runtime.UserInterface;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** Printing to streams: a buffer, a marker, a function, or t for the echo area or standard output. */
final class PrintFunctions {
    /** Where printing goes by default: a buffer, a marker, a function of one character, or t for the echo area. */
    @Defvar("t")
    static final String STANDARD_OUTPUT = "standard-output";

    private static final LispString NEWLINE = LispString.of("\n");
    private final Lisp lisp;
    private final Lazy<BufferRules> rules;
    private final Lazy<UserInterface> user;
    private boolean atLineStart = true;

    PrintFunctions(Lisp lisp, Lazy<UserInterface> user, Lazy<BufferRules> rules) {
        this.rules = rules;
        this.user = user;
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

    private Object resolve(Object stream) {
        Object target = stream == NIL ? lisp.value(STANDARD_OUTPUT) : stream;
        return target == NIL ? T : target;
    }

    private boolean isAtLineStart(Object target) {
        if (target == T) return atLineStart;
        if (target instanceof TextStream place) return rules.get().isAtLineStart(place);
        throw LispError.signal("error", "Unsupported function argument", target);
    }

    private void write(LispString text, Object stream) {
        Object target = resolve(stream);
        if (target == T) {
            if (text.length() > 0) atLineStart = text.get(text.length() - 1) == '\n';
            if (lisp.host().batch()) writeBytes(text, lisp.host().out());
            else user.get().echo(text);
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
