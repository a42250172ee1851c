package stipple.core.display;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBuffer;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;

import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.CharProperties;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.window.Screens;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Each window's layout. */
public final class Layouts {
    /** Non-nil highlights the region in every window, and nil only in the selected one. */
    @Defvar
    static final String HIGHLIGHT_NONSELECTED = "highlight-nonselected-windows";

    private final Lisp lisp;
    private final Windows windows;
    private final Faces faces;
    private final Screens screens;
    private final CharProperties properties;
    private final StringLayout strings;
    private final Map<Window, TextLayout> byWindow = new HashMap<>();

    Layouts(Lisp lisp, Windows windows, Faces faces, Screens screens, CharProperties properties, StringLayout strings) {
        this.lisp = lisp;
        this.windows = windows;
        this.faces = faces;
        this.screens = screens;
        this.properties = properties;
        this.strings = strings;
    }

    /** The layout of the window's buffer as things are now. */
    public TextLayout of(Window window) {
        return of(window, window.buffer());
    }

    /** The layout that the buffer would have in the window. */
    public TextLayout of(Window window, Buffer buffer) {
        int gutter = window.shows(buffer) ? LineNumbers.gutterWidth(window) : 0;
        LayoutSettings settings = LayoutSettings.of(window, buffer, Math.max(1, window.bodyWidth() - gutter), faces);
        TextLayout layout = byWindow.get(window);
        if (layout == null || layout.buffer() != buffer) {
            if (layout != null) layout.close();
            dropDead();
            layout = new TextLayout(lisp, faces, properties, strings, window, buffer, settings);
            byWindow.put(window, layout);
        }
        if (showsRegion(window, buffer)) {
            long mark = buffer.mark().position();
            layout.update(settings, gutter, Math.min(mark, window.point()), Math.max(mark, window.point()));
        } else {
            layout.update(settings, gutter, 0, 0);
        }
        return layout;
    }

    /**
     * Have the window OBJECT, the windows of the buffer OBJECT, or by default all windows laid out anew, as is needed
     * after changing in place a string that they show. Return t if there is such a window.
     */
    @Defun
    boolean forceWindowUpdate(@Opt Object object) {
        Object wanted = object instanceof LispString ? toLisp(getBuffer(lisp, object)) : object;
        boolean found = object == NIL || (wanted instanceof Window window && window.isLive());
        if (wanted instanceof Buffer buffer) for (Window window : windows.all()) found |= window.shows(buffer);
        if (found) faces.changed();
        return found;
    }

    /** Lets go of the layouts of deleted windows. */
    void dropDead() {
        for (Iterator<TextLayout> each = byWindow.values().iterator(); each.hasNext(); ) {
            TextLayout layout = each.next();
            if (layout.window().isLive()) continue;
            layout.close();
            each.remove();
        }
    }

    private boolean showsRegion(Window window, Buffer buffer) {
        return buffer.isTrue("mark-active")
                && buffer.isTrue("transient-mark-mode")
                && buffer.mark().isSet()
                && window.shows(buffer)
                && !buffer.isTrue("rectangle-mark-mode")
                && ((!screens.isVisiting() && (window.isSelected() || window == windows.selectedOrdinary()))
                        || buffer.isTrue(HIGHLIGHT_NONSELECTED));
    }
}
