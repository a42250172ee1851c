package stipple.app.kit.comint;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;

import java.util.ArrayList;
import java.util.List;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.PropertyRuns;

/**
 * Turns a program's output into text with faces. Colours and styles become faces, and other escape sequences are
 * dropped. One instance follows one stream, in which a sequence may be cut anywhere.
 */
public final class AnsiText {
    private static final int ESCAPE = 0x1B;
    private static final int BELL = 7;
    /** A sequence that runs on for longer than this is broken, and what follows is shown again. */
    private static final int LONGEST_SEQUENCE = 4096;

    private enum State {
        TEXT,
        ESCAPE,
        CONTROL,
        STRING
    }

    private final Lisp lisp;
    private final StringBuilder sequence = new StringBuilder();
    private final Rendition rendition = new Rendition();
    private State state = State.TEXT;

    public AnsiText(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Gets each stretch of text between sequences. The last one ends the output, and may be empty. */
    interface Stretches {
        void accept(int from, int to, Object face);
    }

    public LispString convert(LispString output) {
        List<LispString> pieces = new ArrayList<>();
        scan(output, (from, to, face) -> pieces.add(styled(output.substring(from, to), face)));
        return pieces.size() == 1 ? pieces.get(0) : LispString.concat(pieces.toArray(LispString[]::new));
    }

    void scan(LispString output, Stretches stretches) {
        int start = 0;
        for (int i = 0; i < output.length(); i++) {
            int c = output.get(i);
            if (state == State.TEXT && c != ESCAPE && c != BELL) continue;
            if (start < i) stretches.accept(start, i, rendition.face(lisp));
            state = next(c);
            start = i + 1;
        }
        stretches.accept(start, output.length(), rendition.face(lisp));
    }

    private State next(int c) {
        if (c == ESCAPE) {
            sequence.setLength(0);
            return State.ESCAPE;
        }
        if (c == BELL || sequence.length() > LONGEST_SEQUENCE) return State.TEXT;
        if (state == State.ESCAPE) {
            if (c == '[') return State.CONTROL;
            if ("]PX^_".indexOf(c) >= 0) return State.STRING;
            return c >= ' ' && c <= '/' ? State.ESCAPE : State.TEXT;
        }
        if (c == '\n') return State.TEXT;
        if (state == State.CONTROL && c >= '@') {
            if (c == 'm') rendition.apply(sequence.toString());
            return State.TEXT;
        }
        sequence.append((char) c);
        return state;
    }

    private LispString styled(LispString text, Object face) {
        return face == NIL || text.length() == 0
                ? text
                : text.setProperties(PropertyRuns.of(text.length(), list(lisp.intern("font-lock-face"), face)));
    }
}
