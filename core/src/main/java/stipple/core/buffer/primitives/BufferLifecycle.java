package stipple.core.buffer.primitives;

import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Hooks;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Makes, finds, renames and kills buffers. */
public final class BufferLifecycle {
    /** Functions run in a buffer just before it is killed. */
    @Defvar(permanent = true)
    static final String KILL_HOOK = "kill-buffer-hook";
    /** Functions run in a buffer that is to be killed. If one returns nil, it lives on. */
    @Defvar
    static final String KILL_QUERIES = "kill-buffer-query-functions";
    /** Functions run when a buffer has been made, renamed or killed. */
    @Defvar
    static final String LIST_HOOK = "buffer-list-update-hook";
    /** Non-nil in a buffer that was made to run no hooks when it is killed. */
    @Defvar(local = true, permanent = true)
    static final String WITHOUT_HOOKS = "internal--inhibit-buffer-hooks";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Hooks hooks;
    private final Prompts prompts;

    BufferLifecycle(Lisp lisp, Buffers buffers, Hooks hooks, Prompts prompts) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.hooks = hooks;
        this.prompts = prompts;
    }

    /** Return t if OBJECT is a buffer, live or killed. */
    @Defun
    static boolean bufferp(Object object) {
        return object instanceof Buffer;
    }

    /** Return t if OBJECT is a buffer that has not been killed. */
    @Defun
    static boolean bufferLiveP(Object object) {
        return object instanceof Buffer buffer && buffer.isLive();
    }

    /** Return the live buffers, most recently shown first. */
    @Defun
    List<Buffer> bufferList(@Opt Object unusedFrame) {
        return buffers.all();
    }

    /** Return the name of BUFFER, or of the current buffer; nil if it was killed. */
    @Defun
    @Nullable
    String bufferName(@Nullable Buffer buffer) {
        Buffer named = buffers.orCurrent(buffer);
        return named.isLive() ? named.name() : null;
    }

    /** Return the name of the file that BUFFER visits, or nil. */
    @Defun
    Object bufferFileName(@Nullable Buffer buffer) {
        return buffers.orCurrent(buffer).value(Buffers.FILE_NAME);
    }

    /** Return the buffer whose text the indirect BUFFER shares, or nil. */
    @Defun
    @Nullable
    Buffer bufferBaseBuffer(@Nullable Buffer buffer) {
        return buffers.orCurrent(buffer).base();
    }

    /** Return the buffer that BUFFER-OR-NAME is or names, or nil. */
    @Defun
    @Nullable
    @Primitive
    Buffer getBuffer(Object bufferOrName) {
        return bufferOrName instanceof Buffer buffer ? buffer : buffers.find(toText(bufferOrName));
    }

    /** Return the buffer BUFFER-OR-NAME, making it if need be. With WITHOUT-HOOKS, a new one runs no buffer hooks. */
    @Defun
    @Primitive
    Buffer getBufferCreate(Object bufferOrName, @Opt boolean withoutHooks) {
        Buffer buffer = getBuffer(bufferOrName);
        if (buffer != null) return buffer;
        buffer = buffers.create(toText(bufferOrName), null);
        if (withoutHooks) buffer.setLocal(WITHOUT_HOOKS, T);
        else lisp.runHook(LIST_HOOK);
        return buffer;
    }

    /** Return a new buffer with a name made from NAME. With WITHOUT-HOOKS, it runs no buffer hooks. */
    @Defun
    Buffer generateNewBuffer(String name, @Opt boolean withoutHooks) {
        return getBufferCreate(LispString.of(buffers.unusedName(name)), withoutHooks);
    }

    /** Return NAME, with a number added if a buffer has it. The name ALLOWED counts as free. */
    @Defun
    @Primitive
    String generateNewBufferName(String name, @Nullable String allowed) {
        String candidate = name;
        for (int n = 2; !candidate.equals(allowed) && buffers.find(candidate) != null; n++)
            candidate = name + "<" + n + ">";
        return candidate;
    }

    /** Give the current buffer the name NAME. If that is taken, add a number if UNIQUE, or else fail. */
    @Command(value = "sRename buffer (to new name): \nP", keys = "C-x x r")
    public String renameBuffer(String name, @Opt boolean unique) {
        Buffer buffer = buffers.current();
        if (name.isEmpty()) throw LispError.error("Empty string is invalid as a buffer name");
        String free = generateNewBufferName(name, buffer.name());
        if (!unique && !free.equals(name)) throw LispError.error("Buffer name ‘" + name + "’ is in use");
        buffers.rename(buffer, free);
        lisp.runHook(LIST_HOOK);
        return free;
    }

    /** Rename the current buffer to a similar name that no buffer has. */
    @Command(keys = "C-x x u")
    void renameUniquely() {
        BufferLifecycle_Calls.renameBuffer(
                lisp, buffers.unusedName(buffers.current().name().replaceFirst("<[0-9]+>$", "")));
    }

    /** Kill BUFFER-OR-NAME, or the current buffer, asking first if its file has unsaved changes. Return t if it died. */
    @Command(value = "bKill buffer: ", keys = "C-x k")
    public boolean killBuffer(@Opt Object bufferOrName) {
        Buffer buffer = buffers.resolve(bufferOrName);
        if (!buffer.isLive()) return false;
        boolean runsHooks = !buffer.isTrue(WITHOUT_HOOKS);
        // Temporary buffers come and go by the thousand, with nothing to run or ask.
        if (!runsHooks && !buffer.isTrue(Buffers.FILE_NAME)) {
            buffers.discard(buffer);
            return true;
        }
        try (Restore current = buffers.select(buffer)) {
            if (runsHooks && !hooks.runHookWithArgsUntilFailure(lisp.intern(KILL_QUERIES))) return false;
            if (!mayLoseChanges(buffer)) return false;
            if (runsHooks) lisp.runHook(KILL_HOOK);
        }
        buffers.discard(buffer);
        if (runsHooks) lisp.runHook(LIST_HOOK);
        return true;
    }

    /** Kill the current buffer. */
    @Command(name = {"kill-current-buffer", "kill-this-buffer"})
    boolean killCurrentBuffer() {
        return BufferLifecycle_Calls.killBuffer(lisp);
    }

    /** Offer to kill each buffer in CANDIDATES, by default all of them. */
    @Command
    void killSomeBuffers(@Opt Object candidates) {
        for (Object candidate : toArray(candidates == NIL ? listOf(buffers.all()) : candidates)) {
            Buffer buffer = buffers.resolve(candidate);
            if (buffer.isLive() && !buffer.name().startsWith(" ") && confirmsKill(buffer))
                BufferLifecycle_Calls.killBuffer(lisp, buffer);
        }
    }

    /** Offer to kill each buffer whose name matches REGEXP; with HIDDEN, also those that start with a space. With NO-ASK, just kill. */
    @Command("sKill buffers matching this regular expression: \nP")
    void killMatchingBuffers(String regexp, @Opt boolean hidden, boolean noAsk) {
        for (Buffer buffer : buffers.all()) {
            if (!buffer.isLive()
                    || (!hidden && buffer.name().startsWith(" "))
                    || stringMatchP(lisp, regexp, buffer.name()) == null) continue;
            if (noAsk || confirmsKill(buffer)) BufferLifecycle_Calls.killBuffer(lisp, buffer);
        }
    }

    /** Only a user is asked, so that a script can clean up after itself. */
    private boolean mayLoseChanges(Buffer buffer) {
        if (!buffer.isModified()
                || !buffer.isTrue(Buffers.FILE_NAME)
                || lisp.host().batch()
                || lisp.isTrue("executing-kbd-macro")) return true;
        return prompts.yesOrNoP("Buffer " + buffer.name() + " modified; kill anyway? ");
    }

    private boolean confirmsKill(Buffer buffer) {
        String state = buffer.isModified() ? " HAS BEEN EDITED" : " is unmodified";
        return prompts.yesOrNoP("Buffer " + buffer.name() + state + ".  Kill? ");
    }
}
