package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.list;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Restore;

/** Saving the arrangement of windows, and bringing it back. */
public final class WindowConfigurations {
    /** Entries (PARAMETER . HOW) for the window parameters that configurations and states keep. HOW is t, or writable if the value can be read back from a file. */
    @Defvar("((window-slot . writable) (window-side . writable) (clone-of . t))")
    static final String PERSISTENT_PARAMETERS = "window-persistent-parameters";

    private final Buffers buffers;
    private final Windows windows;
    private final Lisp lisp;

    WindowConfigurations(Buffers buffers, Windows windows, Lisp lisp) {
        this.buffers = buffers;
        this.windows = windows;
        this.lisp = lisp;
    }

    /** Return a record of FRAME's windows, for set-window-configuration. Point in the current buffer is left out. */
    @Defun
    @Primitive
    public WindowConfiguration currentWindowConfiguration(@Opt Object frame) {
        Frame saved = windows.frameOf(frame);
        return new WindowConfiguration(
                saved,
                saved == windows.frame() ? windows.selected() : saved.selected,
                buffers.current(),
                saved.minibufferWindow().height);
    }

    /** As save-window-excursion: closing the result brings back the windows as they are now. */
    public Restore save() {
        WindowConfiguration saved = currentWindowConfiguration(NIL);
        return () -> setWindowConfiguration(saved, false, NIL);
    }

    /** Replaces all the windows of the selected frame by a new one that shows the buffer, and selects that. */
    public Window startAfresh(Buffer buffer) {
        Frame frame = windows.frame();
        windows.select(frame.minibufferWindow(), false);
        windows.leaveAll(frame.windows());
        Window fresh = windows.newWindow(frame);
        fresh.width = frame.root.width;
        fresh.height = frame.root.height;
        frame.root.die();
        frame.root = fresh;
        windows.setBuffer(fresh, buffer);
        windows.arrange(WindowSizes.Side.ALL);
        windows.select(fresh, true);
        return fresh;
    }

    /** Run BODY, then bring back the windows as they were. */
    @Defmacro(properties = "lisp-indent-function 0")
    Object saveWindowExcursion(Object... body) {
        return UndoingForms.around(
                lisp, list(lisp.intern("current-window-configuration")), body, "set-window-configuration");
    }

    /** Bring back the windows, the selected window and the current buffer of CONFIGURATION. With KEEP-FRAME, the selected frame stays so. Return t if its frame lives. */
    @Defun
    @Primitive
    public boolean setWindowConfiguration(
            WindowConfiguration configuration, @Opt boolean keepFrame, Object unusedKeepMinibuffer) {
        Frame frame = configuration.frame;
        if (!frame.live) return false;
        Window staying = keepFrame && frame != windows.frame() ? windows.selected() : null;
        Frame stayingFrame = windows.frame();
        Window target = configuration.selected;
        Buffer current = configuration.current;
        long keptPoint = target.shows(current) ? target.point() : current.point();
        // With the minibuffer window selected for the moment, every other window holds its own point.
        windows.select(frame.minibufferWindow(), false);
        windows.leaveAll(frame.windows());
        boolean sameScreen =
                frame == windows.frame() && configuration.height == frame.root.height + frame.minibufferWindow().height;
        frame.root.die();
        frame.root = rebuild(configuration.root, null);
        frame.selected = configuration.selectedOrdinary;
        // A taller minibuffer borrows from the last window alone, which gets its rows back.
        if (sameScreen) windows.arrange(WindowSizes.Side.LAST);
        else windows.showFrame(frame);
        windows.select(target, false);
        if (current.isLive()) {
            if (target.shows(current)) target.setPoint(keptPoint);
            buffers.setCurrent(current);
        }
        if (staying != null) {
            windows.showFrame(stayingFrame);
            windows.select(staying, false);
        }
        return true;
    }

    /** Return t if OBJECT is a window configuration. */
    @Defun
    static boolean windowConfigurationP(Object object) {
        return object instanceof WindowConfiguration;
    }

    /** Return the frame that CONFIGURATION was made of. */
    @Defun
    static Frame windowConfigurationFrame(WindowConfiguration configuration) {
        return configuration.frame;
    }

    /** Return t if FIRST and SECOND have windows of the same sizes on the same buffers. */
    @Defun({"compare-window-configurations", "window-configuration-equal-p"})
    static boolean compareWindowConfigurations(WindowConfiguration first, WindowConfiguration second) {
        return first.frame == second.frame && first.root.looksLike(second.root, true);
    }

    private Window rebuild(WindowConfiguration.Shape shape, @Nullable Window parent) {
        Window window = shape.window();
        window.parent = parent;
        window.width = shape.width();
        window.height = shape.height();
        window.share = shape.share();
        window.sideBySide = shape.sideBySide();
        window.combinationLimit = shape.combinationLimit();
        for (Object rest = lisp.value(PERSISTENT_PARAMETERS); rest instanceof Cons cell; rest = cell.cdr) {
            if (!(cell.car instanceof Cons entry) || entry.cdr == NIL) continue;
            Object saved = cdr(assq(entry.car, shape.parameters()));
            if (saved != window.parameter(entry.car)) window.setParameter(entry.car, saved);
        }
        for (WindowConfiguration.Shape child : shape.children()) window.children.add(rebuild(child, window));
        WindowConfiguration.View view = shape.view();
        if (view == null) return window;
        Window.Visit visit = view.visit();
        if (visit.buffer().isLive()) {
            window.show(visit.buffer(), visit.start().position(), visit.point().position());
            if (view.minimumHscroll() > 0) window.setHscroll(view.minimumHscroll(), true);
            window.setAutomaticHscroll(view.hscroll());
            window.dedicated = view.dedicated();
            window.leftMargin = view.leftMargin();
            window.rightMargin = view.rightMargin();
        } else {
            window.dedicated = NIL;
            windows.setBuffer(window, buffers.other(visit.buffer()));
        }
        return window;
    }
}
