;;; thunk-tests.el --- Tests of thunk  -*- lexical-binding: t -*-

(require 'thunk)

(ert-deftest thunk-evaluates-once-when-needed ()
  (should (equal (let* ((n 0) (thunk (thunk-delay (setq n (1+ n))))) (list n (thunk-force thunk) (thunk-force thunk)))
                 '(0 1 1)))
  (should (equal (thunk-let* ((a (error "Never")) (b 1) (c (1+ b))) (if b c a)) 2)))
