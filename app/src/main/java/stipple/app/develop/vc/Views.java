package stipple.app.develop.vc;

import static stipple.core.buffer.primitives.BufferState_Calls.bufferDisableUndo;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;
import static stipple.core.window.WindowSelection_Calls.getBufferWindowList;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.diff.Patches;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.LineEnd;
import stipple.core.text.coding.TextDecoder;
import stipple.core.window.Window;

/** The read-only buffers in which version control shows what it has found. */
final class Views {
    private final Lisp lisp;
    private final Buffers buffers;
    private final Jobs jobs;
    private final Lazy<Patches> patches;

    Views(Lisp lisp, Buffers buffers, Jobs jobs, Lazy<Patches> patches) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.jobs = jobs;
        this.patches = patches;
    }

    /** A program's output, in the coding that it seems to have. */
    static Rope decode(byte[] bytes) {
        return TextDecoder.decode(bytes, Coding.UNDECIDED.with(LineEnd.UNIX)).text();
    }

    /** Gives a buffer this text and mode, with point at its start. */
    Buffer fill(String name, Fileset files, Rope text, Runnable mode) {
        Buffer buffer = buffers.getOrCreate(name);
        try (Restore current = buffers.select(buffer)) {
            bufferDisableUndo(lisp, buffer);
            buffer.widen();
            replace(buffer, buffer.begin(), buffer.end(), LispString.of(text));
            buffer.setPoint(buffer.begin());
            lisp.set(Buffers.DEFAULT_DIRECTORY, files.repository().root());
            Filesets.attach(buffer, () -> files);
            lisp.set(EditPath.READ_ONLY, T);
            mode.run();
        }
        for (Window window : getBufferWindowList(lisp, buffer, NIL, T)) window.setPoint(buffer.begin());
        return buffer;
    }

    Buffer patch(String name, Fileset files, Rope text) {
        return fill(name, files, text, patches.get()::enterMode);
    }

    void replace(Buffer buffer, long from, long to, LispString text) {
        try (Restore current = buffers.select(buffer);
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            buffer.replace(from, to, text);
            buffer.contents().setModified(false);
        }
    }

    /** Makes g in the buffer do this. */
    static void revertsBy(Buffer buffer, Runnable action) {
        buffer.setLocal("revert-buffer-function", JavaFunction.running("vc-revert-view", action));
    }

    /** A result that comes late must not take the keys that are being typed elsewhere. */
    void show(Buffer buffer) {
        if (jobs.isLate()) displayBuffer(lisp, buffer);
        else popToBuffer(lisp, buffer);
    }

    LispString styled(String text, @Nullable String face) {
        return face == null
                ? LispString.of(text)
                : propertize(lisp, LispString.of(text), lisp.intern("font-lock-face"), lisp.intern(face));
    }

    /** Text that a click follows, with the buffer's binding of mouse-2. */
    LispString link(String text, String face) {
        return propertize(
                lisp,
                styled(text, face),
                lisp.intern("mouse-face"),
                lisp.intern("highlight"),
                lisp.intern("follow-link"),
                T);
    }

    /** A revision's name, shortened if it is a whole hash. */
    static String brief(String revision) {
        return revision.matches("[0-9a-f]{40,}") ? revision.substring(0, 8) : revision;
    }

    /** The pieces as one text, with their properties. */
    static LispString joined(List<LispString> pieces) {
        return LispString.concat(pieces.toArray(LispString[]::new));
    }

    /** A name on one line. */
    static String printable(String name) {
        return name.replace("\n", "\\n").replace("\r", "\\r");
    }
}
