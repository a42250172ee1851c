package stipple.app.launch.rewrite;

import static stipple.core.buffer.MatchData_Calls.setMatchData;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.fset;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.symbolFunction;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.window.WindowTree_Calls.deleteOtherWindows;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.file.io.VisitedFile;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.Windows;

/** Visits files one after another, so that what commands did in one has no effect in the next. */
public final class FreshVisits {
    /** What commands leave behind for later ones. Each file finds these as they were before the first. */
    private static final List<String> REMEMBERED = List.of(
            "prefix-arg",
            "current-prefix-arg",
            "last-command",
            "real-last-command",
            "this-command",
            "last-repeatable-command",
            "command-history",
            "unread-command-events",
            "overriding-terminal-local-map",
            "defining-kbd-macro",
            "last-kbd-macro",
            "kmacro-ring",
            "kmacro-counter",
            "kmacro-counter-format",
            "kill-ring",
            "kill-ring-yank-pointer",
            "killed-rectangle",
            "register-alist",
            "global-mark-ring",
            "search-ring",
            "regexp-search-ring",
            "query-replace-defaults",
            "query-replace-history",
            "minibuffer-history",
            "extended-command-history");

    private static final String SAVE = "basic-save-buffer";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Lazy<Windows> windows;
    private final Map<String, Object> atStart = new HashMap<>();
    private List<Buffer> buffersAtStart = List.of();
    private @Nullable Buffer edited;

    FreshVisits(Lisp lisp, Buffers buffers, Lazy<Windows> windows) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
    }

    /** Notes the state that each file starts from. Until the result is closed, the editor is unattended. */
    public Restore begin() {
        for (String variable : REMEMBERED) atStart.put(variable, lisp.value(variable));
        buffersAtStart = buffers.all();
        lisp.set("create-lockfiles", NIL);
        Symbol save = lisp.intern(SAVE);
        Object saving = symbolFunction(lisp, save);
        // A recorded macro often ends in C-x C-s, but whether the file is written is decided after the last action.
        fset(lisp, save, new JavaFunction(SAVE, arguments -> isEdited() ? NIL : lisp.funcall(saving, arguments)));
        lisp.setUnattended(true);
        return () -> {
            lisp.setUnattended(false);
            fset(lisp, save, saving);
        };
    }

    private boolean isEdited() {
        return Objects.requireNonNullElse(buffers.current().base(), buffers.current()) == edited;
    }

    /** Makes the file's buffer current, in its major mode and with point at its start. */
    public Buffer visit(String file) {
        atStart.forEach(lisp::set);
        Buffer buffer = buffers.resolve(findFileNoselect(lisp, file, true));
        edited = buffer;
        buffers.setCurrent(buffer);
        buffer.setPoint(buffer.begin());
        // Whether it may be written is known already, and showing a difference needs no such right.
        buffer.setLocal(EditPath.READ_ONLY, NIL);
        setMatchData(lisp, NIL);
        return buffer;
    }

    /** Drops the buffer, and those of other files that the actions visited. */
    public void leave() {
        if (windows.ifMade() != null) deleteOtherWindows(lisp);
        for (Buffer buffer : buffers.all()) {
            if (buffer != edited && (VisitedFile.nameOf(buffer) == null || buffersAtStart.contains(buffer))) continue;
            buffer.contents().setModified(false);
            if (!killBuffer(lisp, buffer)) buffers.discard(buffer);
        }
        edited = null;
    }
}
