package stipple.app.reading.web;

import static stipple.core.edit.kill.KillRing_Calls.currentKill;
import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.keymap.Keymaps_Calls.defineKey;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.TextReading_Calls.readPasswd;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.FormElement;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.html.Controls;
import stipple.app.kit.html.HtmlText;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.CharProperties;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Filling in the forms of a page, and sending them. */
@Feature("eww")
final class WebForms {
    /** The keys on a form's button, check box or choice. */
    @Defmap(keys = "C-c C-c = eww-submit")
    static final String BUTTON_MAP = "eww-submit-map";
    /** The keys in a form's text field. */
    @Defmap
    static final String FIELD_MAP = "eww-text-map";

    private static final String FIELD = "eww-text-map: ";

    private final Lisp lisp;
    private final Caret caret;
    private final CharProperties properties;
    private final EditPath editPath;
    private final WebBrowser browser;

    WebForms(Lisp lisp, Caret caret, CharProperties properties, EditPath editPath, WebBrowser browser) {
        this.lisp = lisp;
        this.caret = caret;
        this.properties = properties;
        this.editPath = editPath;
        this.browser = browser;
    }

    static boolean isTyped(Element control) {
        return Controls.kind(control).matches("text|password|textarea");
    }

    private @Nullable Element controlAt(long position) {
        List<Element> controls = browser.tab().controls;
        return properties.textProperty(caret.buffer(), position, lisp.intern(HtmlText.CONTROL)) instanceof Long index
                        && index >= 0
                        && index < controls.size()
                ? controls.get(index.intValue())
                : null;
    }

    private Element control() {
        Element control = controlAt(caret.point());
        if (control == null) throw LispError.userError("No form field here");
        if (control.hasAttr("disabled")) throw LispError.userError("This field is disabled");
        return control;
    }

    private Optional<FormElement> formOf(Element control) {
        return browser.tab().page().document.forms().stream()
                .filter(form -> control.hasAttr("form")
                        ? form.id().equals(control.attr("form"))
                        : form.elements().contains(control))
                .findFirst();
    }

    private void changeValue(UnaryOperator<String> change) {
        Element control = control();
        if (!isTyped(control) || control.hasAttr("readonly")) throw LispError.userError("This field cannot be edited");
        control.attr("value", change.apply(Controls.value(control)));
        refresh(List.of(control));
    }

    private void refresh(List<Element> changed) {
        Buffer buffer = caret.buffer();
        long point = buffer.point();
        Symbol property = lisp.intern(HtmlText.CONTROL);
        try (Restore unrecorded = editPath.silently(buffer)) {
            for (long at = buffer.begin();
                    at < buffer.end();
                    at = properties.nextChangeOf(buffer, at, property, buffer.end())) {
                Element control = controlAt(at);
                if (control == null || !changed.contains(control)) continue;
                LispString text = LispString.of(Controls.text(control));
                text.setProperties(PropertyRuns.of(
                        text.length(), buffer.substring(at, at + 1).properties().plistAt(0)));
                long end = properties.nextChangeOf(buffer, at, property, buffer.end());
                buffer.replace(at, end, text);
                if (point >= end) point += text.length() - (end - at);
                else if (point >= at && isTyped(control))
                    point = at
                            + text.toString()
                                    .replaceFirst("_*]$", "")
                                    .codePoints()
                                    .count();
            }
        }
        buffer.setPoint(buffer.clamp(point));
    }

    /** Add the character typed to the end of this field. */
    @Command
    void ewwSelfInsert() {
        changeValue(value -> value + LispString.ofChar(toChar(lisp.value("last-command-event"))));
    }

    /** Delete the last character of this field. */
    @Command(keys = FIELD + "DEL")
    void ewwDeleteBackward() {
        changeValue(
                value -> value.isEmpty() ? value : value.substring(0, value.offsetByCodePoints(value.length(), -1)));
    }

    /** Empty this field. */
    @Command(keys = FIELD + "C-k")
    void ewwClearField() {
        changeValue(value -> "");
    }

    /** Add the last kill to the end of this field. */
    @Command(keys = FIELD + "C-y")
    void ewwYank() {
        changeValue(value -> value + toText(currentKill(lisp, 0)));
    }

    /** Edit this field's text in the minibuffer. */
    @Command(keys = FIELD + "C-c C-e")
    void ewwEditField() {
        changeValue(value -> toText(
                Controls.kind(control()).equals("password")
                        ? readPasswd(lisp, "Password: ")
                        : readString(lisp, "Text: ", value)));
    }

    /** Press the button, turn the box or make the choice at point. In a field of one line, send the form. */
    @Command(keys = {FIELD + "RET", "eww-submit-map: RET", "eww-submit-map: SPC"})
    void ewwActivate() {
        Element control = control();
        switch (Controls.kind(control)) {
            case "checkbox" -> refresh(List.of(control.attr("checked", !control.hasAttr("checked"))));
            case "radio" -> {
                List<Element> group =
                        formOf(control)
                                .<List<Element>>map(FormElement::elements)
                                .orElse(browser.tab().controls)
                                .stream()
                                .filter(other -> other.attr("name").equals(control.attr("name")))
                                .toList();
                group.forEach(other -> other.attr("checked", other.equals(control)));
                refresh(group);
            }
            case "select" -> choose(control);
            case "textarea" -> changeValue(value -> value + "\n");
            case "reset" -> Eww_Calls.ewwReload(lisp);
            case "file" -> throw LispError.userError("Files cannot be uploaded");
            case "button" -> throw LispError.userError("This button needs JavaScript");
            default -> WebForms_Calls.ewwSubmit(lisp);
        }
    }

    /** Go to the click EVENT, and work the control there unless it takes text. */
    @Command(
            value = "e",
            keys = {FIELD + "<mouse-2>", "eww-submit-map: <mouse-2>"})
    void ewwMouseActivate(Object event) {
        mouseSetPoint(lisp, event);
        if (!isTyped(control())) WebForms_Calls.ewwActivate(lisp);
    }

    private void choose(Element select) {
        List<Element> options = select.select("option:not([disabled])");
        List<String> labels =
                options.stream().map(option -> HtmlText.clean(option.text())).toList();
        int index = labels.indexOf(toText(completingRead(lisp, "Choose: ", listOf(labels), NIL, true)));
        if (index < 0) return;
        if (!select.hasAttr("multiple")) select.select("option").removeAttr("selected");
        options.get(index).attr("selected", !options.get(index).hasAttr("selected"));
        refresh(List.of(select));
    }

    /** Send the form at point. */
    @Command(keys = FIELD + "C-c C-c")
    void ewwSubmit() {
        Element control = control();
        FormElement form = formOf(control).orElseThrow(() -> LispError.userError("This field is in no form"));
        browser.visit(FormSubmission.of(browser.tab().page(), form, control));
    }

    /** Makes the keys that type characters do so in a field, although they are commands on the rest of the page. */
    static void bindTyping(Lisp lisp) {
        Object map = lisp.value(FIELD_MAP);
        Symbol command = lisp.intern("eww-self-insert");
        for (long c = ' '; c <= '~'; c++) defineKey(lisp, map, new LispVector(c), command);
        defineKey(lisp, map, new LispVector(lisp.intern("remap"), lisp.intern("self-insert-command")), command);
    }
}
