package stipple.core.minibuffer;

import static stipple.core.file.io.FileReading_Calls.insertFileContents;
import static stipple.core.file.io.FileWriting_Calls.writeRegion;
import static stipple.core.file.system.FileModes_Calls.setFileModes;
import static stipple.core.file.system.FileNameParts_Calls.fileNameDirectory;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileOperations_Calls.makeDirectory;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.lisp.value.Values.toText;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Provides;
import stipple.core.file.io.Secrets;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.Failures;

/** Keeps the minibuffer's histories from one session to the next. */
@Feature("savehist")
@Provides
final class SavedHistory {
    /** Variables that `savehist-mode' keeps besides the minibuffer's histories. */
    @Defvar
    static final String ADDITIONAL = "savehist-additional-variables";

    /** The minibuffer's histories that `savehist-mode' has seen in use, and so keeps. */
    @Defvar
    static final String HISTORIES = "savehist-minibuffer-history-variables";

    /** Histories that are not kept. */
    @Defvar
    static final String IGNORED = "savehist-ignored-variables";

    /** Non-nil keeps the minibuffer's histories; nil, only `savehist-additional-variables'. */
    @Defvar("t")
    static final String KEEPS_MINIBUFFER = "savehist-save-minibuffer-history";

    /** Functions run before the histories are saved. */
    @Defvar
    static final String SAVE_HOOK = "savehist-save-hook";

    /** Non-nil once `savehist-mode' has read the histories. */
    @Defvar
    static final String LOADED = "savehist-loaded";

    /** The permissions of `savehist-file'. Nil leaves them as they are. */
    @Defvar("384")
    static final String MODES = "savehist-file-modes";

    private final Lisp lisp;
    private final Buffers buffers;

    private final Object noteHistory;
    private final Failures failures;
    private final Secrets secrets;

    SavedHistory(Lisp lisp, Buffers buffers, Failures failures, Secrets secrets) {
        this.secrets = secrets;
        this.lisp = lisp;
        this.buffers = buffers;
        this.failures = failures;
        noteHistory = JavaFunction.running("note-history", () -> note(lisp.value(MinibufferHistory.VARIABLE)));
    }

    private void note(Object history) {
        if (!toList(lisp.value(HISTORIES)).contains(history))
            lisp.set(HISTORIES, listOf(toList(lisp.value(HISTORIES)), list(history)));
    }

    /** The file in which `savehist-mode' keeps the histories. */
    @Defvar
    Object savehistFile() {
        return toLisp(expandFileName(lisp, "history", lisp.value("user-emacs-directory")));
    }

    /** Keep the minibuffer's histories from one session to the next. */
    @MinorMode(global = true)
    void savehistMode(boolean on) {
        if (on && fileExistsP(lisp, lisp.textValue("savehist-file")))
            failures.reporting("Cannot read the saved histories: ", this::load);
        if (on) lisp.set(LOADED, T);
        if (on) addHook(lisp, lisp.intern(Minibuffers.SETUP_HOOK), noteHistory);
        else removeHook(lisp, lisp.intern(Minibuffers.SETUP_HOOK), noteHistory);
        if (on) addHook(lisp, lisp.intern("kill-emacs-hook"), lisp.intern("savehist-save"));
        else removeHook(lisp, lisp.intern("kill-emacs-hook"), lisp.intern("savehist-save"));
    }

    /** The file holds an association list, which is read and never evaluated. */
    private void load() {
        Buffer buffer = buffers.generate(" *history*");
        try (Restore selected = buffers.select(buffer)) {
            insertFileContents(lisp, lisp.textValue("savehist-file"));
            for (Object entry : toArray(lisp.read(buffer.text(1, buffer.end())))) {
                lisp.variables().setDefault(toSymbol(car(entry)), cdr(entry));
                note(car(entry));
            }
        } finally {
            buffers.discard(buffer);
        }
    }

    /** Write the minibuffer's histories to `savehist-file'. Only their strings are kept. */
    @Command
    void savehistSave() {
        lisp.runHook(SAVE_HOOK);
        Set<Object> histories =
                new LinkedHashSet<>(toList(lisp.isTrue(KEEPS_MINIBUFFER) ? lisp.value(HISTORIES) : NIL));
        toList(lisp.value(IGNORED)).forEach(histories::remove);
        histories.addAll(toList(lisp.value(ADDITIONAL)));
        Predicate<String> isSecret = secrets.revealing();
        StringJoiner text = new StringJoiner("\n ", "(", ")\n");
        for (Object variable : histories) {
            if (!(variable instanceof Symbol symbol && lisp.variables().findDefault(symbol) instanceof Cons history))
                continue;
            List<String> strings = toList(history).stream()
                    .filter(LispString.class::isInstance)
                    .map(Object::toString)
                    .filter(isSecret.negate())
                    .toList();
            text.add(Printer.print(cons(symbol, strings)));
        }
        Object file = toLisp(expandFileName(lisp, lisp.textValue("savehist-file")));
        makeDirectory(lisp, toText(toLisp(fileNameDirectory(lisp, toText(file)))), true);
        try (Restore coding = lisp.bind("coding-system-for-write", lisp.intern("utf-8-unix"))) {
            writeRegion(lisp, text.toString(), NIL, toText(file), NIL, 0);
        }
        if (lisp.isTrue(MODES)) setFileModes(lisp, toText(file), lisp.longValue(MODES));
    }
}
