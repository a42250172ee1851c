;;; whitespace.el --- Changing what whitespace-mode shows  -*- lexical-binding: t -*-

;; The mode takes each face from the variable of its name.
(defvar whitespace-space 'whitespace-space "The face for spaces.")
(defvar whitespace-hspace 'whitespace-hspace "The face for no-break spaces.")
(defvar whitespace-tab 'whitespace-tab "The face for tabs.")
(defvar whitespace-newline 'whitespace-newline "The face for the sign at the end of a line.")
(defvar whitespace-trailing 'whitespace-trailing "The face for blanks at the end of a line.")
(defvar whitespace-line 'whitespace-line "The face for long lines.")
(defvar whitespace-empty 'whitespace-empty "The face for blank lines at the ends of the buffer.")
(defvar whitespace-indentation 'whitespace-indentation "The face for the wrong kind of indentation.")
(defvar whitespace-space-before-tab 'whitespace-space-before-tab "The face for spaces before a tab.")
(defvar whitespace-space-after-tab 'whitespace-space-after-tab "The face for many spaces after a tab.")

(defun whitespace-toggle-options (styles)
  "Add each of STYLES to this buffer's `whitespace-style', or take it away, and show the result."
  (interactive (list (intern (completing-read "Toggle whitespace style: "
                                              (seq-union (default-value 'whitespace-style) '(lines-tail)) nil t))))
  (dolist (style (if (listp styles) styles (list styles)))
    (setq-local whitespace-style
                (if (memq style whitespace-style) (remq style whitespace-style) (cons style whitespace-style))))
  (whitespace-mode -1)
  (whitespace-mode 1))

(provide 'whitespace)
