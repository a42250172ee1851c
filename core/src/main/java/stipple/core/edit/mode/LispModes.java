package stipple.core.edit.mode;

import static stipple.core.buffer.syntax.SyntaxTables_Calls.copySyntaxTable;
import static stipple.core.buffer.syntax.SyntaxTables_Calls.setSyntaxTable;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;

import stipple.core.buffer.syntax.SyntaxCode;
import stipple.core.buffer.syntax.SyntaxTables;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.CharTable;

/** The major modes for Emacs Lisp. */
@Feature("elisp-mode")
@Provides(preloaded = true)
final class LispModes {
    /** The abbrevs of `emacs-lisp-mode'. */
    @Defvar("[0]")
    static final String ABBREVS = "emacs-lisp-mode-abbrev-table";

    private final Lisp lisp;
    private final SyntaxTables syntaxTables;

    LispModes(Lisp lisp, SyntaxTables syntaxTables) {
        this.lisp = lisp;
        this.syntaxTables = syntaxTables;
    }

    /** The syntax of Emacs Lisp. */
    @Defvar
    Object emacsLispModeSyntaxTable() {
        CharTable table = syntaxTables.build(
                null,
                " \t\f\u00a0",
                " ",
                "\n",
                ">",
                ";",
                "<",
                "`',#",
                "'",
                "@",
                "_ p",
                "\"",
                "\"",
                "\\",
                "\\",
                "(",
                "()",
                ")",
                ")(",
                "[",
                "(]",
                "]",
                ")[");
        Object word = SyntaxCode.parse("w");
        Object symbol = SyntaxCode.parse("_");
        for (int c = 0; c < 128; c++)
            if (" \t\f\n;`',#@\"\\()[]".indexOf(c) < 0) table.set(c, Character.isLetterOrDigit(c) ? word : symbol);
        return table;
    }

    /** Edit Emacs Lisp. TAB indents a line, C-M-q an expression, and M-; adds a comment. */
    @MajorMode(
            value = "ELisp",
            parent = "lisp-data-mode",
            files = {"\\.el\\'", "/\\.emacs\\'"},
            interpreters = {"emacs", "stipple"},
            map = {"DEL = backward-delete-char-untabify", "C-M-q = indent-sexp"})
    void emacsLispMode() {
        lisp.setLocal("prettify-symbols-alist", list(cons("lambda", (long) 'λ')));
        addHook(
                lisp,
                lisp.intern("completion-at-point-functions"),
                lisp.intern("elisp-completion-at-point"),
                NIL,
                true);
    }

    /** The syntax of Lisp data. */
    @Defvar
    Object lispDataModeSyntaxTable() {
        return copySyntaxTable(lisp, lisp.value("emacs-lisp-mode-syntax-table"));
    }

    /** The syntax of Common Lisp, which adds |names| and #| comments |#. */
    @Defvar
    Object lispModeSyntaxTable() {
        return syntaxTables.build(
                (CharTable) lisp.value("emacs-lisp-mode-syntax-table"), "[]", "_", "#", "' 14", "|", "\" 23bn");
    }

    /** Edit Common Lisp and its relatives. */
    @MajorMode(
            value = "Lisp",
            parent = "lisp-data-mode",
            files = "\\.\\(lisp\\|lsp\\|asd\\)\\'",
            map = {"DEL = backward-delete-char-untabify", "C-M-q = indent-sexp"})
    void lispMode() {
        lisp.setLocal("comment-start-skip", "\\(;+\\|#|\\) *");
    }

    /** Edit data that is written as Lisp. The other Lisp modes build on this one. */
    @MajorMode(value = "Lisp-Data", parent = "prog-mode")
    void lispDataMode() {
        LispModes_Calls.lispModeVariables(lisp);
    }

    /** Set this buffer up for Lisp: its comments, indentation, highlighting and index. With SYNTAX, use `lisp-mode-syntax-table'. With FOLD, highlight keywords in either case. */
    @Feature("lisp-mode")
    @Defun
    void lispModeVariables(@Opt boolean syntax, boolean fold, Object unusedElisp) {
        if (syntax) setSyntaxTable(lisp, lisp.value("lisp-mode-syntax-table"));
        lisp.setLocal("font-lock-defaults", cons(lisp.intern("lisp-font-lock-keywords"), fold ? list(NIL, T) : NIL));
        lisp.setLocal("font-lock-syntactic-face-function", lisp.intern("lisp-font-lock-syntactic-face-function"));
        lisp.setLocal("imenu-create-index-function", lisp.intern("lisp-imenu-create-index"));
        lisp.setLocal("outline-regexp", ";;;+ \\|(");
        lisp.setLocal("outline-level", lisp.intern("lisp-outline-level"));
        lisp.setLocal("indent-line-function", lisp.intern("lisp-indent-line"));
        lisp.setLocal("fill-paragraph-function", lisp.intern("lisp-fill-paragraph"));
        lisp.setLocal("paragraph-ignore-fill-prefix", T);
        lisp.setLocal("indent-region-function", lisp.intern("lisp-indent-region"));
        lisp.setLocal("comment-start", ";");
        lisp.setLocal("comment-start-skip", ";+ *");
        lisp.setLocal("comment-add", 1);
        lisp.setLocal("comment-column", 40);
        lisp.setLocal("comment-use-syntax", T);
        lisp.setLocal("multibyte-syntax-as-symbol", T);
    }

    /** Edit and try out Emacs Lisp, as in the *scratch* buffer. */
    @MajorMode(value = "Lisp Interaction", parent = "emacs-lisp-mode")
    void lispInteractionMode() {
        lisp.setLocal("lexical-binding", T);
    }
}
