;;; eldoc-tests.el --- Tests of eldoc  -*- lexical-binding: t -*-

(require 'eldoc)

(ert-deftest eldoc-mode-toggles ()
  (emacs-lisp-mode)
  (should (equal (list (progn (eldoc-mode 1) eldoc-mode) (progn (eldoc-mode -1) eldoc-mode)) '(t nil))))
