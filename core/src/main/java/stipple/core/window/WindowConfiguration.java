package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toArray;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.declare.LispType;
import stipple.core.lisp.value.LispObject;

/** A frame's windows as they once were: the tree, the sizes, and what each showed. */
@LispType("window-configuration-p")
public final class WindowConfiguration implements LispObject {
    /** What a live window showed. */
    record View(
            Window.Visit visit, long hscroll, long minimumHscroll, Object dedicated, int leftMargin, int rightMargin) {}

    record Shape(
            Window window,
            int width,
            int height,
            double share,
            boolean sideBySide,
            Object combinationLimit,
            Object parameters,
            @Nullable View view,
            List<Shape> children) {
        static Shape of(Window window) {
            List<Shape> children = new ArrayList<>();
            for (Window child : window.children) children.add(of(child));
            View view = window.isLive()
                    ? new View(
                            Window.Visit.of(window),
                            window.hscroll(),
                            window.minimumHscroll(),
                            window.dedicated,
                            window.leftMargin,
                            window.rightMargin)
                    : null;
            Object parameters = NIL;
            for (Object entry : toArray(window.parameters)) parameters = cons(cons(car(entry), cdr(entry)), parameters);
            return new Shape(
                    window,
                    window.width,
                    window.height,
                    window.share,
                    window.sideBySide,
                    window.combinationLimit,
                    parameters,
                    view,
                    children);
        }

        boolean shows(Buffer buffer) {
            return view != null
                    ? view.visit.buffer() == buffer
                    : children.stream().anyMatch(child -> child.shows(buffer));
        }

        boolean looksLike(Shape other, boolean inSize) {
            if ((inSize && (width != other.width || height != other.height))
                    || children.size() != other.children.size()) return false;
            for (int i = 0; i < children.size(); i++)
                if (!children.get(i).looksLike(other.children.get(i), inSize)) return false;
            return view == null || (other.view != null && view.visit.buffer() == other.view.visit.buffer());
        }
    }

    final Frame frame;
    final Shape root;
    final Window selected;
    final Window selectedOrdinary;
    final Buffer current;

    /** The rows that the windows and the minibuffer had between them. */
    final int height;

    WindowConfiguration(Frame frame, Window selected, Buffer current, int minibufferHeight) {
        height = frame.root.height + minibufferHeight;
        this.frame = frame;
        this.selected = selected;
        this.current = current;
        selectedOrdinary = frame.selected;
        root = Shape.of(frame.root);
    }

    /** Whether its windows differ from those, other than in sizes that a change of the room for them may explain. */
    public boolean isRearrangedFrom(WindowConfiguration earlier) {
        boolean sameRoom = root.width() == earlier.root.width() && root.height() == earlier.root.height();
        return !root.looksLike(earlier.root, sameRoom);
    }

    /** Whether any of its windows shows the buffer. */
    public boolean shows(Buffer buffer) {
        return root.shows(buffer);
    }

    @Override
    public String typeName() {
        return "window-configuration";
    }

    @Override
    public String describe() {
        return typeName();
    }
}
