package stipple.core.edit.eval;

import static stipple.core.buffer.search.StringSearches_Calls.splitString;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.buffer.syntax.SyntaxTables_Calls.charSyntax;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Marker;
import stipple.core.declare.Adapter;
import stipple.core.lisp.runtime.BufferRules;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.runtime.TextStream;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Answers what Lisp's own functions ask about buffers. */
@Adapter
final class LispBufferRules implements BufferRules {
    private final Lisp lisp;

    LispBufferRules(Lisp lisp) {
        this.lisp = lisp;
    }

    @Override
    public boolean isWordCharacter(int character) {
        return charSyntax(lisp, character) == 'w';
    }

    @Override
    public boolean matches(String regexp, String text) {
        return stringMatchP(lisp, regexp, text) != null;
    }

    @Override
    public boolean isAtLineStart(TextStream stream) {
        Buffer buffer = stream instanceof Marker marker ? marker.buffer() : (Buffer) stream;
        if (buffer == null) throw LispError.error("Marker does not point anywhere");
        long position = stream instanceof Marker marker ? marker.position() : buffer.point();
        return position <= buffer.begin() || buffer.charBefore(position) == '\n';
    }

    @Override
    public List<Object> split(LispString text, Object separator) {
        return List.copyOf(splitString(lisp, text, separator, true));
    }
}
