;;; cl-tests.el --- Tests of cl  -*- lexical-binding: t -*-

(require 'cl)

(ert-deftest cl-old-names ()
  (should (equal (loop for n in '(1 2) sum (first (list n))) 3))
  (should (equal (remove* 1 '(1 2)) '(2)))
  (should (equal (flet ((twice (n) (* 2 n))) (twice 2)) 4)))
