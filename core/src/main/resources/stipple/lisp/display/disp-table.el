;;; disp-table.el --- Display tables and translation tables  -*- lexical-binding: t -*-

(put 'display-table 'char-table-extra-slots 6)
(put 'translation-table 'char-table-extra-slots 2)

(defun make-display-table ()
  "Return an empty display table."
  (make-char-table 'display-table))

(defun disp-table--standard ()
  "Return `standard-display-table', after making it if it is nil."
  (or standard-display-table (setq standard-display-table (make-display-table))))

(defun disp-table--index (slot)
  "Return the number of a display table's SLOT, which is a number or a name."
  (or (and (natnump slot) slot)
      (seq-position '(truncation wrap escape control selective-display vertical-border) slot)
      (error "Invalid display-table slot name: %s" slot)))

(defun display-table-slot (table slot)
  "Return the value of SLOT, such as `truncation', in the display table TABLE."
  (char-table-extra-slot table (disp-table--index slot)))

(defun set-display-table-slot (table slot value)
  "Give SLOT of the display table TABLE the value VALUE.
A TABLE of nil means `standard-display-table', which is made if need be."
  (set-char-table-extra-slot (or table (disp-table--standard)) (disp-table--index slot) value))

(defun make-glyph-code (char &optional face)
  "Return the glyph that shows CHAR in FACE."
  (let ((id (if face (face-id face) 0)))
    (if (< id 64) (logior char (ash id 22)) (cons char id))))

(defun glyph-char (glyph)
  "Return the character of GLYPH."
  (if (consp glyph) (car glyph) (logand glyph #x3fffff)))

(defun glyph-face (glyph)
  "Return the face of GLYPH, or nil."
  (let ((face (if (consp glyph) (cdr glyph) (ash glyph -22))))
    (if (integerp face) (internal--face-with-id face) face)))

(defun standard-display-ascii (char string)
  "Show CHAR as STRING wherever `standard-display-table' applies."
  (aset (disp-table--standard) char (vconcat string)))

(defun standard-display-default (from to)
  "Show the characters FROM to TO as themselves wherever `standard-display-table' applies."
  (when standard-display-table (set-char-table-range standard-display-table (cons from to) nil)))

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
