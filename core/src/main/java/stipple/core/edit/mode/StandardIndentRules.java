package stipple.core.edit.mode;

import static stipple.core.lisp.value.Values.NIL;

/** The indentation of standard Lisp forms, which holds whether or not the library that defines one has been loaded. */
final class StandardIndentRules {
    static final long DEFINITION = -1;

    private StandardIndentRules() {}

    static Object of(String name) {
        return switch (name) {
            case "progn",
                    "save-excursion",
                    "save-restriction",
                    "save-current-buffer",
                    "save-match-data",
                    "save-mark-and-excursion",
                    "save-window-excursion",
                    "save-selected-window",
                    "with-temp-buffer",
                    "with-output-to-string",
                    "with-no-warnings",
                    "with-silent-modifications",
                    "with-local-quit",
                    "ignore-errors",
                    "eval-when-compile",
                    "eval-and-compile",
                    "atomic-change-group",
                    "with-undo-amalgamate",
                    "delay-mode-hooks",
                    "while-no-input",
                    "track-mouse" -> 0L;
            case "let",
                    "let*",
                    "letrec",
                    "dlet",
                    "let-alist",
                    "when",
                    "unless",
                    "while",
                    "dolist",
                    "dotimes",
                    "catch",
                    "prog1",
                    "unwind-protect",
                    "when-let",
                    "when-let*",
                    "and-let*",
                    "ignore-error",
                    "eval-after-load",
                    "with-eval-after-load",
                    "with-current-buffer",
                    "with-temp-file",
                    "with-selected-window",
                    "with-syntax-table",
                    "with-timeout",
                    "with-demoted-errors",
                    "with-help-window",
                    "with-output-to-temp-buffer",
                    "pcase",
                    "pcase-let",
                    "pcase-let*",
                    "pcase-dolist",
                    "pcase-exhaustive",
                    "cl-case",
                    "cl-ecase",
                    "cl-typecase",
                    "cl-block",
                    "cl-flet",
                    "cl-labels",
                    "cl-letf",
                    "cl-letf*",
                    "cl-macrolet",
                    "cl-dolist",
                    "cl-dotimes",
                    "cl-defstruct" -> 1L;
            case "if",
                    "if-let",
                    "if-let*",
                    "prog2",
                    "condition-case",
                    "condition-case-unless-debug",
                    "defun",
                    "defmacro",
                    "defadvice",
                    "define-advice",
                    "ert-deftest",
                    "cl-defun",
                    "cl-defmacro",
                    "cl-destructuring-bind",
                    "cl-do",
                    "seq-let" -> 2L;
            case "lambda", "autoload", "easy-menu-define", "rx-define", "cl-defmethod" -> DEFINITION;
            default -> name.length() > 3 && name.startsWith("def") ? (Object) DEFINITION : NIL;
        };
    }
}
