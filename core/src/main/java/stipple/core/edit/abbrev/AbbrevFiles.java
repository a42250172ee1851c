package stipple.core.edit.abbrev;

import static stipple.core.edit.abbrev.AbbrevDefinition_Calls.killAllAbbrevs;
import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.file.io.FileWriting_Calls.writeRegion;
import static stipple.core.file.system.FileNameParts_Calls.fileNameDirectory;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileOperations_Calls.makeDirectory;
import static stipple.core.file.system.FileQueries_Calls.fileReadableP;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.prin1ToString;
import static stipple.core.lisp.library.Loader_Calls.load;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Inserting, saving and reading abbrevs, as Lisp that defines them again. */
@Feature("abbrev")
public final class AbbrevFiles {
    /** Non-nil saves the abbrevs that were defined by commands in `abbrev-file-name' on exit. */
    @Defvar("t")
    static final String SAVE = "save-abbrevs";

    private static final String FILE = "abbrev-file-name";

    private final AbbrevTables tables;
    private final Lisp lisp;
    private final Caret caret;
    private boolean read;

    AbbrevFiles(Lisp lisp, AbbrevTables tables, Caret caret) {

        this.tables = tables;
        this.lisp = lisp;
        this.caret = caret;
    }

    /** The file that abbrevs are saved in, and read from when they are first used. */
    @Defvar
    Object abbrevFileName() {
        return toLisp(expandFileName(lisp, "abbrev_defs", lisp.value("user-emacs-directory")));
    }

    /** Reads the user's saved abbrevs, which start-up does not wait for. */
    void readOnce() {
        if (read || lisp.host().batch()) return;
        read = true;
        if (fileReadableP(lisp, lisp.textValue(FILE))) AbbrevFiles_Calls.readAbbrevFile(lisp);
    }

    void saveOnExit() {
        if (!lisp.host().batch()) addHook(lisp, lisp.intern("kill-emacs-hook"), lisp.intern("abbrev--save-changes"));
    }

    /** Write `abbrev-file-name' if the abbrevs have changed and `save-abbrevs' allows it. */
    @Defun("abbrev--save-changes")
    void saveChanges() {
        if (lisp.isTrue(SAVE) && lisp.isTrue(AbbrevTables.CHANGED)) AbbrevFiles_Calls.writeAbbrevFile(lisp);
    }

    /** Define the abbrevs in FILE, by default `abbrev-file-name'. */
    @Command(
            name = {"read-abbrev-file", "quietly-read-abbrev-file"},
            value = "fRead abbrev file: ")
    void readAbbrevFile(@Nullable String file) {
        try (Restore unchanged = lisp.bind(AbbrevTables.CHANGED, NIL)) {
            load(lisp, expandFileName(lisp, toText(file != null ? file : lisp.value(FILE))), false, true);
        }
    }

    /** Write all abbrevs to FILE, by default `abbrev-file-name'. */
    @Command("FWrite abbrev file: ")
    void writeAbbrevFile(@Nullable String file) {
        Object name = toLisp(expandFileName(lisp, toText(file != null ? file : lisp.value(FILE))));
        makeDirectory(lisp, toText(toLisp(fileNameDirectory(lisp, toText(name)))), true);
        writeRegion(lisp, definitions(), NIL, toText(name));
        lisp.set(AbbrevTables.CHANGED, NIL);
    }

    /** The Lisp that defines all abbrevs again. */
    public String definitions() {
        readOnce();
        StringBuilder text = new StringBuilder();
        for (Object name : toArray(lisp.value(AbbrevTables.NAMES))) {
            text.append("(define-abbrev-table '").append(name).append("\n  '(");
            for (Symbol abbrev : tables.abbrevsOf(lisp.value(name.toString()))) {
                Object definition = listOf(
                        List.of(abbrev.name(), tables.expansionOf(abbrev), abbrev.function()), lisp.plist(abbrev));
                if (lisp.get(abbrev, ":system") == NIL) text.append("\n    ").append(prin1ToString(lisp, definition));
            }
            text.append("\n    ))\n\n");
        }
        return text.toString();
    }

    /** Insert the definitions of all abbrevs after point, and put the mark after them. */
    @Command("*")
    void insertAbbrevs() {
        long start = caret.point();
        caret.insert(definitions());
        pushMark(lisp);
        caret.goTo(start);
    }

    /** Define the abbrevs whose definitions fill this buffer. With REPLACE, remove all others. */
    @Command("P")
    void defineAbbrevs(@Opt boolean replace) {
        // Reading it all first means that a slip of syntax loses no abbrevs.
        Object forms = lisp.read("(progn " + caret.buffer().text(caret.pointMin(), caret.pointMax()) + "\n)");
        if (replace) killAllAbbrevs(lisp);
        lisp.eval(forms);
        saveOnExit();
    }
}
