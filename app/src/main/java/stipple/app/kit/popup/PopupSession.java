package stipple.app.kit.popup;

import static stipple.core.lisp.value.Values.NIL;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Marker;
import stipple.core.window.Window;

/** One showing of the pop-up: the text that is being completed, its source, and what is selected. */
final class PopupSession {
    final Window window;
    final Marker start;
    final Marker end;
    final Object table;
    final Object predicate;
    final Object properties;
    final PopupPane pane = new PopupPane();
    final Map<Integer, PopupPane.Entry> entries = new HashMap<>();
    final List<Runnable> endings = new ArrayList<>();
    Candidates found = new Candidates(List.of(), 0, NIL, NIL);
    /** The text before point that {@link #found} is for. */
    @Nullable
    String typed;

    int selected;

    PopupSession(Window window, Marker start, Marker end, Object table, Object predicate, Object properties) {
        this.window = window;
        this.start = start;
        this.end = end;
        this.table = table;
        this.predicate = predicate;
        this.properties = properties;
    }
}
