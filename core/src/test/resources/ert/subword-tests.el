;;; subword-tests.el --- Tests of subword  -*- lexical-binding: t -*-

(require 'subword)

(ert-deftest subword-stops-at-capitals ()
  (insert "fooBar")
  (should (equal (progn (goto-char 1) (subword-mode 1) (forward-word) (point)) 4)))
