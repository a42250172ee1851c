;;; format-spec-tests.el --- Tests of format-spec  -*- lexical-binding: t -*-

(require 'format-spec)

(ert-deftest format-spec-substitutes ()
  (should (equal (format-spec "%a %-4b|%03c %^a %%" '((?a . "x") (?b . "y") (?c . 7))) "x y   |007 X %"))
  (should (equal (format-spec "%z" nil 'ignore) "%z"))
  (should-error (format-spec "%z" nil) :type 'error))
