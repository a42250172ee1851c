package stipple.core.loop;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;

import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.lisp.runtime.CatchTags;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Command loops inside commands. */
public final class RecursiveEdits {
    private final Lisp lisp;
    private final Buffers buffers;
    private final CommandLoop loop;
    private final CatchTags tags;
    private final Lazy<UndoBoundaries> undoBoundaries;
    private final Lazy<ScriptedKeys> script;
    private int depth;

    RecursiveEdits(
            Lisp lisp,
            Buffers buffers,
            CommandLoop loop,
            CatchTags tags,
            Lazy<UndoBoundaries> undoBoundaries,
            Lazy<ScriptedKeys> script) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.loop = loop;
        this.tags = tags;
        this.undoBoundaries = undoBoundaries;
        this.script = script;
    }

    /** Let the user edit until `exit-recursive-edit' or `abort-recursive-edit'. */
    @Command
    public void recursiveEdit() {
        editAfter(() -> {});
    }

    /** As recursive-edit. The preparation already counts as part of it. */
    public void editAfter(Runnable preparation) {
        Object outcome;
        depth++;
        try (Restore buffer = buffers.select(buffers.current());
                Restore output = lisp.bind("standard-output", T);
                Restore input = lisp.bind("standard-input", T);
                Restore visible = lisp.bind(TerminalLink.INHIBIT_REDISPLAY, NIL);
                Restore boundaries = undoBoundaries.get().setAside()) {
            outcome = tags.catching(lisp.intern("exit"), () -> {
                preparation.run();
                loop.runRecursively(false);
                script.get().endedInRecursiveEdit();
                return NIL;
            });
        } finally {
            depth--;
        }
        if (outcome == T) throw LispError.quit();
        if (outcome instanceof LispString) throw LispError.error(outcome.toString());
        if (lisp.isFunction(outcome)) lisp.funcall(outcome);
    }

    /** Return how many recursive edits are in progress, minibuffers included. */
    @Defun
    public long recursionDepth() {
        return depth;
    }

    /** Leave the innermost recursive edit, and let the command that began it go on. */
    @Command(keys = "C-M-c")
    void exitRecursiveEdit() {
        leave(NIL);
    }

    /** Leave the innermost recursive edit, and quit the command that began it. */
    @Command(keys = "C-]")
    void abortRecursiveEdit() {
        leave(T);
    }

    private void leave(Object outcome) {
        if (depth == 0) throw LispError.userError("No recursive edit is in progress");
        tags.throwTo(lisp.intern("exit"), outcome);
    }

    /** Leave all recursive edits and minibuffers. */
    @Command
    void topLevel() {
        tags.throwTo(lisp.intern("top-level"), NIL);
    }
}
