;;; killing-tests.el --- Tests of killing  -*- lexical-binding: t -*-

(ert-deftest killing-kills-characters ()
  (insert "abcd")
  (should (equal (let (kill-ring) (kill-backward-chars 2) (list (buffer-string) kill-ring)) '("ab" ("cd")))))
