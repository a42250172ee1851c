package stipple.app.system.customize;

import static stipple.app.kit.widget.WidgetCommands_Calls.widgetAt;
import static stipple.app.kit.widget.WidgetFields_Calls.widgetSetup;
import static stipple.app.kit.widget.Widgets_Calls.widgetApplyAction;
import static stipple.core.buffer.primitives.BufferState_Calls.setBufferModifiedP;
import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.buffer.properties.OverlayFunctions_Calls.deleteAllOverlays;
import static stipple.core.keymap.ActiveKeymaps_Calls.useLocalMap;
import static stipple.core.keymap.Keymaps_Calls.makeComposedKeymap;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.window.BufferSwitching_Calls.popToBufferSameWindow;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherWindow;
import static stipple.core.window.WindowQuitting_Calls.quitWindow;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** The mode of Customize buffers, and its commands, which act on all the settings in one. */
@Feature("cus-edit")
final class CustomMode {
    /** The keys of a Customize buffer. */
    @Defmap(
            parent = "widget-keymap",
            keys = {
                "C-c C-c = Custom-set", "C-x C-s = Custom-save", "q = Custom-buffer-done", "u = Custom-goto-parent",
                "n = widget-forward", "p = widget-backward", "SPC = scroll-up-command", "DEL = scroll-down-command",
                "RET = Custom-newline", "<remap> <self-insert-command> = Custom-no-edit"
            })
    static final String MAP = "custom-mode-map";
    /** The keys in a field of a Customize buffer. */
    @Defmap(
            parent = "widget-field-keymap",
            keys = {"C-c C-c = Custom-set", "C-x C-s = Custom-save"})
    static final String FIELD_MAP = "custom-field-keymap";
    /** Non-nil makes q kill a Customize buffer, and not just bury it. */
    @Defvar
    static final String KILLS = "custom-buffer-done-kill";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Prompts prompts;
    private final Forms forms;
    private final Entries entries;

    CustomMode(Lisp lisp, Buffers buffers, Prompts prompts, Forms forms, Entries entries) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.prompts = prompts;
        this.forms = forms;
        this.entries = entries;
    }

    /** Edit settings. TAB moves among buttons and fields, RET or a click presses one, C-c C-c sets and C-x C-s saves. */
    @MajorMode(value = "Custom", name = "Custom-mode")
    void customMode() {
        useLocalMap(lisp, makeComposedKeymap(lisp, lisp.value("Custom-mode-map"), lisp.value(MAP)));
        lisp.setLocal("word-wrap", T);
        lisp.setLocal("widget-field-keymap", lisp.value(FIELD_MAP));
    }

    /** Shows a fresh buffer of that name, with what the action draws in it. */
    void open(String name, boolean elsewhere, Runnable draw) {
        Buffer buffer = buffers.getOrCreate(name);
        if (elsewhere) switchToBufferOtherWindow(lisp, buffer);
        else popToBufferSameWindow(lisp, buffer);
        buffers.setCurrent(buffer);
        try (Restore writable = lisp.bind("inhibit-read-only", T);
                Restore quiet = lisp.bind("inhibit-modification-hooks", T)) {
            deleteAllOverlays(lisp, buffer);
            eraseBuffer(lisp);
        }
        CustomMode_Calls.CustomMode(lisp);
        forms.page().clear();
        draw.run();
        widgetSetup(lisp);
        buffer.setPoint(buffer.begin());
        setBufferModifiedP(lisp, NIL);
    }

    /** Inserts the buttons that act on the whole buffer. */
    void insertButtons() {
        forms.button(NIL, "Apply", unused -> CustomMode_Calls.CustomSet(lisp));
        forms.button(NIL, "Apply and Save", unused -> CustomMode_Calls.CustomSave(lisp));
        forms.button(NIL, "Undo Edits", unused -> CustomMode_Calls.CustomResetCurrent(lisp));
        forms.button(NIL, "Revert", unused -> CustomMode_Calls.CustomResetSaved(lisp));
        forms.button(NIL, "Erase", unused -> CustomMode_Calls.CustomResetStandard(lisp));
        forms.button(NIL, "Exit", unused -> CustomMode_Calls.CustomBufferDone(lisp));
        forms.text("\n\n");
    }

    /** Set what was edited in this buffer, for this session. */
    @Command(name = "Custom-set")
    void set() {
        entries.set(forms.page().entries);
    }

    /** Set what was edited in this buffer, and save all that is set in it for future sessions. */
    @Command(name = "Custom-save")
    void save() {
        Runnable own = forms.page().save;
        if (own != null) own.run();
        else entries.save(forms.page().entries);
    }

    /** Show the present values again, in place of the edits in this buffer. */
    @Command(name = "Custom-reset-current")
    void resetCurrent() {
        entries.undoEdits(forms.page().entries);
    }

    /** Give this buffer's settings their saved values, or else their standard ones. */
    @Command(name = "Custom-reset-saved")
    void resetSaved() {
        if (confirms("Revert all settings in this buffer? ")) entries.revert(forms.page().entries);
    }

    /** Give this buffer's settings their standard values, and take them out of the saved ones. */
    @Command(name = "Custom-reset-standard")
    void resetStandard() {
        if (confirms("Erase all customizations for settings in this buffer? ")) entries.erase(forms.page().entries);
    }

    /** Leave this Customize buffer; see `custom-buffer-done-kill'. */
    @Command(name = "Custom-buffer-done")
    void done() {
        quitWindow(lisp, lisp.isTrue(KILLS));
    }

    /** Press the button at POSITION, with EVENT. */
    @Command(name = "Custom-newline", value = "d")
    void newline(long position, @Opt Object event) {
        Object widget = widgetAt(lisp, position);
        if (widget == NIL) CustomMode_Calls.CustomNoEdit(lisp);
        else widgetApplyAction(lisp, widget, event);
    }

    /** Say that only the fields of a Customize buffer can be edited. */
    @Command(name = "Custom-no-edit")
    void noEdit() {
        throw LispError.userError("You can't edit this part of the Custom buffer");
    }

    private boolean confirms(String question) {
        return forms.page().entries.size() <= 1 || prompts.yOrNP(question);
    }
}
