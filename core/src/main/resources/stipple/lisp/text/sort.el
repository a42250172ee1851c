;;; sort.el --- The syntax of fields  -*- lexical-binding: t -*-

(defvar sort-fields-syntax-table
  (let ((table (make-syntax-table)))
    (set-char-table-range table '(0 . 255) (string-to-syntax "w"))
    (dolist (blank '(?\s ?\t ?\n) table) (modify-syntax-entry blank " " table)))
  "A syntax table in which everything but white space makes words, for packages that sort by fields.")

(provide 'sort)
