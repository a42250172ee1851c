;;; disp-table.el --- Display tables and translation tables  -*- lexical-binding: t -*-

(put 'display-table 'char-table-extra-slots 6)
(put 'translation-table 'char-table-extra-slots 2)

(defvar standard-display-table nil
  "The display table for buffers that have none.  Lisp can read it, but the screen does not follow it.")

(defvar-local buffer-display-table nil
  "This buffer's display table.  Lisp can read it, but the screen does not follow it.")

(defun make-display-table ()
  "Return an empty display table."
  (make-char-table 'display-table))

(defun disp-table--index (slot)
  "Return the number of a display table's SLOT, which is a number or a name."
  (or (and (natnump slot) slot)
      (seq-position '(truncation wrap escape control selective-display vertical-border) slot)
      (error "Invalid display-table slot name: %s" slot)))

(defun display-table-slot (table slot)
  "Return the value of SLOT, such as `truncation', in the display table TABLE."
  (char-table-extra-slot table (disp-table--index slot)))

(defun set-display-table-slot (table slot value)
  "Give SLOT of the display table TABLE the value VALUE."
  (set-char-table-extra-slot table (disp-table--index slot) value))

(defun make-glyph-code (char &optional face)
  "Return the glyph that shows CHAR in FACE."
  (if face (cons char face) char))

(defun glyph-char (glyph)
  "Return the character of GLYPH."
  (if (consp glyph) (car glyph) glyph))

(defun glyph-face (glyph)
  "Return the face of GLYPH, or nil."
  (cdr-safe glyph))

(defun make-translation-table (&rest lists)
  "Return a table for `translate-region' made of LISTS of pairs (FROM . TO)."
  (let ((table (make-char-table 'translation-table)))
    (pcase-dolist (`(,from . ,to) (apply #'append lists))
      (aset table from (or (aref table to) to)))
    table))

(defun make-translation-table-from-alist (pairs)
  "Return a table for `translate-region' made of PAIRS, each (FROM . TO)."
  (let ((table (make-char-table 'translation-table)))
    (pcase-dolist (`(,from . ,to) pairs) (aset table from to))
    table))

(provide 'disp-table)
