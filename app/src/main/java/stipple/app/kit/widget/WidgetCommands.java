package stipple.app.kit.widget;

import static stipple.app.kit.widget.WidgetFields_Calls.widgetFieldEnd;
import static stipple.app.kit.widget.WidgetFields_Calls.widgetFieldFind;
import static stipple.app.kit.widget.WidgetFields_Calls.widgetFieldStart;
import static stipple.app.kit.widget.WidgetFields_Calls.widgetFieldTextEnd;
import static stipple.app.kit.widget.Widgets_Calls.widgetApplyAction;
import static stipple.app.kit.widget.Widgets_Calls.widgetp;
import static stipple.core.buffer.properties.OverlayFunctions_Calls.overlaysIn;
import static stipple.core.edit.kill.KillCommands_Calls.killLine;
import static stipple.core.edit.kill.KillRing_Calls.killRegion;
import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.keymap.ActiveKeymaps_Calls.currentGlobalMap;
import static stipple.core.keymap.Keymaps_Calls.lookupKey;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.CommandCalls_Calls.callInteractively;
import static stipple.core.loop.CommandCalls_Calls.commandp;
import static stipple.core.loop.EventPlaces_Calls.eventStart;
import static stipple.core.loop.Keyboard_Calls.thisCommandKeysVector;
import static stipple.core.loop.Messages_Calls.message;
import static stipple.core.minibuffer.Completer_Calls.completionInRegion;
import static stipple.tty.menu.MenuCommands_Calls.xPopupMenu;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.CharProperties;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.Prompts;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.display.Posn;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Window;

/** Working a form by keys and by the mouse. */
@Feature("wid-edit")
final class WidgetCommands {
    /** The keys of a buffer that holds widgets. */
    @Defmap(
            keys = {
                "TAB = widget-forward",
                "<backtab> = widget-backward",
                "C-M-i = widget-backward",
                "RET = widget-button-press",
                "<mouse-1> = widget-button-click",
                "<double-mouse-1> = widget-button-click",
                "<mouse-2> = widget-button-click"
            })
    static final String KEYMAP = "widget-keymap";
    /** The keys in a field of one line. */
    @Defmap(
            parent = "widget-text-keymap",
            keys = {"RET = widget-field-activate", "C-M-i = widget-complete"})
    static final String FIELD_KEYMAP = "widget-field-keymap";
    /** The keys in a field of several lines. */
    @Defmap(
            keys = {
                "TAB = widget-forward",
                "<backtab> = widget-backward",
                "C-e = widget-end-of-line",
                "C-k = widget-kill-line",
                "<mouse-1> = widget-button-click"
            })
    static final String TEXT_KEYMAP = "widget-text-keymap";
    /** The keymap for a key or click that is on no widget. Nil stands for the global one. */
    @Defvar
    static final String GLOBAL_MAP = "widget-global-map";
    /** Non-nil makes a widget's choices be read in the minibuffer, unless the mouse asked for them. */
    @Defvar
    static final String IN_MINIBUFFER = "widget-menu-minibuffer-flag";
    /** The most choices that a widget shows as a menu. More are read in the minibuffer. */
    @Defvar("40")
    static final String LONGEST_MENU = "widget-menu-max-size";
    /** Functions run after moving to another widget. */
    @Defvar
    static final String MOVE_HOOK = "widget-move-hook";

    private final Lisp lisp;
    private final Caret caret;
    private final CharProperties properties;
    private final Prompts prompts;
    private final Widgets widgets;

    WidgetCommands(Lisp lisp, Caret caret, CharProperties properties, Prompts prompts, Widgets widgets) {
        this.lisp = lisp;
        this.caret = caret;
        this.properties = properties;
        this.prompts = prompts;
        this.widgets = widgets;
    }

    /** Return the button or field at POSITION, by default point; or nil. */
    @Defun
    Object widgetAt(@Nullable Long position) {
        long at = position == null ? caret.point() : position;
        Object button = buttonAt(at);
        return button != NIL ? button : widgetFieldFind(lisp, at);
    }

    /** Move COUNT buttons and fields on, round the ends of the buffer. Unless QUIET, show the widget's :help-echo. */
    @Defun
    void widgetMove(long count, @Opt boolean quiet) {
        NavigableMap<Long, Object> stops = stops();
        if (stops.isEmpty()) throw LispError.error("No buttons or fields found");
        Object here = WidgetCommands_Calls.widgetAt(lisp, caret.point());
        Long before = stops.floorKey(caret.point());
        boolean isOnStop = before != null && stops.get(before) == here;
        long index = (long) stops.headMap(caret.point(), true).size() - (count < 0 && !isOnStop ? 0 : 1);
        long stop = new ArrayList<>(stops.keySet()).get(Math.floorMod(index + count % stops.size(), stops.size()));
        if (count != 0) caret.goTo(stop);
        if (!quiet) WidgetCommands_Calls.widgetEchoHelp(lisp, caret.point());
        lisp.runHook(MOVE_HOOK);
    }

    /** Show the :help-echo of the widget at POSITION: a string, a function of the widget, or a form. */
    @Defun
    void widgetEchoHelp(long position) {
        Object widget = WidgetCommands_Calls.widgetAt(lisp, position);
        Object help = widgets.get(widget, ":help-echo");
        if ((lisp.isFunction(help) ? lisp.funcall(help, widget) : lisp.eval(help)) instanceof LispString text)
            message(lisp, "%s", text);
    }

    /** Move to the next button or field, or COUNT of them on. */
    @Command("p")
    void widgetForward(long count) {
        WidgetCommands_Calls.widgetMove(lisp, count);
    }

