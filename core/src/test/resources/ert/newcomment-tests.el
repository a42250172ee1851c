;;; newcomment-tests.el --- Tests of newcomment  -*- lexical-binding: t -*-

(ert-deftest newcomment-moves-over-comments ()
  (emacs-lisp-mode)
  (insert "; a\nb")
  (should (equal (progn (goto-char 1) (list (comment-forward) (point))) '(t 5))))
