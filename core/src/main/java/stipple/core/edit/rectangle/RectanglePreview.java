package stipple.core.edit.rectangle;

import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Texts.repeat;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.Minibuffers_Calls.minibufferContents;
import static stipple.core.minibuffer.Minibuffers_Calls.minibufferp;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.declare.Defface;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.loop.Keyboard;

/** Shows in each row of a rectangle the text that is being typed for it in the minibuffer. */
final class RectanglePreview implements AutoCloseable {
    /** Non-nil shows the effect of C-x r t while its text is typed. */
    @Defvar("t")
    static final String ENABLED = "rectangle-preview";

    /** The text that C-x r t is about to insert. */
    @Defface("((t :inherit region))")
    static final String FACE = "rectangle-preview";

    private final Lisp lisp;

    private final Buffer target;
    private final List<PreviewRow> rows = new ArrayList<>();
    private final List<Overlay> overlays = new ArrayList<>();
    private final JavaFunction refresh = JavaFunction.running("rectangle-preview", this::refresh);

    /** What the text would replace in one row, and how many spaces would come before it. */
    private record PreviewRow(long from, long to, long padding) {}

    RectanglePreview(
            Lisp lisp,
            RectangleShape shape,
            boolean replaces,
            Caret caret,
            LineColumns lineColumns,
            RectangleCorners corners,
            int height) {
        this.lisp = lisp;
        target = caret.buffer();
        if (!lisp.isTrue(ENABLED) || lisp.isTrue(Keyboard.EXECUTING_MACRO)) return;

        RectangleShape visible = new RectangleShape(
                Math.max(shape.top(), target.lineStart(caret.point(), -height)),
                Math.min(shape.bottom(), target.lineStart(caret.point(), height)),
                shape.left(),
                shape.right());
        corners.forEachRow(visible, () -> {
            long padding = Math.max(0, shape.left() - lineColumns.moveToColumn(shape.left()));
            long from = caret.point();
            if (replaces) lineColumns.moveToColumn(shape.right());
            rows.add(new PreviewRow(from, caret.point(), padding));
        });
        addHook(lisp, lisp.intern("post-command-hook"), refresh);
    }

    private void refresh() {
        if (!minibufferp(lisp)) return;
        clear();
        String typed = toText(minibufferContents(lisp));
        Object fallback = car(lisp.value(RectangleCommands.HISTORY));
        LispString text = propertize(
                lisp, typed.isEmpty() && fallback != NIL ? fallback : typed, lisp.intern("face"), lisp.intern(FACE));
        for (PreviewRow row : rows) {
            Overlay overlay = target.overlays().add(row.from(), row.to());
            LispString shown = LispString.concat(LispString.of(repeat(" ", row.padding())), text);
            overlays.add(overlay.put(lisp.intern(row.from() == row.to() ? "after-string" : "display"), shown));
        }
    }

    private void clear() {
        overlays.forEach(Overlay::delete);
        overlays.clear();
    }

    @Override
    public void close() {
        clear();
        removeHook(lisp, lisp.intern("post-command-hook"), refresh);
    }
}
