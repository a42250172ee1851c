package stipple.app.kit.widget;

import static stipple.app.kit.widget.WidgetFields_Calls.widgetFieldFind;
import static stipple.app.kit.widget.WidgetText_Calls.widgetDefaultValueSet;
import static stipple.core.lisp.builtin.ListFunctions_Calls.remq;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/**
 * The stretches of a form that the user may edit. A field without a :size ends with a newline; one with a size is
 * padded with spaces. Its :field-overlay is a pair of markers until `widget-setup' makes it an overlay.
 */
@Feature("wid-edit")
final class WidgetFields {
    /** How a field looks. */
    @Defface("((t :background \"yellow3\" :foreground \"black\" :extend t))")
    static final String FACE = "widget-field";
    /** The fields of this buffer. */
    @Defvar(local = true)
    static final String FIELDS = "widget-field-list";
    /** The fields of this buffer that wait for `widget-setup'. */
    @Defvar(local = true)
    static final String NEW = "widget-field-new";

    private static final String OVERLAY = ":field-overlay";
    private static final int WIDEST = 10_000;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Widgets widgets;

    WidgetFields(Lisp lisp, Buffers buffers, Caret caret, Widgets widgets) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.widgets = widgets;
    }

    /** Changes the form itself. Undo cannot take that back, and its earlier records would now point astray. */
    void unguarded(Runnable change) {
        try (Restore writable = lisp.bind("inhibit-read-only", T);
                Restore quiet = lisp.bind("inhibit-modification-hooks", T)) {
            change.run();
        } finally {
            if (lisp.value("buffer-undo-list") != T) lisp.set("buffer-undo-list", NIL);
        }
    }

    /** Takes text that was inserted at the edge of a field out of that field. */
    void keepOut(long from, long to) {
        if (from == to || lisp.value(FIELDS) == NIL) return;
        for (Object field : toArray(lisp.value(FIELDS))) {
            if (!(widgets.get(field, OVERLAY) instanceof Overlay overlay) || overlay.buffer() == null) continue;
            if (overlay.start() == from && overlay.end() >= to) overlay.move(caret.buffer(), to, overlay.end());
            else if (overlay.end() == to && overlay.start() < from) overlay.move(caret.buffer(), overlay.start(), from);
        }
    }

    /** Make the widgets of this buffer ready for use: its fields can be edited, and nothing else can. */
    @Defun
    void widgetSetup() {
        for (Object field : toArray(lisp.value(NEW))) {
            if (!(widgets.get(field, OVERLAY) instanceof Cons ends)) continue;
            Overlay overlay = new Overlay(false, size(field) >= 0);
            overlay.move(caret.buffer(), toLong(ends.car), toLong(ends.cdr));
            overlay.put(lisp.intern("field"), field);
            overlay.put(lisp.intern("face"), widgets.get(field, ":value-face"));
            Object keymap = widgets.get(field, ":keymap");
            overlay.put(lisp.intern("local-map"), keymap != NIL ? keymap : lisp.value("widget-field-keymap"));
            widgets.put(field, OVERLAY, overlay);
            lisp.set(FIELDS, cons(field, lisp.value(FIELDS)));
            conceal(field);
        }
        lisp.set(NEW, NIL);
        WidgetFields_Calls.widgetAddChange(lisp);
    }

    /** Watch the changes to this buffer. That is renewed after each command, since an error empties a change hook. */
    @Defun
    void widgetAddChange() {
        addHook(lisp, lisp.intern("post-command-hook"), lisp.intern("widget-add-change"), NIL, true);
        addHook(lisp, lisp.intern("before-change-functions"), lisp.intern("widget-before-change"), NIL, true);
        addHook(lisp, lisp.intern("after-change-functions"), lisp.intern("widget-after-change"), NIL, true);
    }

    /** Refuse a change from FROM to TO unless it lies in one active field. */
    @Defun
    void widgetBeforeChange(long from, long to) {
        if (lisp.isTrue("inhibit-read-only")) return;
        Object field = widgetFieldFind(lisp, from);
        if (field == NIL || to > end(field) || widgets.send(field, ":active") == NIL)
            throw LispError.signal("text-read-only", "Attempt to change text outside editable field");
    }

    /** Pad the field that changed at FROM to its size, and call its :notify. */
    @Defun
    void widgetAfterChange(long from, Object... unusedExtent) {
        Object field = widgetFieldFind(lisp, from);
        if (field == NIL) return;
        if (size(field) >= 0) pad(field);
        conceal(field);
        widgets.send(field, ":notify", field);
    }

    /** Return the field in which text typed at POSITION would go, or nil. */
    @Defun({"widget-field-find", "widget-field-at"})
    Object find(long position) {
        for (Object field : toArray(lisp.value(FIELDS)))
            if (bufferOf(field) == caret.buffer() && start(field) <= position && position <= end(field)) return field;
        return NIL;
    }

    /** Return the buffer of the field WIDGET, or nil. */
    @Defun
    @Nullable
    Buffer widgetFieldBuffer(Object widget) {
        return bufferOf(widget);
    }

    /** Return where the field WIDGET starts, or nil. */
    @Defun
    Object widgetFieldStart(Object widget) {
        return bufferOf(widget) == null ? NIL : (Object) start(widget);
    }

    /** Return where the field WIDGET ends, or nil. */
    @Defun
    Object widgetFieldEnd(Object widget) {
        return bufferOf(widget) == null ? NIL : (Object) end(widget);
    }

    /** Return where the text of the field WIDGET ends, without its padding; or nil. */
    @Defun
    Object widgetFieldTextEnd(Object widget) {
        Buffer buffer = bufferOf(widget);
        return buffer == null ? NIL : (Object) textEnd(buffer, widget);
    }

    /** Insert the text of the field WIDGET. */
    @Defun
    void widgetFieldValueCreate(Object widget) {
        long from = caret.point();
        caret.insert(toText(widgets.get(widget, ":value")));
        caret.insert(size(widget) < 0 ? "\n" : " ".repeat((int) Math.max(0, size(widget) - (caret.point() - from))));
        widgets.put(
                widget,
                OVERLAY,
                cons(
                        new Marker(caret.buffer(), from, from < caret.point()),
                        new Marker(caret.buffer(), caret.point(), false)));
        lisp.set(NEW, cons(widget, lisp.value(NEW)));
    }

    /** Make WIDGET a field no longer. */
    @Defun
    void widgetFieldValueDelete(Object widget) {
        for (String variable : List.of(FIELDS, NEW)) lisp.set(variable, remq(lisp, widget, lisp.value(variable)));
        if (widgets.get(widget, OVERLAY) instanceof Overlay overlay) overlay.delete();
        widgets.put(widget, OVERLAY, NIL);
        reveal(widget);
    }

    /** Return the text in the field WIDGET. */
    @Defun
    Object widgetFieldValueGet(Object widget) {
        Buffer buffer = bufferOf(widget);
        return buffer == null
                ? widgets.get(widget, ":value")
                : buffer.plainSubstring(start(widget), textEnd(buffer, widget));
    }

    /** Put TEXT in the field WIDGET, as if the user had typed it. */
    @Defun
    void widgetFieldValueSet(Object widget, LispString text) {
        Buffer buffer = bufferOf(widget);
        if (buffer == null || !(widgets.get(widget, OVERLAY) instanceof Overlay)) {
            widgetDefaultValueSet(lisp, widget, text);
            return;
        }
        try (Restore current = buffers.select(buffer);
                Restore place = buffers.saveExcursion()) {
            long start = start(widget);
            unguarded(() -> {
                // The new text goes in behind the old, so that the markers at the field's start stay before it.
                long end = end(widget);
                caret.goTo(end);
                caret.buffer().insertBeforeMarkers(text);
                caret.delete(start, end);
                for (Object each = widget; each != NIL; each = widgets.get(each, ":parent"))
                    if (widgets.get(each, ":from") instanceof Marker from && from.isSet() && from.position() > start)
                        from.set(buffer, start);
                if (widgets.get(widget, OVERLAY) instanceof Overlay overlay) overlay.move(buffer, start, overlay.end());
            });
            if (size(widget) >= 0) pad(widget);
            conceal(widget);
            widgets.send(widget, ":notify", widget);
        }
    }

    private void pad(Object field) {
        long point = caret.point();
        long end = end(field);
        long wanted = Math.max(start(field) + size(field), textEnd(caret.buffer(), field));
        if (point <= end) wanted = Math.max(wanted, point);
        try (Restore writable = lisp.bind("inhibit-read-only", T);
                Restore quiet = lisp.bind("inhibit-modification-hooks", T);
                Restore place = buffers.saveExcursion()) {
            caret.goTo(end);
            if (wanted < end) caret.delete(wanted, end);
            else caret.insert(" ".repeat((int) (wanted - end)));
        }
        if (widgets.get(field, ":to") instanceof Marker to && to.isSet() && to.position() < wanted)
            to.set(caret.buffer(), wanted);
    }

    /** Shows each character of a field that has a :secret as that character. */
    private void conceal(Object field) {
        if (!(widgets.get(field, ":secret") instanceof Long secret)) return;
        reveal(field);
        for (long at = start(field); at < textEnd(caret.buffer(), field); at++) {
            Overlay mask = new Overlay(true, false).put(lisp.intern("display"), LispString.ofChar(toChar(secret)));
            mask.move(caret.buffer(), at, at + 1);
            widgets.add(field, ":masks", mask);
        }
    }

    private void reveal(Object field) {
        for (Object mask : toArray(widgets.get(field, ":masks"))) if (mask instanceof Overlay overlay) overlay.delete();
        widgets.put(field, ":masks", NIL);
    }

    private long size(Object field) {
        return widgets.get(field, ":size") instanceof Long size ? Math.max(0, Math.min(size, WIDEST)) : -1;
    }

    private @Nullable Buffer bufferOf(Object field) {
        Object place = widgets.get(field, OVERLAY);
        if (place instanceof Overlay overlay) return overlay.buffer();
        return car(place) instanceof Marker marker ? marker.buffer() : null;
    }

    private long start(Object field) {
        Object place = widgets.get(field, OVERLAY);
        return place instanceof Overlay overlay ? overlay.start() : toLong(car(place));
    }

    private long end(Object field) {
        Object place = widgets.get(field, OVERLAY);
        long end = place instanceof Overlay overlay ? overlay.end() : toLong(cdr(place));
        return Math.max(start(field), size(field) < 0 ? end - 1 : end);
    }

    private long textEnd(Buffer buffer, Object field) {
        long start = start(field);
        long end = end(field);
        if (size(field) > 0) while (end > start && buffer.charBefore(end) == ' ') end--;
        return end;
    }
}
