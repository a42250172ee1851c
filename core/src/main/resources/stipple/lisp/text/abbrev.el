;;; abbrev.el --- Whole abbrev tables  -*- lexical-binding: t -*-

(defun abbrev-table-name (table)
  "Return the symbol whose value is the abbrev table TABLE."
  (seq-find (lambda (name) (eq (symbol-value name) table)) abbrev-table-name-list))

(defun abbrev-table-empty-p (table &optional ignore-system)
  "Return t if TABLE has no abbrevs; with IGNORE-SYSTEM, none of the user's."
  (not (cl-loop for abbrev being the symbols of table
                thereis (and (boundp abbrev) (stringp (symbol-value abbrev))
                             (not (and ignore-system (abbrev-get abbrev :system)))))))

(defun copy-abbrev-table (table)
  "Return a new abbrev table with the abbrevs of TABLE."
  (let ((copy (make-abbrev-table)))
    (mapatoms (lambda (abbrev)
                (when (and (boundp abbrev) (stringp (symbol-value abbrev)))
                  (define-abbrev copy (symbol-name abbrev) (symbol-value abbrev) (symbol-function abbrev))))
              table)
    copy))

(provide 'abbrev)
