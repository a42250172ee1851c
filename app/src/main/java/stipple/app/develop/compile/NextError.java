package stipple.app.develop.compile;

import static stipple.core.loop.ThisCommand.numeric;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Windows;

/** Steps through whichever list of places was last in use: compiler messages, grep hits or an occur listing. */
@Feature("simple")
final class NextError {
    /** The function that visits a place listed in this buffer. It gets a count and whether to start from the top. */
    @Defvar(local = true)
    static final String FUNCTION = "next-error-function";

    /** The buffer whose places `next-error' visits. */
    @Defvar
    static final String LAST_BUFFER = "next-error-last-buffer";

    /** Run at each place that `next-error' has visited. */
    @Defvar
    static final String HOOK = "next-error-hook";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Lazy<Windows> windows;

    NextError(Lisp lisp, Buffers buffers, Caret caret, Lazy<Windows> windows) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.windows = windows;
    }

    /** Return t if BUFFER lists places for `next-error'. */
    @Defun
    static boolean nextErrorBufferP(Object buffer) {
        return buffer instanceof Buffer listing && listing.isLive() && listing.isTrue(FUNCTION);
    }

    /** Return the buffer whose places `next-error' would visit: this one, the last one used, or any that lists some. */
    @Defun
    Buffer nextErrorFindBuffer() {
        if (nextErrorBufferP(caret.buffer())) return caret.buffer();
        if (lisp.value(LAST_BUFFER) instanceof Buffer last && nextErrorBufferP(last)) return last;
        for (Buffer buffer : buffers.all()) if (nextErrorBufferP(buffer)) return buffer;
        throw LispError.userError("No buffers contain error message locations");
    }

    /** Visit the place of the next message, or of the COUNTth. With RESET, or a plain C-u, start again from the first. */
    @Command(
            value = "P",
            keys = {"C-x `", "M-g n", "M-g M-n"})
    void nextError(@Opt Object count, boolean reset) {
        boolean restart = reset || count instanceof Cons;
        long steps = count instanceof Cons ? 1 : numeric(count);
        Buffer listing = NextError_Calls.nextErrorFindBuffer(lisp);
        visitFrom(listing, steps, restart);
        String which = restart ? "First" : steps == 0 ? "Current" : steps < 0 ? "Previous" : "Next";
        lisp.message(which + " locus from " + listing.name());
    }

    private void visitFrom(Buffer listing, long count, boolean reset) {
        Buffer origin = caret.buffer();
        lisp.set(LAST_BUFFER, listing);
        buffers.setCurrent(listing);
        try {
            lisp.funcall(listing.value(FUNCTION), count, reset);
        } catch (LispError failure) {
            if (origin.isLive()) buffers.setCurrent(origin);
            throw failure;
        }
        lisp.runHook(HOOK);
    }

    /** Visit the place of the previous message, or of the COUNTth before. */
    @Command(
            value = "p",
            keys = {"M-g p", "M-g M-p"})
    void previousError(@Opt(1) long count) {
        NextError_Calls.nextError(lisp, -count);
    }

    /** Visit the place of the first message, or of the COUNTth. */
    @Command("p")
    void firstError(@Opt(1) long count) {
        NextError_Calls.nextError(lisp, count, true);
    }

    /** Show the place of the next message, or of the COUNTth, and stay in this window. */
    @Command("p")
    void nextErrorNoSelect(@Opt(1) long count) {
        Windows windows = this.windows.get();
        try (Restore selected = windows.selectTemporarily(windows.selected())) {
            NextError_Calls.nextError(lisp, count);
        }
    }

    /** Show the place of the previous message, or of the COUNTth before, and stay in this window. */
    @Command("p")
    void previousErrorNoSelect(@Opt(1) long count) {
        NextError_Calls.nextErrorNoSelect(lisp, -count);
    }

    /** Make `next-error' visit the places that BUFFER lists. */
    @Command("bSelect next-error buffer: ")
    void nextErrorSelectBuffer(Object buffer) {
        Buffer listing = buffers.resolveLive(buffer);
        if (!nextErrorBufferP(listing)) throw LispError.userError("Buffer " + listing.name() + " lists no places");
        lisp.set(LAST_BUFFER, listing);
    }
}
