;;; foreign-settings.el --- Variables of Emacs that packages read or add to  -*- lexical-binding: t -*-

;; Stipple does not act on these.  They exist so that a package which mentions them still loads.

(defvar hs-special-modes-alist nil "How Emacs's hideshow finds blocks in each mode.  Stipple does not act on it.")
(defvar desktop-minor-mode-handlers nil "How Emacs restores minor modes.  Stipple does not act on it.")
(defvar defun-declarations-alist nil "The specifications that Emacs's `declare' knows.  Stipple does not act on it.")
(defvar gc-cons-percentage 0.1 "When Emacs collects garbage.  Here the JVM decides that.")
(defvar byte-compile-current-file nil "The file being byte-compiled: always nil, as there is no byte code.")

(defvar sort-fields-syntax-table
  (let ((table (make-syntax-table)))
    (set-char-table-range table '(0 . 255) (string-to-syntax "w"))
    (dolist (blank '(?\s ?\t ?\n) table) (modify-syntax-entry blank " " table)))
  "A syntax table in which everything but white space makes words, for packages that sort by fields.")

(defvar load-history nil "What each file defined, in Emacs.  Stipple does not keep it.")
(defvar inhibit-point-motion-hooks t "Non-nil turns off hooks that Stipple never runs.")

(defvar file-name-coding-system nil "Emacs's coding system for file names.  Here they are UTF-8.")
(defvar inhibit-file-name-handlers nil "The handlers of file names to pass over.  Stipple has none.")
(defvar inhibit-file-name-operation nil "The operation that `inhibit-file-name-handlers' applies to.")

(defun set-file-name-coding-system (coding)
  "Record CODING in `file-name-coding-system'.  File names are UTF-8 all the same."
  (setq file-name-coding-system (check-coding-system coding)))

(defalias 'set-clipboard-coding-system #'set-selection-coding-system)

(provide 'foreign-settings)
