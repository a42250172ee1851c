package stipple.core.mode.fontlock;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.syntax.ParseState;
import stipple.core.buffer.syntax.Parsing;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;

/** Highlights strings and comments. */
@Feature("font-lock")
final class SyntacticPass {
    private final Lisp lisp;
    private final Buffers buffers;
    private final Parsing parsing;
    private final FacePainter painter;

    private record Span(long start, long end, ParseState inside, boolean closed) {}

    SyntacticPass(Lisp lisp, Buffers buffers, Parsing parsing, FacePainter painter) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.parsing = parsing;
        this.painter = painter;
    }

    /** Highlight the strings and comments from START to END. */
    @Defun
    void fontLockFontifySyntacticallyRegion(long start, long end, @Opt Object unusedLoudly) {
        buffers.current().checkRange(start, end);
        for (Span span : spans(start, end)) {
            Object face = faceOf(span.inside());
            painter.paint(span.start(), span.end(), face, NIL);
            if (face == SyntaxFace.COMMENT.in(lisp)) paintDelimiters(span);
        }
    }

    private List<Span> spans(long start, long end) {
        List<Span> spans = new ArrayList<>();
        for (ParseState state = parsing.stateAt(start); state.position() < end || state.constructStart() != 0; ) {
            ParseState next = parsing.nextEdge(state, end);
            if (state.constructStart() != 0) {
                boolean closed = next.constructStart() == 0;
                spans.add(new Span(Math.max(start, state.constructStart()), next.position(), state, closed));
                if (!closed) break;
            }
            state = next;
        }
        return spans;
    }

    private Object faceOf(ParseState state) {
        Object function = lisp.value(FontLockOptions.SYNTACTIC_FACE);
        if (function == NIL) return lisp.value(state.inString() ? FontLockOptions.STRING : FontLockOptions.COMMENT);
        buffers.current().setPoint(state.position());
        return lisp.funcall(function, state.toLisp(lisp));
    }

    /** The delimiters are taken as comment-start and comment-end spell them, so that no regexp need be compiled. */
    private void paintDelimiters(Span span) {
        Buffer buffer = buffers.current();
        Object face = lisp.value(FontLockOptions.DELIMITER);
        if (span.start() == span.inside().constructStart()) {
            String marks = delimiter("comment-start");
            long at = span.start() + 1;
            while (at < span.end() && (at < span.inside().position() || marks.indexOf(buffer.charAfter(at)) >= 0)) at++;
            while (at < span.end() && buffer.charAfter(at) == ' ') at++;
            painter.paint(span.start(), at, face, T);
        }
        String ender = delimiter("comment-end");
        long enderStart = span.end() - ender.length();
        if (span.closed()
                && enderStart >= span.start()
                && buffer.text(enderStart, span.end()).equals(ender)) painter.paint(enderStart, span.end(), face, T);
    }

    private String delimiter(String variable) {
        return lisp.value(variable) instanceof LispString text ? text.toString().strip() : "";
    }
}
