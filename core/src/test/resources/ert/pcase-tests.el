;;; pcase-tests.el --- Tests of pcase  -*- lexical-binding: t -*-

(require 'pcase)
(require 'rx)

(pcase-defmacro twice (pattern) `(and (pred integerp) (app (* 2) ,pattern)))

(ert-deftest pcase-patterns ()
  (should (equal (pcase '(add 1 2) (`(sub . ,_) 0) (`(add ,a ,b) (+ a b))) 3))
  (should (equal (pcase [1 1] (`[,a ,a] 'same)) 'same))
  (should (equal (pcase 3 ((or 1 2) 'low) ((and n (guard (> n 2)) (let m (1+ n))) m)) 4))
  (should (equal (pcase "ab" ((pred (not stringp)) 0) ((rx (let first "a")) first)) "a"))
  (should (equal (pcase 2 ((twice n) n)) 4))
  (should-error (pcase-exhaustive 1 (2 2)) :type 'error))

(ert-deftest pcase-binding ()
  (should (equal (pcase-let* ((`(,a . ,b) '(1 2)) (`(,c) b)) (list a c)) '(1 2)))
  (should (equal (let (all) (pcase-dolist (`(,a ,b) '((1 2) (3 4))) (push (+ a b) all)) all) '(7 3)))
  (should (equal (funcall (pcase-lambda (`(,a) b) (list a b)) '(1) 2) '(1 2))))
