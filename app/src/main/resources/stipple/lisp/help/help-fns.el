;;; help-fns.el --- The parts that help for functions and variables is made of  -*- lexical-binding: t -*-

;; The commands are in Java.

(defun find-lisp-object-file-name (symbol type)
  "Return the file that defined SYMBOL, `C-source' if it is a primitive, or nil.
TYPE is `defvar', `defface', or else stands for a function."
  (let ((kind (if (memq type '(defvar defface)) type 'defun)))
    (if-let ((file (symbol-file symbol kind)))
        (or (locate-library file) file)
      (and (internal--built-in-p symbol kind) 'C-source))))

(defun help-fns-short-filename (file)
  "Return the shortest name for FILE: under a directory of `load-path', or else abbreviated."
  (let ((shortest (abbreviate-file-name file)))
    (dolist (directory load-path shortest)
      (let ((name (file-relative-name file directory)))
        (when (and (not (string-prefix-p "../" name)) (length< name (length shortest)))
          (setq shortest name))))))

(defun help-fns-find-keymap-name (keymap)
  "Return a variable whose value is KEYMAP, or nil."
  (and (keymapp keymap)
       (seq-find (lambda (variable) (eq (default-value variable) keymap)) (internal--variables-in-use))))

(defvar completions-detailed nil
  "Non-nil lists the names that help completes with their kinds and the start of their documentation.")

(defun help--symbol-class (symbol)
  "Return letters for what SYMBOL is: c a command, m a macro, f a function; u an option, v a variable; a a face."
  (concat (cond ((commandp symbol) "c") ((macrop symbol) "m") ((fboundp symbol) "f"))
          (cond ((custom-variable-p symbol) "u") ((boundp symbol) "v"))
          (and (facep symbol) "a")))

(defun help-fns--with-details (name)
  "Return (NAME PREFIX SUFFIX), where the prefix says what NAME is and the suffix what it is for."
  (let* ((symbol (intern name))
         (text (if (fboundp symbol) (ignore-errors (documentation symbol)) (documentation-property symbol 'variable-documentation))))
    (list name
          (propertize (format "%-4s" (help--symbol-class symbol)) 'face 'completions-annotations)
          (if text (propertize (concat " -- " (car (split-string text "\n"))) 'face 'completions-annotations) ""))))

(defun help--symbol-completion-table (text predicate action)
  "The completion table of the names that have help: do for TEXT, under PREDICATE, what ACTION asks."
  (if (and (eq action 'metadata) completions-detailed)
      `(metadata (affixation-function . ,(apply-partially #'mapcar #'help-fns--with-details)))
    (complete-with-action action obarray text predicate)))

(provide 'help-fns)
