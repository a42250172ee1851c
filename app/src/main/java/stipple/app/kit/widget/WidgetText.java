package stipple.app.kit.widget;

import static stipple.app.kit.widget.WidgetText_Calls.widgetChildrenValueDelete;
import static stipple.app.kit.widget.Widgets_Calls.widgetDelete;
import static stipple.core.buffer.primitives.BufferText_Calls.insert;
import static stipple.core.buffer.primitives.Columns_Calls.indentTo;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.prin1ToString;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;

import java.util.List;
import java.util.Objects;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Puts widgets into a buffer as their :format says, and takes them out again. */
@Feature("wid-edit")
final class WidgetText {
    /** How a widget's button looks. */
    @Defface("((t :weight bold))")
    static final String BUTTON = "widget-button";
    /** How a widget's documentation looks. */
    @Defface("((((background dark)) :foreground \"lime green\") (t :foreground \"dark green\"))")
    static final String DOCUMENTATION = "widget-documentation";
    /** How a widget looks that cannot be used. */
    @Defface("((t :inherit shadow))")
    static final String INACTIVE = "widget-inactive";
    /** The face of widgets' buttons. */
    @Defvar("widget-button")
    static final String BUTTON_FACE = "widget-button-face";
    /** The face of widgets' documentation. */
    @Defvar("widget-documentation")
    static final String DOCUMENTATION_FACE = "widget-documentation-face";
    /** The face of a widget's button under the mouse. */
    @Defvar("highlight")
    static final String MOUSE_FACE = "widget-mouse-face";

    private static final List<String> OVERLAYS =
            List.of(":button-overlay", ":sample-overlay", ":doc-overlay", ":inactive");

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Widgets widgets;
    private final WidgetFields fields;

