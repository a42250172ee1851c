package stipple.core.buffer;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** An editor's buffers, most recently shown first, and which one is current. */
public final class Buffers {
    /** The absolute name of the file that the buffer visits, or nil. */
    @Defvar(local = true, permanent = true)
    public static final String FILE_NAME = "buffer-file-name";
    /** The directory, ending in a slash, that relative file names start from. */
    @Defvar(local = true, permanent = true)
    public static final String DEFAULT_DIRECTORY = "default-directory";

    private final Lisp lisp;
    private final Lazy<EditPath> editPath;
    private final Map<String, Buffer> byName = new HashMap<>();
    private final List<Buffer> order = new ArrayList<>();
    private final List<Consumer<Buffer>> killListeners = new ArrayList<>();

    private Buffer current;

    Buffers(Lisp lisp, Lazy<EditPath> editPath) {
        this.lisp = lisp;
        this.editPath = editPath;
        String directory = lisp.host().directory();
        lisp.variables()
                .setDefault(
                        lisp.intern(DEFAULT_DIRECTORY),
                        LispString.of(directory.endsWith("/") ? directory : directory + "/"));
        current = create("*scratch*", null);
        lisp.variables().setLocals(current.locals());
    }

    public Buffer current() {
        return current;
    }

    public void setCurrent(Buffer buffer) {
        if (!buffer.isLive()) throw LispError.error("Selecting deleted buffer");
        current = buffer;
        lisp.variables().setLocals(buffer.locals());
    }

    /** Makes the buffer current until the result is closed. */
    public Restore select(Buffer buffer) {
        Buffer previous = current;
        setCurrent(buffer);
        return () -> {
            if (previous.isLive()) setCurrent(previous);
        };
    }

    /** As save-excursion: closing the result brings back the current buffer and its point. */
    public Restore saveExcursion() {
        Buffer buffer = current;
        Marker point = new Marker(buffer, buffer.point(), false);
        return () -> {
            if (!buffer.isLive()) return;
            setCurrent(buffer);
            buffer.setPoint(point.position());
            point.clear();
        };
    }

    /** As save-restriction: closing the result brings back the current buffer's narrowing. */
    public Restore saveRestriction() {
        Buffer buffer = current;
        if (!buffer.isNarrowed()) return buffer::widen;
        Marker begin = new Marker(buffer, buffer.begin(), false);
        Marker end = new Marker(buffer, buffer.end(), true);
        return () -> {
            if (buffer.isLive()) buffer.narrow(begin.position(), end.position());
            begin.clear();
            end.clear();
        };
    }

    public List<Buffer> all() {
        return new ArrayList<>(order);
    }

    public @Nullable Buffer find(String name) {
        return byName.get(name);
    }

    /** The buffer that a Lisp argument names: a buffer, a name, or nil for the current one. */
    public Buffer resolve(Object bufferOrName) {
        if (bufferOrName == NIL) return current;
        if (bufferOrName instanceof Buffer buffer) return buffer;
        Buffer named = find(toText(bufferOrName));
        if (named == null) throw LispError.error("No buffer named " + bufferOrName);
        return named;
    }

    /** As {@link #resolve}, but a killed buffer is an error. */
    public Buffer resolveLive(Object bufferOrName) {
        Buffer buffer = resolve(bufferOrName);
        if (!buffer.isLive()) throw LispError.error("Selecting deleted buffer");
        return buffer;
    }

    public Buffer orCurrent(@Nullable Buffer buffer) {
        return buffer == null ? current : buffer;
    }

    public Buffer getOrCreate(String name) {
        Buffer existing = find(name);
        return existing != null ? existing : create(name, null);
    }

    /** A new buffer, with a number after the name if that is taken. */
    public Buffer generate(String name) {
        return create(unusedName(name), null);
    }

    public String unusedName(String name) {
        String candidate = name;
        for (int n = 2; byName.containsKey(candidate); n++) candidate = name + "<" + n + ">";
        return candidate;
    }

    /** The name must be unused. With a base, the buffer is an indirect one. */
    public Buffer create(String name, @Nullable Buffer base) {
        if (name.isEmpty()) throw LispError.error("Empty string for buffer name is not allowed");
        Buffer buffer = new Buffer(this, lisp, name, base);
        buffer.setLocal(DEFAULT_DIRECTORY, lisp.value(DEFAULT_DIRECTORY));
        buffer.setLocal(FILE_NAME, NIL);
        buffer.setLocal(EditPath.READ_ONLY, NIL);
        if (base != null) buffer.locals().share(lisp.intern(UndoRecorder.UNDO_LIST), base.locals());
        else buffer.setLocal(UndoRecorder.UNDO_LIST, name.startsWith(" "));
        byName.put(name, buffer);
        order.add(buffer);
        return buffer;
    }

    /** The name must be unused. */
    public void rename(Buffer buffer, String name) {
        byName.remove(buffer.name());
        buffer.setName(name);
        byName.put(name, buffer);
    }

    public void moveToFront(Buffer buffer) {
        if (order.remove(buffer)) order.add(0, buffer);
    }

    public void moveToBack(Buffer buffer) {
        if (order.remove(buffer)) order.add(buffer);
    }

    /** The listener hears of each buffer just before it dies: to take it out of windows, or to unlock its file. */
    public void onKill(Consumer<Buffer> listener) {
        killListeners.add(listener);
    }

    /** Kills the buffer without questions or Lisp hooks. */
    public void discard(Buffer buffer) {
        if (!buffer.isLive()) return;
        for (Buffer view : List.copyOf(buffer.contents().views)) if (view.base() == buffer) discard(view);
        for (Consumer<Buffer> listener : List.copyOf(killListeners)) listener.accept(buffer);
        order.remove(buffer);
        byName.remove(buffer.name());
        if (current == buffer) setCurrent(other(buffer));
        buffer.die();
        for (Symbol variable : buffer.locals().symbols()) buffer.locals().remove(variable);
    }

    /** The most recent buffer but this one whose name does not start with a space; if need be, a new *scratch*. */
    public Buffer other(Buffer avoided) {
        for (Buffer buffer : order) if (buffer != avoided && !buffer.name().startsWith(" ")) return buffer;
        return getOrCreate("*scratch*");
    }

    EditPath editPath() {
        return editPath.get();
    }
}
