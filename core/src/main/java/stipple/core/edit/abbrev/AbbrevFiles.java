package stipple.core.edit.abbrev;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Listing, editing and saving abbrevs. All three use the same form: Lisp that defines them again. */
final class AbbrevFiles {
    /** Non-nil saves the abbrevs that were defined by commands in `abbrev-file-name' on exit. */
    @Defvar("t")
    static final String SAVE = "save-abbrevs";

    private static final String FILE = "abbrev-file-name";

    private final AbbrevTables tables;
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private boolean read;

    AbbrevFiles(Lisp lisp, AbbrevTables tables, Buffers buffers, Caret caret) {

        this.tables = tables;
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
    }

    /** The file that abbrevs are saved in, and read from when they are first used. */
    @Defvar
    Object abbrevFileName() {
        return lisp.call("expand-file-name", "abbrev_defs", lisp.value("user-emacs-directory"));
    }

    /** Reads the user's saved abbrevs, which start-up does not wait for. */
    void readOnce() {
        if (read || lisp.host().batch()) return;
        read = true;
        if (lisp.call("file-readable-p", lisp.value(FILE)) != NIL) readAbbrevFile(null);
    }

    void saveOnExit() {
        if (!lisp.host().batch())
            lisp.call("add-hook", lisp.intern("kill-emacs-hook"), lisp.intern("abbrev--save-changes"));
    }

    /** Write `abbrev-file-name' if the abbrevs have changed and `save-abbrevs' allows it. */
    @Defun("abbrev--save-changes")
    void saveChanges() {
        if (lisp.isTrue(SAVE) && lisp.isTrue(AbbrevTables.CHANGED)) writeAbbrevFile(null);
    }

    /** Define the abbrevs in FILE, by default `abbrev-file-name'. */
    @Command(
            name = {"read-abbrev-file", "quietly-read-abbrev-file"},
            value = "fRead abbrev file: ")
    void readAbbrevFile(@Nullable String file) {
        try (Restore unchanged = lisp.bind(AbbrevTables.CHANGED, NIL)) {
            lisp.call("load", lisp.call("expand-file-name", file != null ? file : lisp.value(FILE)), NIL, T);
        }
    }

    /** Write all abbrevs to FILE, by default `abbrev-file-name'. */
    @Command("FWrite abbrev file: ")
    void writeAbbrevFile(@Nullable String file) {
        Object name = lisp.call("expand-file-name", file != null ? file : lisp.value(FILE));
        lisp.call("make-directory", lisp.call("file-name-directory", name), T);
        lisp.call("write-region", definitions(), NIL, name);
        lisp.set(AbbrevTables.CHANGED, NIL);
    }

    private String definitions() {
        readOnce();
        StringBuilder text = new StringBuilder();
        for (Object name : toArray(lisp.value(AbbrevTables.NAMES))) {
            text.append("(define-abbrev-table '").append(name).append("\n  '(");
            for (Symbol abbrev : tables.abbrevsOf(lisp.value(name.toString()))) {
                Object definition = listOf(
                        List.of(abbrev.name(), tables.expansionOf(abbrev), abbrev.function()), lisp.plist(abbrev));
                if (lisp.get(abbrev, ":system") == NIL)
                    text.append("\n    ").append(lisp.call("prin1-to-string", definition));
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
        lisp.call("push-mark");
        caret.goTo(start);
    }

    /** Define the abbrevs whose definitions fill this buffer. With REPLACE, remove all others. */
    @Command("P")
    void defineAbbrevs(@Opt boolean replace) {
        // Reading it all first means that a slip of syntax loses no abbrevs.
        Object forms = lisp.read("(progn " + caret.buffer().text(caret.pointMin(), caret.pointMax()) + "\n)");
        if (replace) lisp.call("kill-all-abbrevs");
        lisp.eval(forms);
        saveOnExit();
    }

    /** Show all abbrevs in a buffer, where C-c C-c defines them as they have been edited. */
    @Command(name = {"edit-abbrevs", "list-abbrevs"})
    void editAbbrevs() {
        lisp.call("pop-to-buffer", buffers.getOrCreate("*Abbrevs*"));
        lisp.call("erase-buffer");
        caret.insert(definitions());
        caret.goTo(1);
        lisp.call("edit-abbrevs-mode");
        caret.buffer().contents().setModified(false);
    }

    /** Edit the list of abbrevs. C-c C-c makes it take effect. */
    @MajorMode(value = "Edit-Abbrevs", parent = "emacs-lisp-mode")
    void editAbbrevsMode() {
        lisp.setLocal("indent-tabs-mode", NIL);
    }

    /** Replace all abbrevs with those that this buffer defines. */
    @Command(keys = {"edit-abbrevs-mode-map: C-c C-c", "edit-abbrevs-mode-map: C-x C-s"})
    void editAbbrevsRedefine() {
        defineAbbrevs(true);
        caret.buffer().contents().setModified(false);
    }
}
