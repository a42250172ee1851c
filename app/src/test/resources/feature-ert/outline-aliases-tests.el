;;; outline-aliases-tests.el --- Tests of the outline commands' older names  -*- lexical-binding: t -*-

(ert-deftest outline-older-names-fold ()
  (outline-mode)
  (insert "* a\nb")
  (hide-body)
  (should (invisible-p 5))
  (show-all)
  (should-not (invisible-p 5)))
