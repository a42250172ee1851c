package stipple.core.minibuffer;

import static stipple.core.file.system.RemoteNames_Calls.fileLocalName;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;

import stipple.core.buffer.Buffers;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;

/** Dims and brackets the start of a file name that a later // or /~ cancels. */
@Feature("rfn-eshadow")
@Provides(preloaded = true)
final class FileNameShadow {
    /** In a minibuffer that reads a file name, the overlay on the part that no longer counts. */
    @Defvar(local = true)
    static final String OVERLAY = "rfn-eshadow-overlay";

    /** Functions run when a minibuffer has been given its `rfn-eshadow-overlay'. */
    @Defvar
    static final String SETUP_HOOK = "rfn-eshadow-setup-minibuffer-hook";

    /** Functions run when `rfn-eshadow-overlay' has been moved. */
    @Defvar
    static final String UPDATE_HOOK = "rfn-eshadow-update-overlay-hook";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Minibuffers minibuffers;

    FileNameShadow(Lisp lisp, Buffers buffers, Minibuffers minibuffers) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.minibuffers = minibuffers;
    }

    /** While a file name is read, dim the part of it that a later // or /~ cancels. */
    @MinorMode(global = true, on = true)
    void fileNameShadowMode(boolean on) {
        if (!on && lisp.value(OVERLAY) instanceof Overlay shadow) {
            shadow.delete();
            lisp.set(OVERLAY, NIL);
        }
    }

    /** Make this minibuffer dim the cancelled part of its file name, if `file-name-shadow-mode' is on. */
    @Defun
    void rfnEshadowSetupMinibuffer() {
        if (!lisp.isTrue("file-name-shadow-mode") || !lisp.isTrue(CompletingRead.COMPLETING_FILE)) return;
        long start = minibuffers.minibufferPromptEnd();
        lisp.set(
                OVERLAY,
                buffers.current().overlays().add(start, start).put(lisp.intern("face"), lisp.intern("shadow")));
        addHook(lisp, lisp.intern("post-command-hook"), lisp.intern("rfn-eshadow-update-overlay"), NIL, true);
        lisp.runHook(SETUP_HOOK);
    }

    /** Move `rfn-eshadow-overlay' to the part of the file name that is cancelled now. */
    @Defun
    void rfnEshadowUpdateOverlay() {
        if (!(lisp.value(OVERLAY) instanceof Overlay shadow)) return;
        long start = minibuffers.minibufferPromptEnd();
        String text = minibuffers.minibufferContentsNoProperties().toString();
        int kept = Math.max(text.lastIndexOf("//"), (text + "/").lastIndexOf("/~/")) + 1;
        // Two slashes keep a remote prefix, unless another follows them.
        int remote = text.length() - fileLocalName(lisp, text).length();
        boolean staysRemote = kept > remote
                && !text.startsWith("//", kept - 2)
                && fileLocalName(lisp, text.substring(kept)).equals(text.substring(kept));
        long from = start + (staysRemote ? text.codePointCount(0, remote) : 0);
        shadow.move(buffers.current(), from, start + text.codePointCount(0, kept));
        shadow.put(lisp.intern("before-string"), kept == 0 ? NIL : LispString.of("{"))
                .put(lisp.intern("after-string"), kept == 0 ? NIL : LispString.of("} "));
        lisp.runHook(UPDATE_HOOK);
    }
}
