;;; abbrev-tests.el --- Tests of abbrev  -*- lexical-binding: t -*-

(require 'abbrev)

(define-abbrev-table 'sample-abbrev-table '(("a" "all")))

(ert-deftest abbrev-tables ()
  (should (equal (list (abbrev-table-name sample-abbrev-table) (abbrev-table-empty-p sample-abbrev-table))
                 '(sample-abbrev-table nil)))
  (should (equal (abbrev-expansion "a" (copy-abbrev-table sample-abbrev-table)) "all")))
