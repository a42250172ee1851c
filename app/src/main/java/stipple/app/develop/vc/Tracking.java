package stipple.app.develop.vc;

import static stipple.app.develop.vc.Repositories_Calls.vcRefreshState;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.display.ModeLines_Calls.forceModeLineUpdate;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.loop.EventPlaces_Calls.eventStart;
import static stipple.core.window.WindowSelection_Calls.selectWindow;
import static stipple.tty.menu.MenuCommands_Calls.popupMenu;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import stipple.app.develop.vc.backend.Backend;
import stipple.app.develop.vc.backend.Backend.Head;
import stipple.app.develop.vc.backend.FileState;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.Rope;

/** Keeps what is known of each visited file, and its mode line, in step with the repository. */
@Feature("vc-hooks")
final class Tracking {
    /** What the mode line shows of version control. */
    @Defvar(local = true, permanent = true)
    static final String MODE = "vc-mode";

    /** Non-nil shows the state and the branch in the mode line, after the name of the system. */
    @Defvar("t")
    static final String DISPLAY_STATUS = "vc-display-status";

    /** Non-nil marks a file as resolved when it is saved without the last of its conflicts. */
    @Defvar("t")
    static final String RESOLVES = "vc-git-resolve-conflicts";

    /** The mode line of a file that has no changes. */
    @Defface("((t))")
    static final String UP_TO_DATE = "vc-up-to-date-state";

    /** The mode line of a file that has changes. */
    @Defface("((t))")
    static final String EDITED = "vc-edited-state";

    /** The mode line of a file that has conflicts. */
    @Defface("((t :weight bold))")
    static final String CONFLICT = "vc-conflict-state";

    private static final String CLICKS =
            "(keymap (mode-line keymap (down-mouse-1 . ignore) (mouse-1 . vc-mode-line-menu)))";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Jobs jobs;
    private final HunkMarks marks;
    private final Deque<Buffer> waiting = new ArrayDeque<>();
    private boolean isAsking;

    /** What was found about a file. Its hunks are changes of the base. */
    record Standing(FileState state, Head head, byte @Nullable [] base) {}

    private static final class Tracked {
        @Nullable
        Fileset file;

        @Nullable
        Standing standing;

        boolean hadMarkers;
    }

    Tracking(Lisp lisp, Buffers buffers, Jobs jobs, HunkMarks marks) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.jobs = jobs;
        this.marks = marks;
    }

    private static Tracked tracked(Buffer buffer) {
        return buffer.attachment(Tracked.class, unused -> new Tracked());
    }

    /** The last answer for a buffer, unless a newer one is on its way. */
    static @Nullable Standing known(Buffer buffer) {
        return tracked(buffer).standing;
    }

    static boolean isFollowed(Buffer buffer) {
        return tracked(buffer).file != null;
    }

    /** Asks about the buffer's file in the background. Buffers take turns, so that visiting many starts few programs. */
    void follow(Buffer buffer, @Nullable Fileset file) {
        Tracked tracked = tracked(buffer);
        if (file == null && tracked.file == null) return;
        tracked.file = file;
        tracked.standing = null;
        if (file == null) {
            show(buffer, null);
            return;
        }
        try (Restore current = buffers.select(buffer)) {
            Symbol refresh = lisp.intern("vc-after-save");
            lisp.put(refresh, "permanent-local-hook", T);
            addHook(lisp, lisp.intern("after-save-hook"), refresh, NIL, true);
            addHook(lisp, lisp.intern("after-revert-hook"), refresh, NIL, true);
        }
        waiting.remove(buffer);
        if (buffer == buffers.current()) waiting.addFirst(buffer);
        else waiting.addLast(buffer);
        askNext();
    }

    /** Find out the state of this buffer's file again, now that it was saved or read anew. */
    @Defun
    void vcAfterSave() {
        vcRefreshState(lisp);
    }

    /** Offer the Version Control menu for the window whose mode line EVENT clicked. */
    @Command("e")
    void vcModeLineMenu(Object event) {
        selectWindow(lisp, car(eventStart(lisp, event)));
        popupMenu(lisp, lisp.value("vc-menu-map"), event);
    }

    private void askNext() {
        while (!isAsking && !waiting.isEmpty()) {
            Buffer buffer = waiting.remove();
            Fileset file = buffer.isLive() ? tracked(buffer).file : null;
            if (file != null) ask(buffer, file);
        }
    }

    private void ask(Buffer buffer, Fileset file) {
        Tracked tracked = tracked(buffer);
        String path = file.paths().get(0);
        boolean wantsBase = marks.suits(buffer);
        boolean resolved = tracked.hadMarkers && lisp.isTrue(RESOLVES) && !buffer.isModified() && !hasMarkers(buffer);
        isAsking = true;
        jobs.quietly(file.repository(), backend -> standing(backend, path, resolved, wantsBase), answer -> {
            isAsking = false;
            try {
                if (!buffer.isLive() || waiting.contains(buffer) || !file.equals(tracked.file)) return;
                tracked.standing = answer.orElse(null);
                tracked.hadMarkers = answer.filter(found -> found.state() == FileState.CONFLICT)
                                .isPresent()
                        && hasMarkers(buffer);
                show(buffer, tracked.standing);
            } finally {
                askNext();
            }
        });
    }

    private static Standing standing(Backend backend, String path, boolean resolved, boolean wantsBase) {
        FileState state = backend.state(path);
        if (resolved && state == FileState.CONFLICT && backend.markResolvedUnasked(path)) state = backend.state(path);
        if (!state.isRegistered()) return new Standing(state, new Head(null, ""), null);
        return new Standing(
                state, backend.head(), wantsBase && state != FileState.CONFLICT ? backend.hunkBase(path) : null);
    }

    static boolean hasMarkers(Buffer buffer) {
        Rope text = buffer.rope();
        for (long at = 0; at + 8 <= text.length(); at = text.lineEnd(at) + 1)
            if (text.slice(at, at + 8).toString().equals("<<<<<<< ")) return true;
        return false;
    }

    private void show(Buffer buffer, @Nullable Standing standing) {
        Fileset file = tracked(buffer).file;
        buffer.setLocal(
                MODE,
                file == null || standing == null || !standing.state().isRegistered()
                        ? NIL
                        : indicator(file.repository().system(), standing));
        marks.setBase(buffer, standing == null ? null : standing.base());
        forceModeLineUpdate(lisp, T);
    }

    private Object indicator(VcSystem system, Standing standing) {
        FileState state = standing.state();
        String status =
                lisp.isTrue(DISPLAY_STATUS) ? state.sign() + standing.head().label() : "";
        String face = state == FileState.CONFLICT ? CONFLICT : state.isChange() ? EDITED : UP_TO_DATE;

        return propertize(
                lisp,
                LispString.of(" " + system.lispName + status),
                lisp.intern("face"),
                lisp.intern(face),
                lisp.intern("local-map"),
                lisp.read(CLICKS),
                lisp.intern("help-echo"),
                LispString.of("This file is " + state.lispName() + "; click for the menu"));
    }
}
