;;; regexps-tests.el --- Tests of regexps  -*- lexical-binding: t -*-

(ert-deftest regexps-contexts ()
  (should (equal (list (subregexp-context-p "a[b]" 1) (subregexp-context-p "a[b]" 2)) '(t nil))))