    WidgetText(Lisp lisp, Buffers buffers, Caret caret, Widgets widgets, WidgetFields fields) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.widgets = widgets;
        this.fields = fields;
    }

    /** Insert TEXTS, strings or characters, between widgets, where the user may not edit. */
    @Defun
    void widgetInsert(Object... texts) {
        fields.unguarded(() -> {
            long from = caret.point();
            insert(lisp, texts);
            fields.keepOut(from, caret.point());
        });
    }

    /** Insert WIDGET at point as its :format says. */
    @Defun
    void widgetDefaultCreate(Object widget) {
        fields.unguarded(() -> {
            long from = caret.point();
            expand(widget, toText(widgets.get(widget, ":format")));
            long to = caret.point();
            fields.keepOut(from, to);
            widgets.put(widget, ":from", new Marker(caret.buffer(), from, true));
            widgets.put(widget, ":to", new Marker(caret.buffer(), to, false));
            for (Object outer = widgets.get(widget, ":parent"); outer != NIL; outer = widgets.get(outer, ":parent")) {
                lisp.pollQuit();
                if (widgets.get(outer, ":from") instanceof Marker start && start.isSet() && start.position() > from)
                    start.set(caret.buffer(), from);
                if (widgets.get(outer, ":to") instanceof Marker end && end.isSet() && end.position() < to)
                    end.set(caret.buffer(), to);
            }
        });
    }

    /** Delete the text of WIDGET, and its parts. */
    @Defun
    void widgetDefaultDelete(Object widget) {
        if (!(widgets.get(widget, ":from") instanceof Marker from && from.isSet())) return;
        Marker to = as(Marker.class, "markerp", widgets.get(widget, ":to"));
        try (Restore current = buffers.select(Objects.requireNonNull(from.buffer()))) {
            fields.unguarded(() -> {
                widgets.send(widget, ":value-delete");
                widgetChildrenValueDelete(lisp, widget);
                for (String property : OVERLAYS) {
                    if (widgets.get(widget, property) instanceof Overlay overlay) overlay.delete();
                    widgets.put(widget, property, NIL);
                }
                if (from.position() < to.position()) caret.delete(from.position(), to.position());
            });
        }
        from.clear();
        to.clear();
    }

    /** Delete the :children and :buttons of WIDGET. */
    @Defun("widget-children-value-delete")
    void deleteParts(Object widget) {
        for (String property : List.of(":children", ":buttons")) {
            for (Object part : toArray(widgets.get(widget, property))) widgetDelete(lisp, part);
            widgets.put(widget, property, NIL);
        }
    }

    /** Draw WIDGET again with the internal VALUE. Point keeps its place. */
    @Defun
    void widgetDefaultValueSet(Object widget, Object value) {
        if (!(widgets.get(widget, ":from") instanceof Marker from
                && from.isSet()
                && widgets.get(widget, ":to") instanceof Marker to)) {
            widgets.put(widget, ":value", value);
            return;
        }
        try (Restore current = buffers.select(Objects.requireNonNull(from.buffer()))) {
            long end = to.position();
            long start = Math.min(from.position(), end);
            long point = caret.point();
            boolean wasInactive = widgets.get(widget, ":inactive") != NIL;
            widgets.send(widget, ":delete");
            widgets.put(widget, ":value", value);
            caret.goTo(start);
            widgets.send(widget, ":create");
            if (wasInactive) widgets.send(widget, ":deactivate");
            long newEnd = caret.point();
            if (point <= start) caret.goTo(point);
            else caret.goTo(point >= end ? point + newEnd - end : Math.max(start, Math.min(point, newEnd - 1)));
        }
    }

    /** Dim WIDGET, and stop it from being pressed or edited. */
    @Defun
    void widgetDefaultDeactivate(Object widget) {
        if (widgets.get(widget, ":inactive") != NIL) return;
        Overlay overlay = new Overlay(true, false)
                .put(lisp.intern("face"), lisp.intern(INACTIVE))
                .put(lisp.intern("priority"), 100L);
        overlay.move(caret.buffer(), toLong(widgets.get(widget, ":from")), toLong(widgets.get(widget, ":to")));
        widgets.put(widget, ":inactive", overlay);
    }

    private void expand(Object widget, String format) {
        long buttonStart = caret.point();
        long sampleStart = buttonStart;
        int[] characters = format.codePoints().toArray();
        for (int i = 0; i < characters.length; i++) {
            if (characters[i] != '%' || i + 1 == characters.length) {
                caret.insert(Character.toString(characters[i]));
                continue;
            }
            int escape = characters[++i];
            switch (escape) {
                case '%' -> caret.insert("%");
                case '[' -> {
                    buttonStart = caret.point();
                    insertAffix(widgets.get(widget, ":button-prefix"));
                }
                case ']' -> {
                    insertAffix(widgets.get(widget, ":button-suffix"));
                    makeButton(widget, buttonStart);
                }
                case '{' -> sampleStart = caret.point();
                case '}' -> cover(widget, ":sample-overlay", sampleStart, widgets.send(widget, ":sample-face-get"));
                case 'n' -> {
                    if (widgets.get(widget, ":indent") instanceof Long indent) {
                        caret.insert("\n");
                        indentTo(lisp, indent);
                    }
                }
                case 't' -> insert(lisp, tag(widget));
                case 'd', 'h' -> insertDocumentation(widget);
                case 'v' -> widgets.send(widget, ":value-create");
                default -> widgets.send(widget, ":format-handler", (long) escape);
            }
        }
    }

    private Object tag(Object widget) {
        Object tag = widgets.get(widget, ":tag");
        Object shown = tag != NIL ? tag : widgets.get(widget, ":value");
        return shown instanceof LispString ? shown : prin1ToString(lisp, shown, true);
    }

    private void insertAffix(Object affix) {
        Object text = affix instanceof Symbol variable ? lisp.variables().get(variable) : affix;
        if (text != NIL) insert(lisp, text);
    }

    private void insertDocumentation(Object widget) {
        Object text = widgets.get(widget, ":doc");
        Object source = widgets.get(widget, ":documentation-property");
        if (text == NIL && source != NIL && widgets.get(widget, ":value") instanceof Symbol name)
            text = lisp.isFunction(source) ? lisp.funcall(source, name) : lisp.get(name, symbolName(source));
        if (!(text instanceof LispString)) return;
        long start = caret.point();
        caret.insert(text.toString().stripTrailing() + "\n");
        cover(widget, ":doc-overlay", start, lisp.value(DOCUMENTATION_FACE));
    }

    private void makeButton(Object widget, long start) {
        Overlay button = cover(widget, ":button-overlay", start, widgets.send(widget, ":button-face-get"));
        button.put(lisp.intern("button"), widget);
        button.put(lisp.intern("mouse-face"), widgets.send(widget, ":mouse-face-get"));
        button.put(lisp.intern("keymap"), widgets.get(widget, ":keymap"));
        button.put(lisp.intern("follow-link"), widgets.get(widget, ":follow-link"));
    }

    private Overlay cover(Object widget, String property, long start, Object face) {
        Overlay overlay =
                new Overlay(true, false).put(lisp.intern("face"), face).put(lisp.intern("evaporate"), T);
        overlay.move(caret.buffer(), start, caret.point());
        widgets.put(widget, property, overlay);
        return overlay;
    }
}
