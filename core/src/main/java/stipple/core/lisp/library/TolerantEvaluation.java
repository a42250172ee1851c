package stipple.core.lisp.library;

import java.util.List;
import java.util.function.ObjLongConsumer;
import stipple.core.lisp.runtime.Evaluator;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.runtime.Scope;
import stipple.core.lisp.syntax.LispReader;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.NonLocalExit;
import stipple.core.lisp.value.Restore;
import stipple.core.text.CharSource;

/** Evaluates the forms of a text, and goes on after one that fails or cannot be read. Only a quit stops it. */
final class TolerantEvaluation {
    private final Lisp lisp;
    private final CharSource source;
    private final ObjLongConsumer<Throwable> failed;

    TolerantEvaluation(Lisp lisp, CharSource source, ObjLongConsumer<Throwable> failed) {
        this.lisp = lisp;
        this.source = source;
        this.failed = failed;
    }

    void run(boolean lexical) {
        LispReader reader = new LispReader(lisp, source, 0, source.size());
        Scope scope = Scope.top(lexical).with(List.of());
        try (Restore binding = lisp.bind(Evaluator.LEXICAL_BINDING, lexical)) {
            while (reader.skipToForm()) {
                long start = reader.position();
                Object form = null;
                try {
                    form = reader.read();
                    lisp.evaluator().evalTopLevel(form, scope);
                } catch (NonLocalExit exit) {
                    throw exit;
                } catch (RuntimeException | Error failure) {
                    failed.accept(failure, lineOf(start));
                    if (failure instanceof LispError error && error.is(lisp, "quit")) return;
                    if (form == null) reader = new LispReader(lisp, source, nextFormAfter(start), source.size());
                }
            }
        }
    }

    /** Where parentheses do not balance, only one in the first column shows where a form starts. */
    private long nextFormAfter(long start) {
        for (long i = start + 1; i < source.size(); i++)
            if (source.charAt(i) == '(' && source.charAt(i - 1) == '\n') return i;
        return source.size();
    }

    private long lineOf(long position) {
        long line = 1;
        for (long i = 0; i < position; i++) if (source.charAt(i) == '\n') line++;
        return line;
    }
}
