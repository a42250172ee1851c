;;; rect-tests.el --- Tests of rect  -*- lexical-binding: t -*-

(require 'rect)

(ert-deftest rect-measures ()
  (insert "abc\ndef")
  (should (equal (list (rectangle-dimensions 1 7) (rectangle-position-as-coordinates 6)) '((2 . 2) (1 . 2)))))
