;;; sort-tests.el --- Tests of sort  -*- lexical-binding: t -*-

(require 'sort)

(ert-deftest sort-by-field ()
  (insert "a 10\nb 9\n")
  (should (equal (progn (sort-numeric-fields 2 1 (point-max)) (buffer-string)) "b 9\na 10\n")))
