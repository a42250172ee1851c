;;; outline-tests.el --- Tests of outlines  -*- lexical-binding: t -*-

(require 'cl-lib)

(ert-deftest outline-older-names-fold ()
  (outline-mode)
  (insert "* a\nb")
  (hide-body)
  (should (invisible-p 5))
  (show-all)
  (should-not (invisible-p 5)))

(ert-deftest outline-folds-as-far-as-its-motions-go ()
  (outline-mode)
  (insert "* a\nb\nc\n* d")
  (goto-char 1)
  (cl-letf (((symbol-function 'outline-end-of-subtree) (lambda () (goto-char 6))))
    (hide-subtree))
  (should (equal (list (and (invisible-p 5) t) (invisible-p 7)) '(t nil))))
