;;; minibuffer-tests.el --- Tests of minibuffer  -*- lexical-binding: t -*-

(ert-deftest minibuffer-tables ()
  (should (equal (all-completions "a" (apply-partially #'completion-table-with-predicate '("ab" "ac") (lambda (s) (equal s "ac")) t))
                 '("ac"))))
