;;; subr-macros-tests.el --- Tests of subr-macros  -*- lexical-binding: t -*-

(require 'subr-x)
(require 'let-alist)

(ert-deftest subr-macros-binding ()
  (should (equal (list (if-let* ((a 1) (b nil)) a 'no) (when-let ((a 1)) a) (and-let* ((a 1) ((> a 0))))) '(no 1 t)))
  (should (equal (named-let count ((n 0)) (if (< n 5) (count (1+ n)) n)) 5))
  (should (equal (let-alist '((a (b . 1))) .a.b) 1))
  (should (equal (letrec ((f (lambda (n) (if (> n 0) (funcall f (1- n)) 'done)))) (funcall f 2)) 'done))
  (should (equal (list (thread-first 5 (- 1) list) (thread-last 5 (- 1))) '((4) -4)))
  (should-not (ignore-error arith-error (/ 1 0))))

(ert-deftest subr-macros-function-places ()
  (should (equal (let ((cell (list #'1+))) (add-function :filter-return (car cell) #'list) (funcall (car cell) 1))
                 '(2))))
