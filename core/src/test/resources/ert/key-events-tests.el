;;; key-events-tests.el --- Tests of key-events  -*- lexical-binding: t -*-

(ert-deftest key-events-modifiers ()
  (should (equal (list (char-resolve-modifiers ?\C-a) (event-apply-modifier ?a 'control 26 "C-") (event-apply-modifier 'f1 'shift 25 "S-"))
                 '(1 1 S-f1))))
