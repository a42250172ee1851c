package stipple.app.braille.studio;

import static stipple.app.braille.studio.Animation_Calls.brailleOnionSkinMode;
import static stipple.app.braille.studio.Animation_Calls.brailleShowAllFrames;
import static stipple.app.braille.studio.ArtistMode_Calls.artistMode;
import static stipple.app.braille.studio.DotCursor_Calls.brailleDotCursorMode;
import static stipple.app.braille.studio.SelectionCommands_Calls.brailleSelectionMode;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.runtime.LocalVariables_Calls.killLocalVariable;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.display.BufferPainting;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.TerminalLink;
import stipple.core.terminal.PointerLook;
import stipple.core.window.WindowFooter;

/** The mode that makes a buffer a canvas. */
@Feature("braille")
final class BrailleMode {
    static final String NAME = "braille-mode";

    /** The pointer's shape in xterm while a canvas shows: a name from X's cursor font, or nil for the usual one. It is read when the mode is turned on. */
    @Defvar("crosshair")
    static final String POINTER = "braille-pointer";
    /** The pointer's colour in xterm while a canvas shows, or nil for the usual one. It is read when the mode is turned on. */
    @Defvar("\"red\"")
    static final String MOUSE_COLOR = "braille-mouse-color";

    private static final String WELCOME =
            "Drag the left button to draw, the right to erase, the middle to pan; keys type.";

    private final Lisp lisp;
    private final Buffers buffers;
    private final StudioPainter studioPainter;
    private final TerminalLink terminalLink;
    private final ToolStrip strip;
    private final Animation animation;

    /** The local values that the mode has replaced in a buffer; a variable that had none is absent. */
    private static final class Replaced {
        final Map<String, Object> values = new HashMap<>();
        boolean active;
    }

    BrailleMode(
            Lisp lisp,
            Buffers buffers,
            StudioPainter studioPainter,
            TerminalLink terminalLink,
            ToolStrip strip,
            Animation animation) {
        this.strip = strip;
        this.animation = animation;
        this.lisp = lisp;
        this.buffers = buffers;
        this.studioPainter = studioPainter;
        this.terminalLink = terminalLink;
    }

    /**
     * Draw in the buffer with braille dots. Button 1 draws, button 3 erases and button 2 pans; typing overwrites. The tools are in the strip above the mode line. C-c q, w, e and r choose the pen, line,
     * rectangle and ellipse; C-c z zooms in; C-c d draws from the keyboard. The Draw menu has the rest.
     */
    @MinorMode(
            lighter = " ⣿",
            menu = DrawMenu.ITEMS,
            map = {
                "<mouse-1> = ignore",
                "<drag-mouse-1> = ignore",
                "<mouse-2> = ignore",
                "<drag-mouse-2> = ignore",
                "<mouse-3> = ignore",
                "<drag-mouse-3> = ignore",
                "C-<mouse-1> = ignore",
                "C-<drag-mouse-1> = ignore",
                "M-<down-mouse-1> = ignore",
                "M-<mouse-1> = undo-only",
                "M-S-<mouse-1> = undo-redo"
            })
    void brailleMode(boolean on) {
        Buffer buffer = buffers.current();
        Replaced replaced = buffer.attachment(Replaced.class, unused -> new Replaced());
        if (on == replaced.active) return;
        replaced.active = on;
        if (on) {
            if (!lisp.host().batch()) lisp.message(WELCOME);
            // In source code a form feed parts pages, not frames.
            if (!lisp.isTrue(ArtistMode.NAME)) animation.openAtFrame();
        } else {
            Sketch.of(buffer).finishGesture();
            if (lisp.isTrue(ArtistMode.NAME)) artistMode(lisp, -1);
            if (lisp.isTrue(DotCursor.MODE)) brailleDotCursorMode(lisp, -1);
            if (lisp.isTrue(SelectionCommands.MODE)) brailleSelectionMode(lisp, -1);
            if (lisp.isTrue(Animation.ONION_SKIN_MODE)) brailleOnionSkinMode(lisp, -1);
            brailleShowAllFrames(lisp);
        }
        // Each row of the window must be the next line of the buffer, or a stroke would land on hidden text.
        replace(replaced, "truncate-lines", on ? T : null);
        replace(replaced, "buffer-invisibility-spec", on ? NIL : null);
        replace(replaced, "selective-display", on ? NIL : null);
        replace(replaced, "mode-line-format", on ? lisp.read(StudioModeLine.FORMAT) : null);
        WindowFooter.set(buffer, on ? strip::rows : null);
        BufferPainting.set(buffer, on ? studioPainter : null);
        terminalLink.requestFinePointer(buffer, on ? new PointerLook(nameIn(POINTER), nameIn(MOUSE_COLOR)) : null);
        Symbol hook = lisp.intern("change-major-mode-hook");
        if (on) addHook(lisp, hook, lisp.intern("braille-mode-off"), NIL, true);
        else removeHook(lisp, hook, lisp.intern("braille-mode-off"), true);
    }

    /** A bad value is reported, but is no reason not to draw. */
    private String nameIn(String variable) {
        Object value = lisp.value(variable);
        if (value == NIL) return "";
        String name = value instanceof Symbol symbol ? symbol.name() : value.toString();
        if ((value instanceof Symbol || value instanceof LispString) && PointerLook.isName(name)) return name;
        lisp.message(variable + " is not a name, so it is not used");
        return "";
    }

    /** Turn braille-mode off. */
    @Defun
    void brailleModeOff() {
        BrailleMode_Calls.brailleMode(lisp, -1);
    }

    /** Gives the variable a local value; or for null, what it had before. */
    private void replace(Replaced replaced, String variable, @Nullable Object value) {
        if (value != null && buffers.current().locals().has(lisp.intern(variable)))
            replaced.values.put(variable, lisp.value(variable));
        Object wanted = value != null ? value : replaced.values.remove(variable);
        if (wanted != null) lisp.setLocal(variable, wanted);
        else killLocalVariable(lisp, lisp.intern(variable));
    }
}
