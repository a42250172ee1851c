package stipple.app.develop.vc;

import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.loop.Timers_Calls.runWithIdleTimer;
import static stipple.core.window.WindowGeometry_Calls.setWindowMargins;
import static stipple.core.window.WindowGeometry_Calls.windowMargins;
import static stipple.core.window.WindowSelection_Calls.getBufferWindowList;

import com.github.difflib.algorithm.Change;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.ChangeListener;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Defface;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.loop.EventQueue;
import stipple.core.os.HelperThreads;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.window.Window;

/** Marks in the left margin the lines that differ from what the repository has. */
@Feature("vc-hooks")
final class HunkMarks {
    /** The size in bytes above which a file's changed lines are not marked. */
    @Defvar("2000000")
    static final String SIZE_LIMIT = "vc-hunk-size-limit";

    /** The mark of a line that was added. */
    @Defface("((((class color)) :foreground \"green\"))")
    static final String ADDED = "vc-hunk-added";

    /** The mark of a line that was changed. */
    @Defface("((((class color)) :foreground \"yellow\"))")
    static final String CHANGED = "vc-hunk-changed";

    /** The mark of the line after some that were deleted. */
    @Defface("((((class color)) :foreground \"red\"))")
    static final String DELETED = "vc-hunk-deleted";

    private static final double IDLE_SECONDS = 0.3;
    private static final int MOST_MARKS = 5000;
    private static final String MARGIN = "left-margin-width";

    private final Lisp lisp;
    private final EventQueue queue;
    private final Repositories repositories;

    private final class Marked implements ChangeListener {
        final Buffer buffer;
        final List<Overlay> overlays = new ArrayList<>();
        byte @Nullable [] base;
        boolean isDue;
        boolean madeMargin;

        Marked(Buffer buffer) {
            this.buffer = buffer;
            buffer.contents().addListener(this);
        }

        @Override
        public void textChanged(long from, long oldEnd, long newEnd) {
            if (base == null || isDue) return;
            isDue = true;
            // No Lisp may run in the middle of an edit.
            queue.post(() -> runWithIdleTimer(
                    lisp, IDLE_SECONDS, NIL, JavaFunction.running("vc-mark-hunks", () -> update(this))));
        }
    }

    HunkMarks(Lisp lisp, EventQueue queue, Repositories repositories) {
        this.lisp = lisp;
        this.queue = queue;
        this.repositories = repositories;
    }

    /** Toggle marking the changed lines of files under version control in the left margin. */
    @MinorMode(global = true, on = true)
    void vcHunkMarksMode(boolean on) {
        repositories.refreshAll();
    }

    boolean suits(Buffer buffer) {
        return lisp.isTrue("vc-hunk-marks-mode")
                && buffer.rope().byteLength() <= lisp.longValue(SIZE_LIMIT)
                && FileHunks.suits(buffer);
    }

    /** Null takes the marks away. */
    void setBase(Buffer buffer, byte @Nullable [] base) {
        if (base == null && buffer.existingAttachment(Marked.class) == null) return;
        Marked marked = buffer.attachment(Marked.class, Marked::new);
        marked.base = base;
        update(marked);
    }

    private void update(Marked marked) {
        marked.isDue = false;
        Buffer buffer = marked.buffer;
        byte[] base = marked.base;
        if (!buffer.isLive()) return;
        if (base == null || !suits(buffer)) {
            draw(marked, List.of());
            if (marked.madeMargin && buffer.value(MARGIN).equals(1L)) setMargin(marked, 0);
            return;
        }
        Rope text = buffer.rope();
        Coding coding = FileHunks.codingOf(buffer);
        long tick = buffer.contents().charsTick();
        if (lisp.host().batch()) draw(marked, new FileHunks(base, coding, text).changes());
        else
            HelperThreads.tryStart("changed lines", () -> {
                List<Change> changes = new FileHunks(base, coding, text).changes();
                queue.post(() -> {
                    if (buffer.isLive()
                            && marked.base == base
                            && buffer.contents().charsTick() == tick) draw(marked, changes);
                });
            });
    }

    private void draw(Marked marked, List<Change> changes) {
        marked.overlays.forEach(Overlay::delete);
        marked.overlays.clear();
        Rope text = marked.buffer.rope();
        for (Change change : changes) {
            boolean deleted = change.startRevised == change.endRevised;
            Object sign = deleted
                    ? sign("-", DELETED)
                    : change.startOriginal == change.endOriginal ? sign("+", ADDED) : sign("!", CHANGED);
            int end = deleted ? change.startRevised + 1 : change.endRevised;
            for (int line = change.startRevised; line < end && marked.overlays.size() < MOST_MARKS; line++) {
                long start = FileHunks.position(text, line);
                marked.overlays.add(marked.buffer.overlays().add(start, start).put(lisp.intern("before-string"), sign));
            }
        }
        // The margin then stays, so that the text does not jump to and fro.
        if (!changes.isEmpty() && !(marked.buffer.value(MARGIN) instanceof Long width && width > 0))
            setMargin(marked, 1);
    }

    private Object sign(String text, String face) {
        LispString shown = propertize(lisp, LispString.of(text), lisp.intern("face"), lisp.intern(face));
        return propertize(
                lisp,
                LispString.of(" "),
                lisp.intern("display"),
                list(list(lisp.intern("margin"), lisp.intern("left-margin")), shown));
    }

    private void setMargin(Marked marked, long width) {
        marked.madeMargin = width > 0;
        marked.buffer.setLocal(MARGIN, width);
        for (Window window : getBufferWindowList(lisp, marked.buffer, NIL, T))
            setWindowMargins(lisp, window, width, cdr(windowMargins(lisp, window)));
    }
}
