package stipple.app.system.customize;

import static stipple.app.kit.widget.WidgetText_Calls.widgetInsert;
import static stipple.app.kit.widget.Widgets_Calls.widgetConvert;
import static stipple.app.kit.widget.Widgets_Calls.widgetp;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.lisp.builtin.Cases_Calls.capitalize;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.List;
import java.util.function.Consumer;
import stipple.app.kit.widget.Widgets;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** The parts that Customize buffers are drawn with. */
@Feature("cus-edit")
final class Forms {
    /** How a button in a Customize buffer looks. */
    @Defface("((t :weight bold :underline t))")
    static final String BUTTON = "custom-button";
    /** How the name of an option or face looks in a Customize buffer. */
    @Defface("((t :inherit font-lock-variable-name-face :weight bold))")
    static final String TAG = "custom-variable-tag";
    /** How the title of a Customize buffer looks. */
    @Defface("((t :inherit font-lock-function-name-face :weight bold))")
    static final String TITLE = "custom-group-tag";
    /** How the state of a setting looks. */
    @Defface("((t :inherit widget-documentation))")
    static final String STATE = "custom-state";
    /** The face of the buttons in a Customize buffer. */
    @Defvar("custom-button")
    static final String BUTTON_FACE = "custom-button";
    /** The face of a button of a Customize buffer under the mouse. */
    @Defvar("highlight")
    static final String MOUSE_FACE = "custom-button-mouse";
    /** Non-nil makes Customize show fill-column as Fill Column. */
    @Defvar("t")
    static final String IN_WORDS = "custom-unlispify-tag-names";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Widgets widgets;

    Forms(Lisp lisp, Buffers buffers, Widgets widgets) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.widgets = widgets;
    }

    Page page() {
        return Page.of(buffers.current());
    }

    /** Turns names and values into the arguments of a widget. */
    Object[] keywords(Object... pairs) {
        Object[] arguments = new Object[pairs.length];
        for (int i = 0; i < pairs.length; i++)
            arguments[i] = i % 2 == 0 ? lisp.intern(pairs[i].toString()) : toLisp(pairs[i]);
        return arguments;
    }

    /** Inserts a widget, as a part of the parent unless that is nil. */
    Object create(Object parent, String type, Object... pairs) {
        Object widget = widgetConvert(lisp, lisp.intern(type), keywords(pairs));
        return insertAsPart(parent, widget);
    }

    Object insertAsPart(Object parent, Object widget) {
        widgets.put(widget, ":parent", parent);
        widgets.send(widget, ":create");
        if (parent != NIL) widgets.add(parent, ":buttons", widget);
        return widget;
    }

    /** Makes one of the widget's methods run the action. */
    Object handle(Object widget, String method, Consumer<Object> action) {
        long index = page().register(action);
        widgets.put(
                widget,
                method,
                list(
                        lisp.intern("lambda"),
                        lisp.read("(_widget &rest arguments)"),
                        list(lisp.intern("custom--act"), index, lisp.read("(car arguments)"))));
        return widget;
    }

    void button(Object parent, String label, Consumer<Object> action) {
        handle(
                create(
                        parent,
                        "push-button",
                        ":tag",
                        label,
                        ":button-face",
                        lisp.value(BUTTON_FACE),
                        ":mouse-face",
                        lisp.value(MOUSE_FACE)),
                ":action",
                action);
        text(" ");
    }

    void groupLink(Symbol group) {
        create(
                NIL,
                "custom-group-link",
                ":tag",
                Forms_Calls.customUnlispifyTagName(lisp, group),
                ":value",
                group,
                ":button-face",
                lisp.intern("link"));
        text(" ");
    }

    /** Inserts a line with those of the symbol's :link keywords that can be followed here. */
    void links(Object parent, Symbol subject) {
        List<Object> links = toList(lisp.get(subject, "custom-links"));
        links.removeIf(link -> widgetp(lisp, link) == NIL);
        if (links.isEmpty()) return;
        text(parent == NIL ? "See also: " : "   See also: ");
        for (Object link : links) {
            insertAsPart(parent, widgetConvert(lisp, link));
            text(" ");
        }
        text("\n");
    }

    void text(String text) {
        widgetInsert(lisp, LispString.of(text));
    }

    void text(String text, Object face) {
        widgetInsert(lisp, propertize(lisp, LispString.of(text), lisp.intern("face"), face));
    }

    /** Run this buffer's action number INDEX, for EVENT. */
    @Defun("custom--act")
    void act(int index, Object event) {
        if (index >= 0 && index < page().actions.size())
            page().actions.get(index).accept(event);
    }

    /** Return the label of NAME in a Customize buffer: its :tag, or its name as words. */
    @Defun
    String customUnlispifyTagName(Symbol name) {
        if (!lisp.isTrue(IN_WORDS)) return name.name();
        if (lisp.get(name, "custom-tag") instanceof LispString tag) return tag.toString();
        return toText(toLisp(capitalize(lisp, LispString.of(name.name().replace('-', ' ')))));
    }
}