    /** Move to the previous button or field, or COUNT of them back. */
    @Command("p")
    void widgetBackward(long count) {
        WidgetCommands_Calls.widgetMove(lisp, -count);
    }

    /** Press the button at POSITION, for the mouse's EVENT if there is one. Elsewhere do what the key does globally. */
    @Command("d")
    void widgetButtonPress(long position, @Opt Object event) {
        actOn(buttonAt(position), event, thisCommandKeysVector(lisp));
    }

    /** Press the button that EVENT clicks on. Elsewhere do what the click does globally. */
    @Command(
            name = {"widget-button-click", "widget-move-and-invoke"},
            value = "e")
    void click(Object event) {
        Posn place = new Posn(eventStart(lisp, event));
        Window window = place.window();
        Object button = window == null ? NIL : buttonAt(window.buffer(), place.position());
        if (button != NIL) mouseSetPoint(lisp, event);
        actOn(button, event, new LispVector(isForm(event, "double-mouse-1") ? lisp.intern("mouse-1") : car(event)));
    }

    /** Call the :action of the field at POSITION, with EVENT. */
    @Command("d")
    void widgetFieldActivate(long position, @Opt Object event) {
        actOn(widgetFieldFind(lisp, position), event, thisCommandKeysVector(lisp));
    }

    /** Move to the end of the line, or of the field's text if that comes first. */
    @Command
    void widgetEndOfLine() {
        Object end = textEnd();
        caret.goTo(end == NIL ? caret.lineEnd() : Math.min(toLong(end), caret.lineEnd()));
    }

    /** Kill to the end of the line, or of the field's text if that comes first. */
    @Command
    void widgetKillLine() {
        if (textEnd() instanceof Long end && end <= caret.lineEnd())
            killRegion(lisp, caret.point(), Math.max(end, caret.point()));
        else killLine(lisp);
    }

    /** Complete the text of the field at point, from its :completions or by its :complete. */
    @Command
    void widgetComplete() {
        Object field = fieldAtPoint();
        Object table = widgets.get(field, ":completions");
        if (widgets.get(field, ":complete") != NIL) widgets.send(field, ":complete");
        else if (table == NIL) throw LispError.userError("This field has no completions");
        else completionInRegion(lisp, widgetFieldStart(lisp, field), Math.max(caret.point(), toLong(textEnd())), table);
    }

    /** Narrow the buffer to the field at point. */
    @Command
    void widgetNarrowToField() {
        Object field = fieldAtPoint();
        caret.buffer().narrow(toLong(widgetFieldStart(lisp, field)), toLong(widgetFieldEnd(lisp, field)));
    }

    /** Ask, under TITLE, for one of ITEMS, each (LABEL . VALUE), and return its value. A menu opens at the mouse's EVENT, or at point. */
    @Defun
    Object widgetChoose(String title, List<Object> items, @Opt Object event) {
        Object choices = listOf(items.stream().filter(Cons.class::isInstance).toList());
        boolean isTyped =
                lisp.isTrue(IN_MINIBUFFER) || lisp.isTrue("executing-kbd-macro") || lisp.isTrue("noninteractive");
        if (items.size() <= lisp.longValue(LONGEST_MENU) && (event instanceof Cons || !isTyped))
            return xPopupMenu(
                    lisp,
                    event instanceof Cons ? event : T,
                    list(LispString.of(title), cons(LispString.of(""), choices)));
        try (Restore anyCase = lisp.bind("completion-ignore-case", T)) {
            String answer = toText(prompts.completingRead(LispString.of(title + ": "), choices, NIL, T));
            for (Object item : toArray(choices)) if (toText(car(item)).equalsIgnoreCase(answer)) return cdr(item);
            return NIL;
        }
    }

    private void actOn(Object widget, Object event, Object keys) {
        if (widget != NIL) {
            widgetApplyAction(lisp, widget, event);
            return;
        }
        Object command =
                lookupKey(lisp, lisp.isTrue(GLOBAL_MAP) ? lisp.value(GLOBAL_MAP) : currentGlobalMap(lisp), keys);
        if (commandp(lisp, command) && command != lisp.value("this-command")) callInteractively(lisp, command);
    }

    private Object fieldAtPoint() {
        Object field = widgetFieldFind(lisp, caret.point());
        if (field == NIL) throw LispError.userError("Not in an editable field");
        return field;
    }

    private Object textEnd() {
        return widgetFieldTextEnd(lisp, widgetFieldFind(lisp, caret.point()));
    }

    private Object buttonAt(long position) {
        return buttonAt(caret.buffer(), position);
    }

    private Object buttonAt(Buffer buffer, long position) {
        if (position < buffer.begin() || position >= buffer.end()) return NIL;
        Object found = properties.get(buffer, position, lisp.intern("button"));
        return found instanceof Cons && widgetp(lisp, found) != NIL ? found : NIL;
    }

    private NavigableMap<Long, Object> stops() {
        NavigableMap<Long, Object> stops = new TreeMap<>();
        for (Overlay overlay : overlaysIn(lisp, caret.pointMin(), caret.pointMax())) {
            Object widget = WidgetCommands_Calls.widgetAt(lisp, overlay.start());
            boolean isOwn = widgets.get(widget, ":button-overlay") == overlay
                    || widgets.get(widget, ":field-overlay") == overlay;
            if (isOwn && !(widgets.get(widget, ":tab-order") instanceof Long order && order < 0))
                stops.put(overlay.start(), widget);
        }
        return stops;
    }
}
