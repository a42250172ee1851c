package stipple.core.ui;

import static stipple.core.buffer.properties.TextProperties_Calls.addTextProperties;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.buffer.properties.TextProperties_Calls.putTextProperty;
import static stipple.core.lisp.runtime.Calling_Calls.apply;
import static stipple.core.lisp.runtime.Calling_Calls.functionp;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.get;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.put;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.EventPlaces_Calls.eventStart;
import static stipple.core.loop.Messages_Calls.message;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;
import static stipple.core.window.WindowSelection_Calls.selectedWindow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.CharProperties;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.display.Posn;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/**
 * Buttons: stretches of text that do something on RET or a click. A button is an overlay, or a position in text that has
 * the button property. Its type is a category symbol that holds the properties which it does not have itself.
 */
@Feature("button")
@Provides(preloaded = true)
final class Buttons {
    /** The keys that work on a button. */
    @Defmap(
            keys = {
                "RET = push-button",
                "<mouse-2> = push-button",
                "<mode-line> <mouse-2> = push-button",
                "<header-line> <mouse-2> = push-button"
            },
            parent = "button-buffer-map")
    static final String BUTTON_MAP = "button-map";

    /** Keys for moving among buttons, to be the parent of a mode's keymap. */
    @Defmap(keys = {"TAB = forward-button", "C-M-i = backward-button", "<backtab> = backward-button"})
    static final String BUFFER_MAP = "button-buffer-map";

    private static final String CATEGORY_OF_TYPE = "button-category-symbol";

    private final Lisp lisp;
    private final Lazy<Windows> windows;
    private final Buffers buffers;
    private final CharProperties properties;
    private final Symbol button;

    Buttons(Lisp lisp, Buffers buffers, CharProperties properties, Lazy<Windows> windows) {
        this.windows = windows;
        this.lisp = lisp;
        this.buffers = buffers;
        this.properties = properties;
        button = lisp.intern("button");
        Symbol category = lisp.intern("default-button");
        lisp.setPlist(
                category,
                lisp.read("(face button mouse-face highlight type button action ignore evaporate t rear-nonsticky t)"));
        lisp.put(category, "keymap", lisp.value(BUTTON_MAP));
        lisp.put(button, CATEGORY_OF_TYPE, category);
    }

    /** Define NAME as a type of button with PROPERTIES, one of which may be supertype. Return NAME. */
    @Defun
    Symbol defineButtonType(Symbol name, Object... properties) {
        Object given = Plists.get(list(properties), lisp.intern("supertype"));
        Object supertype = given != NIL ? given : Plists.get(list(properties), lisp.intern(":supertype"));
        Symbol category = new Symbol(name.name() + "-button");
        lisp.setPlist(
                category,
                listOf(toList(
                        lisp.plist(Buttons_Calls.buttonCategorySymbol(lisp, supertype == NIL ? button : supertype)))));
        lisp.put(name, CATEGORY_OF_TYPE, category);
        for (int i = 0; i + 1 < properties.length; i += 2)
            Buttons_Calls.buttonTypePut(lisp, name, properties[i], properties[i + 1]);
        lisp.put(category, "type", name);
        lisp.put(category, "supertype", supertype == NIL ? button : supertype);
        return name;
    }

    /** Return PROPERTY of the button type TYPE. */
    @Defun
    Object buttonTypeGet(Object type, Object property) {
        return get(lisp, Buttons_Calls.buttonCategorySymbol(lisp, type), property);
    }

    /** Set PROPERTY of the button type TYPE to VALUE. */
    @Defun
    void buttonTypePut(Object type, Object property, Object value) {
        put(lisp, Buttons_Calls.buttonCategorySymbol(lisp, type), property, value);
    }

    /** Return t if the button type TYPE is SUPERTYPE or derives from it. */
    @Defun
    boolean buttonTypeSubtypeP(Object type, Object supertype) {
        return type == supertype
                || (type != NIL
                        && type != button
                        && buttonTypeSubtypeP(
                                Buttons_Calls.buttonTypeGet(lisp, type, lisp.intern("supertype")), supertype));
    }

    /** Make an overlay from START to END a button with PROPERTIES, and return it. */
    @Defun
    Overlay makeButton(long start, long end, Object... properties) {
        Overlay overlay = new Overlay(true, false);
        overlay.move(buffers.current(), start, end);
        for (Object rest = withCategory(properties); rest != NIL; rest = cddr(rest)) overlay.put(car(rest), cadr(rest));
        return overlay.put(button, overlay);
    }

    /** Make the text from START to END a button with PROPERTIES, and return START. If START is a string, return a copy that is a button. */
    @Defun
    Object makeTextButton(Object start, Object end, Object... properties) {
        Object plist = cons(button, cons(list(T), withCategory(properties)));
        if (start instanceof LispString label) return apply(lisp, lisp.intern("propertize"), label, plist);
        addTextProperties(lisp, toLong(start), toLong(end), plist);
        return start;
    }

