;;; pp-tests.el --- Tests of pp  -*- lexical-binding: t -*-

(require 'pp)

(ert-deftest pp-prints-readably ()
  (should (equal (pp-to-string '(a "b" 1)) "(a \"b\" 1)\n"))
  (should (equal (read (pp-to-string '(let ((a 1)) (list a [b (c)])))) '(let ((a 1)) (list a [b (c)])))))
