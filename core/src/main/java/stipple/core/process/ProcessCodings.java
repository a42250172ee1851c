package stipple.core.process;

import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;

import stipple.core.declare.Defvar;
import stipple.core.file.coding.CodingSystems;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.text.coding.Coding;

/** Chooses the coding systems in which the editor talks to processes. */
public final class ProcessCodings {
    /** A pair of the coding systems for a process's output and for its input. */
    @Defvar("(utf-8-unix . utf-8-unix)")
    static final String DEFAULT = "default-process-coding-system";

    /** Pairs of a regexp for a program's name and its coding system, or a pair of those for output and input. */
    @Defvar
    static final String BY_PROGRAM = "process-coding-system-alist";

    private final Lisp lisp;
    private final CodingSystems codingSystems;

    /** How a process's output is decoded, and how its input is encoded. */
    public record Pair(Coding decoding, Coding encoding) {}

    ProcessCodings(Lisp lisp, CodingSystems codingSystems) {
        this.lisp = lisp;
        this.codingSystems = codingSystems;
    }

    /** {@code wanted} is a :coding argument: nil, a coding system or a pair of them. */
    public Pair choose(Object wanted, String program) {
        if (wanted != NIL) return new Pair(CodingSystems.of(side(wanted, true)), CodingSystems.of(side(wanted, false)));
        Object usual = lisp.value(DEFAULT);
        for (Object entry : toArray(lisp.value(BY_PROGRAM))) {
            if (stringMatchP(lisp, toText(car(entry)), program) == null) continue;
            usual = cdr(entry);
            break;
        }
        return new Pair(
                codingSystems.valueOr(CodingSystems.FOR_READ, CodingSystems.of(side(usual, true))),
                codingSystems.valueOr(CodingSystems.FOR_WRITE, CodingSystems.of(side(usual, false))));
    }

    private static Object side(Object coding, boolean output) {
        if (!(coding instanceof Cons pair)) return coding;
        return output ? pair.car : pair.cdr;
    }
}
