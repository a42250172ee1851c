package stipple.app.writing.abbrev;

import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;

import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.edit.abbrev.AbbrevFiles;
import stipple.core.edit.abbrev.AbbrevFiles_Calls;
import stipple.core.lisp.runtime.Lisp;

/** Lists the abbrevs as the Lisp that defines them, to be edited. */
@Feature("abbrev")
final class AbbrevEditing {
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final AbbrevFiles files;

    AbbrevEditing(Lisp lisp, Buffers buffers, Caret caret, AbbrevFiles files) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.files = files;
    }

    /** Show all abbrevs in a buffer, where C-c C-c defines them as they have been edited. */
    @Command(name = {"edit-abbrevs", "list-abbrevs"})
    void editAbbrevs() {
        popToBuffer(lisp, buffers.getOrCreate("*Abbrevs*"));
        eraseBuffer(lisp);
        caret.insert(files.definitions());
        caret.goTo(1);
        AbbrevEditing_Calls.editAbbrevsMode(lisp);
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
        AbbrevFiles_Calls.defineAbbrevs(lisp, true);
        caret.buffer().contents().setModified(false);
    }
}
