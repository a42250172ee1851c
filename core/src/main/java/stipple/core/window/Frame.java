package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.LispType;
import stipple.core.lisp.value.LispObject;

/** One arrangement of windows. Its terminal shows one frame at a time, and the frames of a terminal share a minibuffer window. */
@LispType("framep")
public final class Frame implements LispObject {
    final Screen screen;

    String name;
    Window root;
    /** The ordinary window that is selected in it, or was last. */
    Window selected;

    Object parameters = NIL;
    boolean live = true;

    /** Its windows, and the selected one, when changes were last reported. */
    List<Window> oldWindows = List.of();

    @Nullable
    Window oldSelected;

    boolean stateChanged;
    private long reportedChanges;

    Frame(Windows windows, Screen screen) {
        this.screen = screen;
        name = windows.newFrameName();
        root = windows.newWindow(this);
        selected = root;
    }

    /** Whether the change hooks may have something to report. It must be the selected frame. */
    public boolean hasNews(Windows windows) {
        return stateChanged || reportedChanges != windows.changeCount() || oldSelected != windows.selected();
    }

    /** Remembers what it is like now, for the change hooks to compare with. It must be the selected frame. */
    public void noteReported(Windows windows) {
        oldWindows = windows();
        for (Window window : oldWindows) window.noteReported();
        oldSelected = windows.selected();
        stateChanged = false;
        reportedChanges = windows.changeCount();
        screen.reported = this;
    }

    public String name() {
        return name;
    }

    public Screen screen() {
        return screen;
    }

    public boolean isLive() {
        return live;
    }

    int columns() {
        return screen.columns;
    }

    /** Counting the menu bar and the minibuffer window. */
    int rows() {
        return screen.rows;
    }

    Window minibufferWindow() {
        return screen.minibufferWindow;
    }

    public @Nullable Window windowAt(int column, int row) {
        for (Window window : windows()) if (window.contains(column, row)) return window;
        return minibufferWindow().contains(column, row) ? minibufferWindow() : null;
    }

    Object parameter(String key) {
        return Window.valueIn(parameters, key);
    }

    /** The smallest window that holds all those that are not side windows. */
    Window mainWindow() {
        Window main = root;
        while (true) {
            List<Window> ordinary = new ArrayList<>();
            for (Window child : main.children) if (child.holdsOrdinary()) ordinary.add(child);
            if (ordinary.size() != 1) return main;
            main = ordinary.get(0);
        }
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
