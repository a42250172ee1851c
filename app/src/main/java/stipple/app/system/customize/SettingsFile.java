package stipple.app.system.customize;

import static stipple.app.system.customize.CustomizeCommands_Calls.customPromptVariable;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.generateNewBuffer;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.file.io.FileReading_Calls.insertFileContents;
import static stipple.core.file.io.FileWriting_Calls.writeRegion;
import static stipple.core.file.io.VisitedFiles_Calls.findBufferVisiting;
import static stipple.core.file.system.FileNameParts_Calls.fileNameDirectory;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileOperations_Calls.makeDirectory;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.visit.Reverting_Calls.revertBuffer;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.defaultBoundp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.ui.custom.OptionValues;

/** Saves settings in `custom-file' or the init file. What that file has and this session has not changed stays in it. */
@Feature("cus-edit")
final class SettingsFile {
    private static final String REFUSAL = "Settings are not saved when the editor was started without an init file";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Catalog catalog;
    private final OptionValues values;
    private final SettingsText text;
    private final Set<Setting> erased = new HashSet<>();

    SettingsFile(Lisp lisp, Buffers buffers, Catalog catalog, OptionValues values, SettingsText text) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.catalog = catalog;
        this.values = values;
        this.text = text;
    }

    /** Saves the settings' present values. If that fails, they count as set for this session only. */
    void save(List<? extends Setting> settings) {
        Map<Symbol, Object> before = new HashMap<>();
        for (Setting setting : settings) before.put(setting.name(), listOf(toList(lisp.plist(setting.name()))));
        settings.forEach(Setting::markToSave);
        try {
            SettingsFile_Calls.customSaveAll(lisp);
        } catch (LispError failure) {
            before.forEach(lisp::setPlist);
            throw failure;
        }
    }

    void erase(List<? extends Setting> settings) {
        for (Setting setting : settings) if (setting.erase()) erased.add(setting);
        if (!erased.isEmpty() && SettingsFile_Calls.customFile(lisp, true) != null)
            SettingsFile_Calls.customSaveAll(lisp);
    }

    /** Return the name of the file that settings are saved in. With -Q there is none: signal, or with NO-ERROR return nil. */
    @Defun
    @Nullable
    String customFile(@Opt boolean noError) {
        Object init = lisp.value("user-init-file");
        if (init == NIL) {
            if (noError) return null;
            throw LispError.userError(REFUSAL);
        }
        Object named = lisp.isTrue("custom-file") ? lisp.value("custom-file") : init;
        return expandFileName(lisp, toText(named), lisp.textValue("user-emacs-directory"));
    }

    /** Write the saved values of options and faces to the file that the function `custom-file' names. */
    @Defun
    void customSaveAll() {
        String file = Objects.requireNonNull(SettingsFile_Calls.customFile(lisp));
        Buffer visitor = findBufferVisiting(lisp, file);
        if (visitor != null && visitor.isModified())
            throw LispError.userError("Save or revert the buffer " + visitor.name() + " first; it has unsaved changes");
        Buffer scratch = generateNewBuffer(lisp, " *custom-save*", true);
        try (Restore current = buffers.select(scratch)) {
            rewrite(scratch, file);
        } finally {
            killBuffer(lisp, scratch);
        }
        erased.clear();
        if (visitor == null) return;
        try (Restore current = buffers.select(visitor)) {
            revertBuffer(lisp, T, true, true);
        }
    }

    /** Set the option NAME to VALUE, with COMMENT, and save it for future sessions. With -Q it is only set. */
    @Command(reader = "readSetting")
    Object customizeSaveVariable(Symbol name, Object value, @Opt Object comment) {
        OptionSetting option = catalog.option(name);
        values.set(name, value, comment);
        lisp.put(option.name(), OptionSetting.CUSTOMIZED, list(OptionSetting.quoted(lisp, value)));
        if (SettingsFile_Calls.customFile(lisp, true) != null) save(List.of(option));
        else lisp.message(REFUSAL + "; " + name.name() + " is set for now");
        return value;
    }

    List<Object> readSetting() {
        return toList(customPromptVariable(
                lisp, "Set and save variable: ", "Set and save value for %s as: ", lisp.isTrue("current-prefix-arg")));
    }

    /** Note the present value of the option NAME as the one for `custom-save-all' to write. Return t if that is a change. */
    @Defun
    boolean customizeMarkToSave(Symbol name) {
        OptionSetting option = catalog.existingOption(name);
        Object before = values.saved(name);
        lisp.put(name, OptionSetting.CUSTOMIZED, NIL);
        option.markToSave();
        return !Equality.equal(before, values.saved(name));
    }

    private void rewrite(Buffer scratch, String file) {
        Object coding = lisp.intern("utf-8-unix");
        if (fileExistsP(lisp, file)) {
            insertFileContents(lisp, file);
            coding = lisp.value("last-coding-system-used");
        }
        LispString old = scratch.plainSubstring(scratch.begin(), scratch.end());
        LispString changed;
        try {
            changed = text.with(text.with(old, "custom-set-variables", options()), "custom-set-faces", faces());
        } catch (LispError failure) {
            if (failure.is(lisp, "user-error")) throw failure;
            throw LispError.userError(
                    "Nothing saved, since " + file + " cannot be read as Lisp: " + failure.message(lisp));
        }
        if (changed.contentEquals(old)) return;
        makeDirectory(lisp, Objects.requireNonNull(fileNameDirectory(lisp, file)), true);
        scratch.replace(scratch.begin(), scratch.end(), changed);
        try (Restore same = lisp.bind("coding-system-for-write", coding)) {
            writeRegion(lisp, NIL, NIL, file);
        }
    }

    private Map<Symbol, Object> dropped(Class<? extends Setting> kind) {
        Map<Symbol, Object> changes = new HashMap<>();
        for (Setting setting : erased) if (kind.isInstance(setting)) changes.put(setting.name(), NIL);
        return changes;
    }

    private Map<Symbol, Object> options() {
        Map<Symbol, Object> changes = dropped(OptionSetting.class);
        for (Symbol name : catalog.symbols(each -> values.saved(each) != NIL)) {
            boolean isDeclared = lisp.get(name, "standard-value") != NIL
                    || lisp.declarations().named(name.name()).stream()
                            .anyMatch(each -> each.kind().isVariable());
            List<Object> entry = new ArrayList<>(List.of(
                    name,
                    car(values.saved(name)),
                    bool(!isDeclared && defaultBoundp(lisp, name)),
                    lisp.get(name, "custom-requests"),
                    lisp.get(name, "variable-comment")));
            while (entry.size() > 2 && entry.get(entry.size() - 1) == NIL) entry.remove(entry.size() - 1);
            // An option that still waits for its library is left as the file has it.
            if (isDeclared || defaultBoundp(lisp, name)) changes.put(name, listOf(entry));
        }
        return changes;
    }

    private Map<Symbol, Object> faces() {
        Map<Symbol, Object> changes = dropped(FaceSetting.class);
        for (Symbol name : catalog.symbols(each -> lisp.get(each, FaceSetting.SAVED) != NIL))
            changes.put(name, list(name, lisp.get(name, FaceSetting.SAVED)));
        return changes;
    }
}
