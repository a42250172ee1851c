package stipple.app.language.lisp;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toArray;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.library.Loader;
import stipple.core.lisp.runtime.Evaluator;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.LispReader;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.text.CharSource;

/** The checks behind `byte-compile' and `byte-compile-file'. */
@Feature("bytecomp")
final class LispChecks {
    /** The offset of the top-level form that is being checked. */
    @Defvar("0")
    static final String OFFSET = "byte-compile--offset";

    private final Lisp lisp;
    private final Buffers buffers;

    LispChecks(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** Check the forms of this buffer. Return what is wrong, each as (OFFSET KIND DEFINITION TEXT). */
    @Defun("byte-compile--check-buffer")
    Object checkBuffer() {
        return check(null);
    }

    /** With disarming, nothing of the buffer is evaluated. */
    Object check(@Nullable Disarming disarming) {
        Buffer buffer = buffers.current();
        CharSource source = buffer.slice(buffer.begin(), buffer.end()).reader();
        boolean lexical = Loader.asksForLexicalBinding(source);
        Findings findings = new Findings();
        FormChecker checker = new FormChecker(lisp, findings, lexical, disarming);
        LispReader reader = new LispReader(lisp, source, 0, source.size()).notingPlaces(findings.places());
        long start = 0;
        try (Restore binding = lisp.bind(Evaluator.LEXICAL_BINDING, lexical);
                Restore offset = lisp.bind(OFFSET, start)) {
            while (reader.skipToForm()) {
                start = reader.position();
                lisp.set(OFFSET, start);
                Object form = reader.read();
                Cons holder = cons(form, NIL);
                findings.places().put(holder, start);
                if (disarming != null) disarming.disarm(holder);
                checker.checkTopLevel(holder.car, new Site(holder, NIL, null));
            }
            checker.finish();
        } catch (LispError error) {
            if (!error.is(lisp, "error")) throw error;
            findings.unreadable(start, error.message(lisp));
        }
        return findings.toLisp(lisp);
    }

    /** Check FORM, which belongs to the function NAME and sees VARIABLES. Return what `byte-compile--check-buffer' would. */
    @Defun("byte-compile--check-form")
    Object checkForm(Object form, Object name, Object variables) {
        Findings findings = new Findings();
        FormChecker checker = new FormChecker(lisp, findings, lisp.isTrue(Evaluator.LEXICAL_BINDING), null);
        Site site = new Site(form, name, null);
        for (Object variable : toArray(variables)) site = site.binding(variable);
        checker.checkTopLevel(form, site);
        checker.finish();
        return findings.toLisp(lisp);
    }
}
