;;; rot13-tests.el --- Tests of rot13  -*- lexical-binding: t -*-

(require 'rot13)

(ert-deftest rot13-rotates ()
  (should (equal (rot13-string "Hello, z") "Uryyb, m"))
  (should (equal (progn (insert "abc") (rot13-region 2 4) (buffer-string)) "aop")))
