package stipple.app.kit.widget;

import static stipple.core.lisp.library.Features_Calls.require;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;

import java.util.ArrayList;
import java.util.List;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Symbol;

/** A widget is a list (TYPE . PROPERTIES). What it lacks it inherits from its type, methods included. */
@Feature("wid-edit")
public final class Widgets {
    /** A longer chain of types is a loop. */
    private static final int MOST_ANCESTORS = 200;

    private final Lisp lisp;
    private boolean hasStandardTypes;

    Widgets(Lisp lisp) {
        this.lisp = lisp;
    }

    public Object get(Object widget, String property) {
        return widgetGet(widget, lisp.intern(property));
    }

    public void put(Object widget, String property, Object value) {
        widgetPut(widget, lisp.intern(property), value);
    }

    public Object send(Object widget, String method, Object... arguments) {
        return widgetApply(widget, lisp.intern(method), arguments);
    }

    /** Adds a part to the list that the property holds. */
    public void add(Object owner, String property, Object part) {
        put(owner, property, cons(part, get(owner, property)));
    }

    /** Return PROPERTY of WIDGET, or else of its type. */
    @Defun
    @Primitive
    @Feature("widget")
    Object widgetGet(Object widget, Object property) {
        return cadr(find(widget, property));
    }

    /** Give PROPERTY of WIDGET the value VALUE. */
    @Defun
    @Primitive
    @Feature("widget")
    Object widgetPut(Object widget, Object property, Object value) {
        Cons cell = as(Cons.class, "consp", widget);
        cell.cdr = Plists.put(cell.cdr, property, value);
        return value;
    }

    /** Call the function in PROPERTY of WIDGET with WIDGET and ARGUMENTS. */
    @Defun
    @Primitive
    @Feature("widget")
    Object widgetApply(Object widget, Object property, Object... arguments) {
        Object method = widgetGet(widget, property);
        if (method == NIL) throw LispError.error("Widget ‘" + car(widget) + "’ has no method " + property);
        return lisp.funcall(method, toArray(cons(widget, list(arguments))));
    }

    /** Return t if WIDGET or its type has PROPERTY. */
    @Defun
    boolean widgetMember(Object widget, Object property) {
        return find(widget, property) != NIL;
    }

    /** Return non-nil if OBJECT is a widget or names a type of widget. */
    @Defun
    Object widgetp(Object object) {
        return definitionOf(object instanceof Cons widget ? widget.car : object);
    }

    /** Return a widget of TYPE that is in no buffer. ARGUMENTS are keywords with their values, and then its :args. */
    @Defun
    Object widgetConvert(Object type, Object... arguments) {
        Object widget = list(type instanceof Cons given ? given.car : type);
        if (definitionOf(car(widget)) == NIL) throw LispError.error("Unknown widget type ‘" + car(widget) + "’");
        if (type instanceof Cons given) absorb(widget, given.cdr);
        absorb(widget, list(arguments));
        for (Object ancestor : lineage(widget)) {
            Object convert = Plists.get(cdr(ancestor), lisp.intern(":convert-widget"));
            if (convert != NIL) widget = lisp.funcall(convert, widget);
        }
        if (find(widget, lisp.intern(":value")) != NIL)
            put(widget, ":value", send(widget, ":value-to-internal", get(widget, ":value")));
        return widget;
    }

    /** Return a copy of WIDGET that can be changed apart from it. */
    @Defun
    Object widgetCopy(Object widget) {
        return send(listOf(toList(widget)), ":copy");
    }

    /** Insert a widget of TYPE at point and return it. ARGUMENTS are as in `widget-convert'. Call `widget-setup' after the last. */
    @Defun
    Object widgetCreate(Object type, Object... arguments) {
        Object widget = Widgets_Calls.widgetConvert(lisp, type, arguments);
        send(widget, ":create");
        return widget;
    }

    /** Take WIDGET out of its buffer. */
    @Defun
    void widgetDelete(Object widget) {
        send(widget, ":delete");
    }

    /** Return the value that WIDGET shows. */
    @Defun
    Object widgetValue(Object widget) {
        return send(widget, ":value-to-external", send(widget, ":value-get"));
    }

    /** Make WIDGET show VALUE. Call `widget-setup' afterwards if it has fields. */
    @Defun
    void widgetValueSet(Object widget, Object value) {
        send(widget, ":value-set", send(widget, ":value-to-internal", value));
    }

    /** Do what pressing WIDGET does, for the mouse's EVENT if there is one. */
    @Defun
    Object widgetApplyAction(Object widget, @Opt Object event) {
        if (send(widget, ":active") == NIL) throw LispError.error("Attempt to perform action on inactive widget");
        return send(widget, ":action", event);
    }

    private void absorb(Object widget, Object arguments) {
        Object rest = arguments;
        while (car(rest) instanceof Symbol key && key.isKeyword() && cdr(rest) != NIL) {
            lisp.pollQuit();
            widgetPut(widget, key, cadr(rest));
            rest = cddr(rest);
        }
        if (rest != NIL) put(widget, ":args", rest);
    }

    private Object find(Object widget, Object property) {
        for (Object ancestor : lineage(widget)) {
            Object found = Plists.member(cdr(ancestor), property);
            if (found != NIL) return found;
        }
        return NIL;
    }

    private List<Object> lineage(Object widget) {
        List<Object> lineage = new ArrayList<>();
        for (Object each = widget; each != NIL; each = definitionOf(car(each))) {
            if (lineage.size() > MOST_ANCESTORS)
                throw LispError.error("Widget type ‘" + car(widget) + "’ inherits from itself");
            lineage.add(each);
        }
        return lineage;
    }

    private Object definitionOf(Object type) {
        if (!hasStandardTypes) {
            require(lisp, lisp.intern("wid-edit"));
            hasStandardTypes = true;
        }
        return type instanceof Symbol name ? lisp.get(name, "widget-type") : NIL;
    }
}
