package stipple.app.develop.compare.ediff;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.buffer.primitives.BufferState_Calls.bufferDisableUndo;
import static stipple.core.keymap.ActiveKeymaps_Calls.useLocalMap;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.WindowConfigurations_Calls.currentWindowConfiguration;
import static stipple.core.window.WindowConfigurations_Calls.setWindowConfiguration;

import java.util.ArrayList;
import java.util.List;
import stipple.app.kit.diff.Comparisons;
import stipple.app.kit.diff.Refinement.Piece;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.MajorModes;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Adapter;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** Starts, finds and ends sessions. */
@Feature("ediff")
@Adapter
public final class EdiffSessions implements Comparisons {
    /** How the windows of a comparison are split: `split-window-horizontally' puts them side by side. */
    @Defvar("split-window-vertically")
    static final String SPLIT = "ediff-split-window-function";

    /** As `ediff-split-window-function', for A and B in a merge. */
    @Defvar("split-window-horizontally")
    static final String MERGE_SPLIT = "ediff-merge-split-window-function";

    /** Non-nil makes a merge start by skipping the differences that only one side has made. */
    @Defvar
    static final String CLASHES_ONLY = "ediff-show-clashes-only";

    /** Non-nil makes a session start by skipping differences in white space alone. */
    @Defvar
    static final String IGNORE_SIMILAR = "ediff-ignore-similar-regions";

    /** Run before a session lays out its windows. */
    @Defvar
    static final String BEFORE_SETUP_HOOK = "ediff-before-setup-hook";

    /** Run in the control panel when a session has started. */
    @Defvar
    static final String STARTUP_HOOK = "ediff-startup-hook";

    /** Run in the control panel when a session has ended. */
    @Defvar
    static final String QUIT_HOOK = "ediff-quit-hook";

    /** In a control panel, the buffer of text A. */
    @Defvar(local = true)
    static final String BUFFER_A = "ediff-buffer-A";

    /** In a control panel, the buffer of text B. */
    @Defvar(local = true)
    static final String BUFFER_B = "ediff-buffer-B";

    /** In a control panel, the buffer of text C or of the merge. */
    @Defvar(local = true)
    static final String BUFFER_C = "ediff-buffer-C";

    private final Lisp lisp;
    private final Buffers buffers;
    private final SessionView view;
    private final Merging merging;
    private final List<Session> sessions = new ArrayList<>();

    EdiffSessions(Lisp lisp, Buffers buffers, SessionView view, Merging merging) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.view = view;
        this.merging = merging;
    }

    @Override
    public void compare(Buffer a, Buffer b, Runnable atQuit) {
        compare(List.of(Session.whole(a), Session.whole(b)), false, NIL).atQuit = atQuit;
    }

    /** Starts a merge whose differences are known: each has a place in A, in B, in the merge and perhaps in the ancestor. */
    public void resolve(List<List<Piece>> places, Runnable atQuit) {
        Session session = create(true);
        places.forEach(session::add);
        session.atQuit = atQuit;
        session.current = 0;
        start(
                session,
                places.get(0).stream()
                        .map(place -> Session.whole(place.buffer()))
                        .toList(),
                NIL);
    }

    Session compare(List<Piece> texts, boolean byWords, Object hooks) {
        Session session = create(false);
        session.byWords = byWords;
        session.compare(texts).forEach(session::add);
        return start(session, texts, hooks);
    }

    /** Merges A, B and perhaps their ancestor into a new buffer. */
    Session merge(List<Buffer> sources, Object hooks) {
        Buffer result = buffers.generate("*ediff-merge*");
        Buffer a = sources.get(Session.A);
        try (Restore current = buffers.select(result)) {
            lisp.set(Buffers.DEFAULT_DIRECTORY, a.value(Buffers.DEFAULT_DIRECTORY));
            lisp.funcall(a.value(MajorModes.MAJOR_MODE));
            lisp.set(EditPath.READ_ONLY, false);
            lisp.setLocal("buffer-file-coding-system", a.value("buffer-file-coding-system"));
            lisp.setLocal("buffer-offer-save", true);
        }
        List<Piece> texts = new ArrayList<>(sources.stream().map(Session::whole).toList());
        Session session = create(true);
        merging.draft(session, texts, result);
        result.setLocal("buffer-undo-list", NIL);
        texts.add(Session.C, Session.whole(result));
        return start(session, texts, hooks);
    }

    private Session create(boolean merges) {
        Session session = new Session(buffers.generate("*Ediff Control Panel*"), merges);
        session.sideBySide =
                symbolName(lisp.value(merges ? MERGE_SPLIT : SPLIT)).matches("split-window-(horizontally|right)");
        session.skipsSettled = merges && lisp.isTrue(CLASHES_ONLY);
        session.skipsBlanks = lisp.isTrue(IGNORE_SIMILAR);
        return session;
    }

    private Session start(Session session, List<Piece> texts, Object hooks) {
        for (Piece text : texts) session.texts.add(Session.overlay(text));
        lisp.runHook(BEFORE_SETUP_HOOK);
        session.before = currentWindowConfiguration(lisp);
        sessions.add(session);
        try (Restore current = buffers.select(session.control)) {
            EdiffMode_Calls.ediffMode(lisp);
            bufferDisableUndo(lisp);
            lisp.set(EditPath.READ_ONLY, true);
            if (texts.size() > 2)
                useLocalMap(lisp, lisp.value(session.merges ? EdiffMode.MERGE_MAP : EdiffMode.THREE_MAP));
            for (int side = 0; side < Math.min(3, texts.size()); side++)
                lisp.setLocal(List.of(BUFFER_A, BUFFER_B, BUFFER_C).get(side), session.buffer(side));
            addHook(
                    lisp,
                    lisp.intern("kill-buffer-hook"),
                    JavaFunction.running("ediff-forget", () -> forget(session)),
                    NIL,
                    true);
        }
        view.show(session);
        for (Object hook : toList(hooks)) lisp.funcall(hook);
        lisp.runHook(STARTUP_HOOK);
        return session;
    }

    /** The newest session that the current buffer takes part in. */
    Session current() {
        Buffer buffer = buffers.current();
        for (int i = sessions.size() - 1; i >= 0; i--) {
            Session session = sessions.get(i);
            if (session.control == buffer || session.texts.stream().anyMatch(text -> text.buffer() == buffer))
                return session;
        }
        throw LispError.userError("This buffer is in no Ediff session");
    }

    private void forget(Session session) {
        sessions.remove(session);
        session.forgetDifferences();
        session.texts.forEach(Overlay::delete);
    }

    void suspend(Session session) {
        session.windows.clear();
        if (session.before != null) setWindowConfiguration(lisp, session.before);
    }

    void quit(Session session) {
        session.finishing.run();
        Buffer result = session.merges ? session.texts.get(Session.C).buffer() : null;
        suspend(session);
        forget(session);
        try (Restore current = buffers.select(session.control)) {
            lisp.runHook(QUIT_HOOK);
        }
        killBuffer(lisp, session.control);
        if (result != null && result.isLive()) switchToBuffer(lisp, result);
        session.atQuit.run();
    }
}
