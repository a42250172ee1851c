;;; interaction-tests.el --- Tests of interaction  -*- lexical-binding: t -*-

(ert-deftest interaction-sets-an-option ()
  (eval '(defcustom sample-option 1 "An option." :type 'integer))
  (should (equal (progn (set-variable 'sample-option 2) (symbol-value 'sample-option)) 2)))
