package stipple.core.edit.mouse;

import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.keymap.ActiveKeymaps_Calls.keyBinding;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toLong;

import stipple.core.buffer.Buffers;
import stipple.core.buffer.CharProperties;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.display.Posn;
import stipple.core.keymap.Events;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.Clicks;
import stipple.core.window.Window;

/** Following links with button 1. */
@Feature("mouse")
final class MouseLinks {
    /** Whether button 1 follows links: nil for never, t for always, or the longest press in milliseconds that does. */
    @Defvar("450")
    static final String FOLLOWS_LINK = "mouse-1-click-follows-link";

    private final Lisp lisp;
    private final Buffers buffers;
    private final CharProperties properties;

    MouseLinks(Lisp lisp, Buffers buffers, CharProperties properties) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.properties = properties;
    }

    /**
     * Return non-nil if PLACE, a position or a posn, is on a link. The follow-link property there, or else the binding of
     * the key follow-link, decides: mouse-face means any text with that property, and a function is asked.
     */
    @Defun
    Object mouseOnLinkP(Object place) {
        Window window = place instanceof Cons ? new Posn(place).window() : null;
        long position = place instanceof Cons ? new Posn(place).position() : toLong(place);
        try (Restore current = buffers.select(window == null ? buffers.current() : window.buffer())) {
            Object action = property(place, position, "follow-link");
            if (action == NIL)
                action = keyBinding(lisp, new LispVector(lisp.intern("follow-link")), false, true, place);
            if (isSymbol(action, "mouse-face")) return bool(property(place, position, "mouse-face") != NIL);
            return lisp.isFunction(action) ? lisp.funcall(action, position) : action;
        }
    }

    /** What a click stands for: on a link, a click of button 2 or the link's own key; elsewhere, itself. */
    Object translate(Object click, long heldNanos) {
        Object policy = lisp.value(FOLLOWS_LINK);
        boolean follows = policy instanceof Long millis ? heldNanos / 1_000_000 <= millis : policy != NIL;
        Object action = follows && isForm(click, "mouse-1")
                ? MouseLinks_Calls.mouseOnLinkP(lisp, Clicks.start(lisp, click).list())
                : NIL;
        if (action instanceof LispString || action instanceof LispVector)
            return Events.of(action).get(0);
        return action == NIL ? click : cons(lisp.intern("mouse-2"), cdr(click));
    }

    private Object property(Object place, long position, String name) {
        if (place instanceof Cons && PosnFunctions.posnString(place) instanceof Cons string)
            return getTextProperty(lisp, toLong(string.cdr), lisp.intern(name), string.car);
        return position == 0 ? NIL : properties.get(buffers.current(), position, lisp.intern(name));
    }
}
