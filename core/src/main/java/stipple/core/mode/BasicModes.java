package stipple.core.mode;

import static stipple.core.buffer.syntax.SyntaxTables_Calls.makeSyntaxTable;
import static stipple.core.buffer.syntax.SyntaxTables_Calls.modifySyntaxEntry;
import static stipple.core.lisp.value.Values.T;

import stipple.core.buffer.EditPath;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;

/** The major modes that others derive from. */
@Feature("text-mode")
@Provides(preloaded = true)
final class BasicModes {
    /** The abbrevs of `text-mode' and the modes that derive from it. */
    @Defvar("[0]")
    static final String TEXT_ABBREVS = "text-mode-abbrev-table";
    /** The abbrevs of all modes for programming. */
    @Defvar("[0]")
    static final String PROG_ABBREVS = "prog-mode-abbrev-table";

    private final Lisp lisp;

    BasicModes(Lisp lisp) {
        this.lisp = lisp;
    }

    /** The syntax of `text-mode': an apostrophe is part of a word, and double quotes make no strings. */
    @Defvar
    Object textModeSyntaxTable() {
        Object table = makeSyntaxTable(lisp);
        modifySyntaxEntry(lisp, '"', ".", table);
        modifySyntaxEntry(lisp, '\\', ".", table);
        modifySyntaxEntry(lisp, '\'', "w p", table);
        return table;
    }

    /** Edit text that is written for people to read. */
    @MajorMode(
            value = "Text",
            files = {"\\.te?xt\\'", "/\\(?:README\\|COPYING\\|LICENSE\\|NEWS\\)\\'"})
    void textMode() {
        requireFinalNewline();
    }

    /** Edit a program. The modes for programming languages derive from this one. */
    @Feature("prog-mode")
    @Provides(preloaded = true)
    @MajorMode(value = "Prog", map = "C-M-q = prog-indent-sexp")
    void progMode() {
        requireFinalNewline();
        lisp.setLocal("parse-sexp-ignore-comments", T);
        lisp.setLocal("bidi-paragraph-direction", lisp.intern("left-to-right"));
    }

    /** Look at text that the editor has made. Letters run commands instead of inserting themselves. */
    @MajorMode(
            value = "Special",
            map = {
                "<remap> <self-insert-command> = undefined",
                "- = negative-argument",
                "0 = digit-argument",
                "1 = digit-argument",
                "2 = digit-argument",
                "3 = digit-argument",
                "4 = digit-argument",
                "5 = digit-argument",
                "6 = digit-argument",
                "7 = digit-argument",
                "8 = digit-argument",
                "9 = digit-argument",
                "q = quit-window",
                "SPC = scroll-up-command",
                "S-SPC = scroll-down-command",
                "DEL = scroll-down-command",
                "< = beginning-of-buffer",
                "> = end-of-buffer",
                "g = revert-buffer"
            })
    void specialMode() {
        lisp.set(EditPath.READ_ONLY, T);
    }

    private void requireFinalNewline() {
        if (lisp.isTrue("mode-require-final-newline"))
            lisp.setLocal("require-final-newline", lisp.value("mode-require-final-newline"));
    }
}
