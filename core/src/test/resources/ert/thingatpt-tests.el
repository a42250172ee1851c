;;; thingatpt-tests.el --- Tests of thingatpt  -*- lexical-binding: t -*-

(require 'thingatpt)

(ert-deftest thingatpt-finds-things ()
  (insert "see (foo-bar 12) at https://example.org/a now")
  (should (equal (progn (goto-char 7) (list (thing-at-point 'word) (symbol-at-point) (list-at-point) (bounds-of-thing-at-point 'symbol)))
                 '("foo" foo-bar (foo-bar 12) (6 . 13))))
  (should (equal (progn (goto-char 15) (number-at-point)) 12))
  (should (equal (progn (goto-char 25) (thing-at-point 'url)) "https://example.org/a")))
