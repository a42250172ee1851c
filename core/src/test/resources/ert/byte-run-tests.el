;;; byte-run-tests.el --- Tests of byte-run  -*- lexical-binding: t -*-

(require 'inline)

(define-inline plus-one (n) (inline-letevals (n) (inline-quote (1+ ,n))))
(define-obsolete-function-alias 'add-one #'plus-one "2")

(ert-deftest byte-run-obsolete-and-inline ()
  (should (equal (list (plus-one 1) (funcall 'add-one 2) (get 'add-one 'byte-obsolete-info))
                 '(2 3 (plus-one nil "2")))))
