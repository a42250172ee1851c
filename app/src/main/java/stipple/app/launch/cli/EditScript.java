package stipple.app.launch.cli;

import static stipple.core.buffer.primitives.BufferState_Calls.currentBuffer;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.keymap.KeyNotation_Calls.kbd;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.setDefault;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.loop.ScriptedKeys_Calls.internalRunKeys;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import stipple.app.launch.rewrite.FileList;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.LispReader;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;

/** The arguments of an edit of files: what to load once, what to do in each file, and the files. */
final class EditScript {
    private final Lisp lisp;
    private final Actions actions;
    private final FileSystems files;

    private final List<Runnable> preparations = new ArrayList<>();
    private final List<Runnable> steps = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private boolean hasList;

    EditScript(Lisp lisp, Actions actions, FileSystems files) {
        this.lisp = lisp;
        this.actions = actions;
        this.files = files;
    }

    /** Takes all the arguments, so that a mistake in any is found before a file is touched. Then it loads. */
    void prepare(List<String> arguments) {
        lisp.set(Actions.ARGUMENTS_LEFT, NIL);
        for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
            String argument = rest.next();
            if (argument.equals("--")) rest.forEachRemaining(names::add);
            else if (argument.equals("-"))
                throw LispError.error("Standard input cannot be edited in place; use --batch - with --print");
            else if (argument.startsWith("-")) addOption(argument, rest);
            else names.add(argument);
        }
        if (steps.isEmpty()) throw LispError.error("Nothing to do in the files: give --keys, --eval or -f");
        if (names.isEmpty() && !hasList) throw LispError.error("No files to edit: name them, or give --files-from");
        preparations.forEach(Runnable::run);
    }

    List<String> names() {
        return names;
    }

    /** Runs the actions, starting in the current buffer. */
    void run() {
        for (Runnable step : steps) step.run();
    }

    private void addOption(String argument, Iterator<String> rest) {
        Option option = Option.find(argument);
        if (option == null) throw LispError.error(Usage.unknownOption(argument));
        String attached = Option.attachedValue(argument);
        Actions.checkValue(option, argument, rest.hasNext());
        String value = attached != null ? attached : option.takesValue() ? rest.next() : "";
        switch (option) {
            case FILE -> names.add(value);
            case FILES_FROM -> addList(value);
            case LOAD, DIRECTORY -> preparations.add(() -> actions.run(option, value));
            case EVAL -> addForm(value);
            case KEYS -> addKeys(kbd(lisp, value));
            case HTML -> throw LispError.error("--html cannot be part of an edit of files");
            default -> steps.add(() -> actions.run(option, value));
        }
    }

    private void addList(String list) {
        hasList = true;
        try (InputStream in = list.equals("-") ? lisp.host().in() : files.stream(expandFileName(lisp, list))) {
            // The JDK's readAllBytes seeks, which a pipe cannot.
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            in.transferTo(bytes);
            names.addAll(FileList.namesIn(bytes.toByteArray()));
        } catch (IOException failure) {
            throw FileErrors.of("Reading the list of files", failure, list);
        }
    }

    private void addForm(String text) {
        LispString source = LispString.of(text);
        LispReader reader = new LispReader(lisp, source, 0, source.size());
        Object form = reader.read();
        if (reader.skipToForm()) throw LispError.error("--eval takes one form; put several in a progn: " + text);
        steps.add(() -> lisp.eval(form));
    }

    private void addKeys(Object keys) {
        setDefault(lisp, lisp.intern("transient-mark-mode"), T);
        steps.add(() -> {
            switchToBuffer(lisp, currentBuffer(lisp));
            internalRunKeys(lisp, keys);
            if (lisp.isTrue("prefix-arg")) throw LispError.userError("The keys end after a prefix argument");
        });
    }
}