    /** Insert LABEL as an overlay button with PROPERTIES, and return it. */
    @Defun
    Overlay insertButton(LispString label, Object... properties) {
        return Buttons_Calls.makeButton(lisp, insert(label), buffers.current().point(), properties);
    }

    /** Insert LABEL as a text button with PROPERTIES, and return its position. */
    @Defun
    Object insertTextButton(LispString label, Object... properties) {
        return Buttons_Calls.makeTextButton(
                lisp, insert(label), buffers.current().point(), properties);
    }

    /** Return a copy of LABEL that is a button which calls FUNCTION with DATA. */
    @Defun({"button-buttonize", "buttonize"})
    Object buttonize(LispString label, Object function, @Opt Object data) {
        return Buttons_Calls.makeTextButton(
                lisp,
                label,
                NIL,
                lisp.intern("action"),
                function,
                lisp.intern("button-data"),
                data,
                lisp.intern("follow-link"),
                T);
    }

    /** Return the button at POSITION, or nil. */
    @Defun
    Object buttonAt(long position) {
        Object found = properties.get(buffers.current(), position, button);
        return found == NIL || found instanceof Overlay ? found : new Marker(buffers.current(), position, true);
    }

    /** Return PROPERTY of TARGET, a button. */
    @Defun
    Object buttonGet(Object target, Object property) {
        if (target instanceof Cons string) return getTextProperty(lisp, toLong(string.cdr), property, string.car);
        return target instanceof Overlay overlay
                ? properties.get(overlay, property)
                : properties.textProperty(bufferOf(target), toLong(target), property);
    }

    /** Set PROPERTY of TARGET, a button, to VALUE. */
    @Defun
    void buttonPut(Object target, Object property, Object value) {
        Object key = isType(property) ? lisp.intern("category") : property;
        Object stored = isType(property) ? Buttons_Calls.buttonCategorySymbol(lisp, value) : value;
        if (target instanceof Overlay overlay) overlay.put(key, stored);
        else
            putTextProperty(
                    lisp,
                    Buttons_Calls.buttonStart(lisp, target),
                    Buttons_Calls.buttonEnd(lisp, target),
                    key,
                    stored,
                    bufferOf(target));
    }

    /** Return where TARGET, a button, starts. */
    @Defun
    long buttonStart(Object target) {
        return target instanceof Overlay overlay
                ? overlay.start()
                : properties.previousChangeOf(
                        bufferOf(target),
                        toLong(target) + 1,
                        button,
                        bufferOf(target).begin());
    }

    /** Return where TARGET, a button, ends. */
    @Defun
    long buttonEnd(Object target) {
        return target instanceof Overlay overlay
                ? overlay.end()
                : properties.nextChangeOf(
                        bufferOf(target),
                        toLong(target),
                        button,
                        bufferOf(target).end());
    }

    /** Return the text of TARGET, a button. */
    @Defun
    String buttonLabel(Object target) {
        if (target instanceof Cons string) return toText(string.car);
        return bufferOf(target).text(Buttons_Calls.buttonStart(lisp, target), Buttons_Calls.buttonEnd(lisp, target));
    }

    /** Return the type of TARGET, a button. */
    @Defun
    Object buttonType(Object target) {
        return Buttons_Calls.buttonGet(lisp, target, lisp.intern("type"));
    }

    /** Return t if TARGET, a button, has TYPE or a type derived from it. */
    @Defun
    boolean buttonHasTypeP(Object target, Object type) {
        return Buttons_Calls.buttonTypeSubtypeP(lisp, Buttons_Calls.buttonType(lisp, target), type);
    }

    /** Call the action of TARGET, a button; with USE-MOUSE-ACTION, its mouse-action if it has one. */
    @Defun
    Object buttonActivate(Object target, @Opt boolean useMouseAction) {
        Object action = useMouseAction ? Buttons_Calls.buttonGet(lisp, target, lisp.intern("mouse-action")) : NIL;
        Object data = Buttons_Calls.buttonGet(lisp, target, lisp.intern("button-data"));
        if (action == NIL) action = Buttons_Calls.buttonGet(lisp, target, lisp.intern("action"));
        if (!(action instanceof Marker place)) return lisp.funcall(action, data != NIL ? data : target);
        popToBuffer(lisp, bufferOf(place));
        buffers.current().setPoint(place.position());
        windows.get().selected().setStart(buffers.current().lineStart(place.position()), false);
        return NIL;
    }

    /** Activate the button at PLACE: a position, a mouse event or, by default, point. Return t if there is one. USE-MOUSE-ACTION is as in button-activate. */
    @Command(reader = "readPlace")
    boolean pushButton(@Opt Object place, boolean useMouseAction) {
        Posn click = place instanceof Cons ? new Posn(eventStart(lisp, place)) : null;
        Window window = click == null ? null : click.window();
        try (Restore current = buffers.select(window == null ? buffers.current() : window.buffer())) {
            Object target = click == null
                    ? Buttons_Calls.buttonAt(
                            lisp, place == NIL ? buffers.current().point() : toLong(place))
                    : click.string() instanceof Cons string && Buttons_Calls.buttonGet(lisp, string, button) != NIL
                            ? string
                            : Buttons_Calls.buttonAt(lisp, click.position());
            if (target != NIL) Buttons_Calls.buttonActivate(lisp, target, useMouseAction || click != null);
            return target != NIL;
        }
    }

