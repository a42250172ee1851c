package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.WindowStates_Calls.windowStateGet;
import static stipple.core.window.WindowStates_Calls.windowStatePut;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Frames: making and selecting them, and their parameters. */
final class FrameFunctions {
    /** The window system that frames use; always nil, for a terminal. */
    @Defvar
    static final String WINDOW_SYSTEM = "window-system";

    /** Functions run before a frame is made. */
    @Defvar
    static final String BEFORE_MAKE_FRAME_HOOK = "before-make-frame-hook";

    /** Functions called with a frame after it has been deleted. */
    @Defvar
    static final String AFTER_DELETE_FRAME_FUNCTIONS = "after-delete-frame-functions";

    /** Functions called with each new frame. */
    @Defvar
    static final String AFTER_MAKE_FRAME_FUNCTIONS = "after-make-frame-functions";

    /** Functions called with a frame before it is deleted. */
    @Defvar
    static final String DELETE_FRAME_FUNCTIONS = "delete-frame-functions";

    /** Parameters that each new frame gets. */
    @Defvar
    static final String DEFAULT_FRAME_ALIST = "default-frame-alist";

    private final Lisp lisp;
    private final Windows windows;
    private final FrameArguments arguments;
    private final Prompts prompts;
    private final Lazy<FrameColors> colors;

    FrameFunctions(Lisp lisp, Windows windows, FrameArguments arguments, Prompts prompts, Lazy<FrameColors> colors) {
        this.lisp = lisp;
        this.windows = windows;
        this.arguments = arguments;
        this.prompts = prompts;
        this.colors = colors;
    }

    /** Return t if OBJECT is a frame, even a deleted one. */
    @Defun
    static boolean framep(Object object) {
        return object instanceof Frame;
    }

    /** Return t if OBJECT is a frame that has not been deleted. */
    @Defun({"frame-live-p", "frame-visible-p"})
    static boolean frameLiveP(Object object) {
        return object instanceof Frame frame && frame.live;
    }

    /** Return the selected frame. */
    @Defun
    Frame selectedFrame() {
        return windows.frame();
    }

    /** Return the frames, newest first. */
    @Defun({"frame-list", "visible-frame-list"})
    @Primitive
    List<Frame> frameList() {
        List<Frame> frames = new ArrayList<>(windows.frames());
        Collections.reverse(frames);
        return frames;
    }

    /** Return the frame after FRAME on its terminal, in a cycle. */
    @Defun
    Frame nextFrame(@Opt Object frame, Object unusedMinibuf) {
        return neighbour(windows.frameOf(frame), 1);
    }

    /** Return the frame before FRAME on its terminal, in a cycle. */
    @Defun
    Frame previousFrame(@Opt Object frame, Object unusedMinibuf) {
        return neighbour(windows.frameOf(frame), -1);
    }

    /** Show and select FRAME, and return it. NORECORD is as in select-window. */
    @Defun({"select-frame", "select-frame-set-input-focus", "raise-frame"})
    @Primitive
    Frame selectFrame(@Opt Object frame, boolean norecord) {
        windows.select(windows.frameOf(frame).selected, !norecord);
        return windows.frame();
    }

    /** Run BODY with FRAME selected. */
    @Defmacro(properties = "lisp-indent-function 1")
    Object withSelectedFrame(Object frame, Object... body) {
        return cons(
                lisp.intern("with-selected-window"),
                cons(list(lisp.intern("frame-selected-window"), frame), list(body)));
    }

    /** Make a frame that shows the selected window's buffer and has PARAMETERS, and return it. The parameter terminal says which terminal it is on. */
    @Command
    Frame makeFrame(@Opt Object parameters) {
        lisp.runHook(BEFORE_MAKE_FRAME_HOOK);
        Object terminal = Window.valueIn(parameters, "terminal");
        if (terminal == NIL && Window.valueIn(parameters, "tty") instanceof LispString device)
            throw LispError.error("Cannot open " + device + "; run stipple --attach on that terminal");
        Frame made = windows.newFrame(
                arguments.onDisplay(terminal).screen, windows.selectedOrdinary().buffer());
        modifyFrameParameters(made, lisp.value(DEFAULT_FRAME_ALIST));
        modifyFrameParameters(made, parameters);
        lisp.runHook(AFTER_MAKE_FRAME_FUNCTIONS, made);
        return made;
    }

