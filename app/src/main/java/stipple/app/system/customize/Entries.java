package stipple.app.system.customize;

import static stipple.app.kit.widget.WidgetCommands_Calls.widgetChoose;
import static stipple.app.kit.widget.WidgetFields_Calls.widgetSetup;
import static stipple.app.kit.widget.Widgets_Calls.widgetConvert;
import static stipple.app.kit.widget.Widgets_Calls.widgetValue;
import static stipple.app.kit.widget.Widgets_Calls.widgetValueSet;
import static stipple.app.system.customize.Forms_Calls.customUnlispifyTagName;
import static stipple.core.keymap.KeyDescriptions_Calls.substituteCommandKeys;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cons;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import stipple.app.kit.widget.Widgets;
import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Draws the settings of a Customize buffer, and sets, saves and resets them. */
final class Entries {
    private static final String EDITED = "EDITED, shown value does not take effect until you set or save it.";

    private final Lisp lisp;
    private final Widgets widgets;
    private final Forms forms;
    private final Caret caret;
    private final SettingsFile file;

    Entries(Lisp lisp, Widgets widgets, Forms forms, Caret caret, SettingsFile file) {
        this.lisp = lisp;
        this.widgets = widgets;
        this.forms = forms;
        this.caret = caret;
        this.file = file;
    }

    void insert(Setting setting, boolean isOpen) {
        Page.Entry entry = new Page.Entry(setting, isOpen || setting.state() != Setting.State.STANDARD);
        forms.page().entries.add(entry);
        entry.frame = widgetConvert(lisp, lisp.intern("default"), forms.keywords(":format", "%v"));
        forms.handle(entry.frame, ":value-create", unused -> draw(entry));
        forms.handle(entry.frame, ":notify", unused -> noteEdit(entry));
        forms.insertAsPart(NIL, entry.frame);
        forms.text("\n");
    }

    /** Sets those that were edited; or none, if one of them is not valid. */
    void set(List<Page.Entry> entries) {
        List<Page.Entry> edited =
                entries.stream().filter(entry -> entry.isEdited).toList();
        for (Page.Entry entry : edited) {
            Object wrong = widgets.send(entry.editor, ":validate");
            if (wrong == NIL) continue;
            if (widgets.get(wrong, ":from") instanceof Marker start && start.isSet()) caret.goTo(start.position());
            throw LispError.userError(entry.setting.name().name() + ": " + widgets.get(wrong, ":error"));
        }
        for (Page.Entry entry : edited) {
            entry.setting.set(widgetValue(lisp, entry.editor));
            redraw(entry);
        }
    }

    void save(List<Page.Entry> entries) {
        set(entries);
        List<Page.Entry> unsaved = entries.stream()
                .filter(entry -> entry.setting.state() == Setting.State.SET
                        || (entries.size() == 1 && entry.setting.state() == Setting.State.CHANGED))
                .toList();
        if (unsaved.isEmpty()) lisp.message("No changes need to be saved");
        else file.save(settingsOf(unsaved));
        unsaved.forEach(this::redraw);
    }

    void undoEdits(List<Page.Entry> entries) {
        for (Page.Entry entry : entries) if (entry.isEdited) redraw(entry);
    }

    void revert(List<Page.Entry> entries) {
        for (Page.Entry entry : changedAmong(entries)) {
            entry.setting.revert();
            redraw(entry);
        }
    }

    void erase(List<Page.Entry> entries) {
        List<Page.Entry> changed = changedAmong(entries);
        try {
            file.erase(settingsOf(changed));
        } finally {
            changed.forEach(this::redraw);
        }
    }

    private static List<Page.Entry> changedAmong(List<Page.Entry> entries) {
        return entries.stream()
                .filter(entry -> entry.isEdited || entry.setting.state() != Setting.State.STANDARD)
                .toList();
    }

    private static List<Setting> settingsOf(List<Page.Entry> entries) {
        return entries.stream().map(entry -> entry.setting).toList();
    }

    private void redraw(Page.Entry entry) {
        widgetValueSet(lisp, entry.frame, NIL);
        widgetSetup(lisp);
    }

    private void noteEdit(Page.Entry entry) {
        if (entry.isEdited) return;
        entry.isEdited = true;
        widgetValueSet(lisp, entry.status, LispString.of(EDITED));
    }

    private void draw(Page.Entry entry) {
        Setting setting = entry.setting;
        entry.isEdited = false;
        forms.button(entry.frame, entry.isOpen ? "Hide" : "Show", unused -> {
            if (entry.isEdited) throw LispError.userError("There are unset changes");
            entry.isOpen = !entry.isOpen;
            redraw(entry);
        });
        forms.text(customUnlispifyTagName(lisp, setting.name()), lisp.intern(Forms.TAG));
        if (setting instanceof FaceSetting) {
            forms.text(" face: ");
            forms.text("sample", setting.name());
        }
        String help = String.valueOf(substituteCommandKeys(lisp, setting.documentation()));
        if (entry.isOpen) drawValue(entry);
        else forms.text("\n");
        for (String line : help.lines().limit(entry.isOpen ? Long.MAX_VALUE : 1).toList())
            forms.text("   " + line + "\n");
        if (entry.isOpen) forms.links(entry.frame, setting.name());
        if (entry.isOpen && lisp.get(setting.name(), "variable-comment") instanceof LispString comment)
            forms.text("   Comment: " + comment + "\n");
    }

    private void drawValue(Page.Entry entry) {
        Object value = entry.setting.value();
        Object type = entry.isLisp ? NIL : fittingType(entry.setting, value);
        boolean isMismatch = type == NIL && !entry.isLisp;
        forms.text("\n   ");
        entry.editor = widgetConvert(
                lisp, type == NIL ? lisp.intern("sexp") : type, forms.keywords(":value", value, ":indent", 3L));
        forms.insertAsPart(entry.frame, entry.editor);
        forms.text(caret.atLineStart() ? "   " : "\n   ");
        forms.button(entry.frame, "State", event -> offerActions(entry, event));
        String state = entry.setting.state().description + (isMismatch ? " (mismatch)" : "");
        entry.status = forms.create(
                entry.frame, "item", ":format", "%{%v%}\n", ":sample-face", lisp.intern(Forms.STATE), ":value", state);
    }

    /** The setting's type, or nil if that is unknown or malformed or does not allow the value. */
    private Object fittingType(Setting setting, Object value) {
        Object type = setting.type();
        try {
            return widgets.send(widgetConvert(lisp, type), ":match", value) != NIL ? type : NIL;
        } catch (LispError failure) {
            if (!failure.is(lisp, "error")) throw failure;
            return NIL;
        }
    }

    private void offerActions(Page.Entry entry, Object event) {
        Map<String, Consumer<List<Page.Entry>>> actions = new LinkedHashMap<>();
        actions.put("Set for Current Session", this::set);
        actions.put("Save for Future Sessions", this::save);
        actions.put("Undo Edits", this::undoEdits);
        actions.put("Revert This Session's Customization", this::revert);
        actions.put("Erase Customization", this::erase);
        actions.put(entry.isLisp ? "Show Value as a Form" : "Show Value as Lisp", unused -> {
            if (entry.isEdited) throw LispError.userError("There are unset changes");
            entry.isLisp = !entry.isLisp;
            redraw(entry);
        });
        List<Object> items = new ArrayList<>();
        for (String label : actions.keySet()) items.add(cons(LispString.of(label), LispString.of(label)));
        Object choice =
                widgetChoose(lisp, "Operation on " + entry.setting.name().name(), items, event);
        actions.getOrDefault(choice.toString(), unused -> {}).accept(List.of(entry));
    }
}
