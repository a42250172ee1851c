;;; symbols-tests.el --- Tests of symbols  -*- lexical-binding: t -*-

(ert-deftest symbols-properties ()
  (should (equal (progn (define-symbol-prop 'sample 'size 2) (get 'sample 'size)) 2))
  (should (equal (list (subr-primitive-p (symbol-function 'car)) (function-equal #'car #'car)) '(t t))))