    /** Make a frame and show it. */
    @Command(keys = "C-x 5 2")
    Frame makeFrameCommand() {
        return selectFrame(FrameFunctions_Calls.makeFrame(lisp), false);
    }

    /** Make a frame with the same windows as this one, and show it. */
    @Command(keys = "C-x 5 c")
    Frame cloneFrame() {
        Object state = windowStateGet(lisp);
        Frame made = FrameFunctions_Calls.makeFrameCommand(lisp);
        windowStatePut(lisp, state, NIL, lisp.intern("safe"));
        return made;
    }

    /** Delete FRAME, the selected one by default. A terminal goes with its last frame. */
    @Command(keys = "C-x 5 0")
    @Primitive
    void deleteFrame(@Opt Object frame, Object unusedForce) {
        Frame doomed = windows.frameOf(frame);
        if (windows.frames().size() == 1)
            throw LispError.error("Attempt to delete the sole visible or iconified frame");
        if (neighbour(doomed, 1) == doomed) {
            windows.deleteTerminalOf(doomed);
            return;
        }
        lisp.runHook(DELETE_FRAME_FUNCTIONS, doomed);
        // The hook may have deleted frames itself.
        if (!doomed.live || neighbour(doomed, 1) == doomed) return;
        if (doomed == windows.frame()) selectFrame(neighbour(doomed, 1), false);
        else if (doomed == doomed.screen.shown) {
            doomed.screen.show(neighbour(doomed, 1));
            windows.arrange(WindowSizes.Side.ALL);
        }
        windows.removeFrame(doomed);
        lisp.runHook(AFTER_DELETE_FRAME_FUNCTIONS, doomed);
    }

    /** Delete the other frames on the terminal of FRAME, the selected one by default. */
    @Command(keys = "C-x 5 1")
    void deleteOtherFrames(@Opt Object frame) {
        Frame kept = windows.frameOf(frame);
        for (Frame other : windows.framesOn(kept.screen)) if (other != kept && other.live) deleteFrame(other, NIL);
    }

    /** Show the frame COUNT places on. */
    @Command(value = "p", keys = "C-x 5 o")
    void otherFrame(long count) {
        selectFrame(neighbour(windows.frame(), count), false);
    }

    /** Call the selected frame NAME. */
    @Command("sFrame name: ")
    void setFrameName(String name) {
        windows.frame().name = name;
    }

    /** Show the frame called NAME. */
    @Command(reader = "readFrameName")
    void selectFrameByName(String name) {
        for (Frame frame : windows.frames()) {
            if (!frame.name.equals(name)) continue;
            selectFrame(frame, false);
            return;
        }
        throw LispError.error("There is no frame named ‘" + name + "’");
    }

    List<Object> readFrameName() {
        return List.of(prompts.completingRead(
                "Select frame: ", windows.frames().stream().map(Frame::name).toList(), NIL, T));
    }

    /** Return the window that holds all of FRAME's ordinary windows. */
    @Defun
    @Primitive
    Window frameRootWindow(@Opt Object frame) {
        return windows.frameOf(frame).root;
    }

    /** Return t if WINDOW is its frame's root window. */
    @Defun
    boolean frameRootWindowP(Object window) {
        return windows.valid(window) == frameRootWindow(window);
    }

    /** Return FRAME's top left window. */
    @Defun
    Window frameFirstWindow(@Opt Object frame) {
        return windows.frameOf(frame).windows().get(0);
    }

    /** Return the window that is selected in FRAME. */
    @Defun
    Window frameSelectedWindow(@Opt Object frame) {
        return windows.frameOf(frame) == windows.frame() ? windows.selected() : windows.frameOf(frame).selected;
    }

    /** Make WINDOW the one that is selected in FRAME, and return it. NORECORD is as in select-window. */
    @Defun
    Window setFrameSelectedWindow(Object frame, Object window, @Opt boolean norecord) {
        Window chosen = windows.live(window);
        if (chosen.frame != windows.frameOf(frame)) throw LispError.error("The window is not on that frame");
        if (chosen.frame == windows.frame()) windows.select(chosen, !norecord);
        else chosen.frame.selected = chosen;
        return chosen;
    }

    /** Return how many columns FRAME has. */
    @Defun({"frame-width", "frame-text-cols", "frame-total-cols", "frame-pixel-width"})
    int frameWidth(@Opt Object frame) {
        return windows.frameOf(frame).columns();
    }