    List<Object> readPlace() {
        return List.of(lisp.value("last-command-event") instanceof Cons click ? click : NIL);
    }

    /** Return the first button after POSITION, or nil. With COUNT-CURRENT, one at POSITION will do. */
    @Defun
    Object nextButton(long position, @Opt boolean countCurrent) {
        Buffer buffer = buffers.current();
        long at = countCurrent ? position : properties.nextChangeOf(buffer, position, button, buffer.end());
        if (at < buffer.end() && Buttons_Calls.buttonAt(lisp, at) == NIL)
            at = properties.nextChangeOf(buffer, at, button, buffer.end());
        return at < buffer.end() ? Buttons_Calls.buttonAt(lisp, at) : NIL;
    }

    /** Return the last button before POSITION, or nil. With COUNT-CURRENT, one at POSITION will do. */
    @Defun
    Object previousButton(long position, @Opt boolean countCurrent) {
        Buffer buffer = buffers.current();
        Object here = Buttons_Calls.buttonAt(lisp, position);
        if (here != NIL && countCurrent) return here;
        long at = here == NIL ? position : Buttons_Calls.buttonStart(lisp, here);
        if (at > buffer.begin() && Buttons_Calls.buttonAt(lisp, at - 1) == NIL)
            at = properties.previousChangeOf(buffer, at, button, buffer.begin());
        return at > buffer.begin() ? Buttons_Calls.buttonAt(lisp, at - 1) : NIL;
    }

    /** Move COUNT buttons on and return that button. WRAP goes round the ends of the buffer. SHOW-HELP shows its `help-echo'. With NO-ERROR, return nil if there is none. */
    @Command("p\nd\nd")
    Object forwardButton(long count, @Opt boolean wrap, boolean showHelp, boolean noError) {
        Buffer buffer = buffers.current();
        Object target = Buttons_Calls.buttonAt(lisp, buffer.point());
        for (long left = Math.abs(count); left > 0; left--) {
            lisp.pollQuit();
            target = count > 0
                    ? Buttons_Calls.nextButton(lisp, buffer.point())
                    : Buttons_Calls.previousButton(lisp, buffer.point());
            if (target == NIL && wrap)
                target = count > 0
                        ? Buttons_Calls.nextButton(lisp, buffer.begin(), true)
                        : Buttons_Calls.previousButton(lisp, buffer.end(), true);
            if (target == NIL) break;
            buffer.setPoint(Buttons_Calls.buttonStart(lisp, target));
        }
        if (target == NIL && !noError) throw LispError.userError(wrap ? "No buttons!" : "No more buttons");
        if (target != NIL && showHelp) showHelpOf(target);
        return target;
    }

    /** The help is a string, a function of the window, the button's owner and its place, or a form. */
    private void showHelpOf(Object target) {
        Object help = Buttons_Calls.buttonGet(lisp, target, lisp.intern("help-echo"));
        Object owner = target instanceof Overlay ? target : bufferOf(target);
        Object text = functionp(lisp, help)
                ? lisp.funcall(help, selectedWindow(lisp), owner, Buttons_Calls.buttonStart(lisp, target))
                : lisp.eval(help);
        if (text instanceof LispString) message(lisp, "%s", text);
    }

    /** As forward-button with COUNT, WRAP, SHOW-HELP and NO-ERROR, but backwards. */
    @Command("p\nd\nd")
    Object backwardButton(long count, @Opt boolean wrap, boolean showHelp, boolean noError) {
        return Buttons_Calls.forwardButton(lisp, -count, wrap, showHelp, noError);
    }

    private long insert(LispString label) {
        long start = buffers.current().point();
        buffers.current().insert(label);
        return start;
    }

    private Buffer bufferOf(Object target) {
        Buffer owner = target instanceof Marker marker
                ? marker.buffer()
                : target instanceof Overlay overlay ? overlay.buffer() : null;
        return owner != null ? owner : buffers.current();
    }

    /** Return the symbol that holds the properties of the button type TYPE. */
    @Defun
    Symbol buttonCategorySymbol(Object type) {
        if (lisp.get(toSymbol(type), CATEGORY_OF_TYPE) instanceof Symbol category && category != NIL) return category;
        throw LispError.error("Unknown button type ‘" + type + "’");
    }

    private static boolean isType(Object property) {
        return isSymbol(property, "type") || isSymbol(property, ":type");
    }

    private Object withCategory(Object[] given) {
        List<Object> plist =
                new ArrayList<>(List.of(lisp.intern("category"), Buttons_Calls.buttonCategorySymbol(lisp, button)));
        for (int i = 0; i + 1 < given.length; i += 2) {
            if (isType(given[i])) plist.set(1, Buttons_Calls.buttonCategorySymbol(lisp, given[i + 1]));
            else Collections.addAll(plist, given[i], given[i + 1]);
        }
        return listOf(plist);
    }
}
