;;; margins-tests.el --- Tests of margins  -*- lexical-binding: t -*-

(ert-deftest margins-indent-a-region ()
  (insert "a\nb\n")
  (should (equal (progn (increase-left-margin 1 (point-max) 2) (buffer-substring-no-properties 1 (point-max)))
                 "  a\n  b\n"))
  (should (equal (progn (decrease-left-margin 1 (point-max) 1) (buffer-substring-no-properties 1 (point-max)))
                 " a\n b\n")))
