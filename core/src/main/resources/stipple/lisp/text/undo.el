;;; undo.el --- Looking at the entries of an undo list  -*- lexical-binding: t -*-

(defun undo-copy-list-1 (entry)
  "Return a copy of the undo ENTRY whose positions can be changed without harm to the original."
  (if (consp entry) (cons (car entry) (undo-copy-list-1 (cdr entry))) entry))

(defun undo-copy-list (entries)
  "Return a copy of the undo list ENTRIES, with each entry copied by `undo-copy-list-1'."
  (mapcar #'undo-copy-list-1 entries))

(defun undo-delta (entry)
  "Return (POSITION . GROWTH): where undoing ENTRY changes the text, and by how many characters."
  (pcase entry
    (`(,(and (pred stringp) text) . ,position) (cons (abs position) (length text)))
    (`(,(and (pred integerp) start) . ,end) (cons start (- start end)))
    (_ (cons 0 0))))

(defun undo-elt-in-region (entry start end)
  "Return t if the undo ENTRY concerns only the text from START to END."
  (pcase entry
    ('nil t)
    ((pred integerp) (<= start entry end))
    (`(,(pred stringp) . ,position) (<= start (abs position) end))
    ((or `(nil ,_ ,_ ,from . ,to) `(,(and (pred integerp) from) . ,to)) (<= start from to end))))
