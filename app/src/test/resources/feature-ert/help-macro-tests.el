;;; help-macro-tests.el --- Tests of help-macro  -*- lexical-binding: t -*-

(require 'help-macro)

(ert-deftest help-macro-defines-a-command ()
  (should (eq (progn (eval '(make-help-screen sample-help "Type a" "a: all" (make-sparse-keymap)) t) (commandp 'sample-help)) t)))