    /** Return how many columns DISPLAY has. */
    @Defun
    int displayPixelWidth(@Opt Object display) {
        return arguments.onDisplay(display).columns();
    }

    /** Return how many rows DISPLAY has. */
    @Defun
    int displayPixelHeight(@Opt Object display) {
        return arguments.onDisplay(display).rows();
    }

    /** Return how many rows FRAME has below the menu bar. */
    @Defun({"frame-height", "frame-text-lines"})
    int frameHeight(@Opt Object frame) {
        return windows.frameOf(frame).rows() - windows.frameOf(frame).screen.topRows();
    }

    /** Return how many rows FRAME has in all. */
    @Defun({"frame-total-lines", "frame-pixel-height"})
    int frameTotalLines(@Opt Object frame) {
        return windows.frameOf(frame).rows();
    }

    /** Return the size in pixels of a character of FRAME, which on a terminal is 1. */
    @Defun({
        "frame-char-width",
        "frame-char-height",
        "default-line-height",
        "default-font-width",
        "default-font-height",
        "line-pixel-height"
    })
    int frameCharWidth(@Opt Object frame) {
        windows.frameOf(frame);
        return 1;
    }

    /** Return nil, since DISPLAY, like every other, is a text terminal. */
    @Defun({"display-graphic-p", "window-system", "display-images-p", "display-multi-font-p"})
    boolean displayGraphicP(@Opt Object display) {
        arguments.onDisplay(display);
        return false;
    }

    /** Return FRAME's parameters as an alist. */
    @Defun
    @Primitive
    Object frameParameters(@Opt Object frame) {
        Frame described = windows.frameOf(frame);
        List<Object> computed = List.of(
                entry("name", described.name),
                entry("width", FrameFunctions_Calls.frameWidth(lisp, described)),
                entry("height", FrameFunctions_Calls.frameHeight(lisp, described)),
                entry("minibuffer", T),
                entry("menu-bar-lines", lisp.isTrue("menu-bar-mode") ? 1 : 0),
                entry("tab-bar-lines", lisp.isTrue("tab-bar-mode") ? 1 : 0),
                entry("background-mode", colors.get().backgroundMode(described)));
        return listOf(computed, listOf(toList(described.parameters)));
    }

    /** Return FRAME's value of PARAMETER. */
    @Defun
    Object frameParameter(Object frame, Object parameter) {
        return cdr(assq(parameter, frameParameters(frame)));
    }

    /** Set FRAME's PARAMETER to VALUE. Those that have an effect are name, menu-bar-lines, tab-bar-lines, background-mode, foreground-color, background-color, buffer-predicate and unsplittable. */
    @Defun
    void setFrameParameter(Object frame, Object parameter, Object value) {
        Frame changed = windows.frameOf(frame);
        switch (symbolName(parameter)) {
            case "name" -> changed.name = toText(value);
            case "menu-bar-lines" ->
                FrameFunctions_Calls.menuBarMode(lisp, value instanceof Long rows && rows > 0 ? 1 : -1);
            case "tab-bar-lines" -> lisp.set("tab-bar-mode", value instanceof Long rows && rows > 0);
            case "background-mode" -> lisp.set("frame-background-mode", value);
            default -> {
                if (isSymbol(parameter, "foreground-color")) colors.get().setForeground(changed, value);
                if (isSymbol(parameter, "background-color")) colors.get().setBackground(changed, value);
                if (assq(parameter, changed.parameters) instanceof Cons known) known.cdr = value;
                else changed.parameters = cons(cons(parameter, value), changed.parameters);
            }
        }
    }

    /** Set FRAME's parameters from ALIST. */
    @Defun
    @Primitive
    void modifyFrameParameters(Object frame, Object alist) {
        for (Object entry : toList(alist)) FrameFunctions_Calls.setFrameParameter(lisp, frame, car(entry), cdr(entry));
    }

    /** Show the menu bar on the top row. */
    @MinorMode(global = true, on = true)
    void menuBarMode(boolean on) {
        windows.setMenuBar(on);
    }

    private Object entry(String name, Object value) {
        return cons(lisp.intern(name), value);
    }

    private Frame neighbour(Frame frame, long count) {
        List<Frame> frames = windows.framesOn(frame.screen);
        return frames.get(Math.floorMod(frames.indexOf(frame) - count, frames.size()));
    }
}
