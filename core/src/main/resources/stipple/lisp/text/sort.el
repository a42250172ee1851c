;;; sort.el --- The syntax of fields  -*- lexical-binding: t -*-

(defvar sort-fields-syntax-table
  (let ((table (make-syntax-table)))
    (set-char-table-range table '(0 . 255) (string-to-syntax "w"))
    (dolist (blank '(?\s ?\t ?\n) table) (modify-syntax-entry blank " " table)))
  "A syntax table in which everything but white space makes words, for packages that sort by fields.")

(defun sort-skip-fields (field)
  "Move from the start of a line to its field number FIELD, counted from 1, or from the right if negative."
  (let (starts)
    (save-excursion
      (while (re-search-forward "[^ \t\n]+" (line-end-position) t) (push (match-beginning 0) starts)))
    (goto-char (or (if (< field 0) (nth (- -1 field) starts) (nth (1- field) (nreverse starts)))
                   (error "Line has too few fields: %s" (buffer-substring (point) (line-end-position)))))))

(provide 'sort)
