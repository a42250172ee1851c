package stipple.core.window;

import static stipple.core.lisp.Values.NIL;

import java.util.ArrayList;
import java.util.List;
import stipple.core.declare.LispType;
import stipple.core.lisp.LispObject;

/** One arrangement of windows. The terminal shows one frame at a time, and all share the minibuffer window. */
@LispType("framep")
public final class Frame implements LispObject {
    String name;
    Window root;
    /** The ordinary window that is selected in it, or was last. */
    Window selected;

    Object parameters = NIL;
    boolean live = true;

    Frame(Windows windows, String name) {
        this.name = name;
        root = windows.newWindow(this);
        selected = root;
    }

    public String name() {
        return name;
    }

    /** The live windows from the top left, without the minibuffer window. */
    public List<Window> windows() {
        List<Window> leaves = new ArrayList<>();
        root.collectLeaves(leaves);
        return leaves;
    }

    @Override
    public String typeName() {
        return "frame";
    }

    @Override
    public String describe() {
        return (live ? "frame " : "dead frame ") + name;
    }
}
