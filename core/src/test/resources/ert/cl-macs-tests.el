;;; cl-macs-tests.el --- Tests of cl-macs  -*- lexical-binding: t -*-

(require 'cl-lib)

(cl-defun options (a &optional (b 2 b-given) &key (c 3) ((:dee d))) (list a b b-given c d))
(cl-deftype small (&optional limit) `(integer 0 ,limit))

(ert-deftest cl-macs-parameters ()
  (should (equal (list (options 1) (options 1 5 :dee 4)) '((1 2 nil 3 nil) (1 5 t 3 4))))
  (should-error (options 1 2 :e 1) :type 'error)
  (should (equal (cl-destructuring-bind (a (b . c) &rest d) '(1 (2 . 3) 4) (list a b c d)) '(1 2 3 (4)))))

(ert-deftest cl-macs-control ()
  (should (equal (cl-block out (cl-dolist (x '(1 2)) (cl-return-from out x))) 1))
  (should (equal (cl-do ((i 0 (1+ i)) (sum 0 (+ sum i))) ((= i 4) sum)) 6))
  (should (equal (cl-case 2 (1 'one) ((2 3) 'few) (t 'many)) 'few))
  (should-error (cl-etypecase 1.0 (integer 1)) :type 'error)
  (should (equal (cl-labels ((f (n) (if (= n 0) 1 (* n (f (1- n)))))) (f 5)) 120))
  (should (equal (cl-flet ((f (x) (1+ x))) (mapcar #'f '(1))) '(2)))
  (should (equal (let ((cell (list 1))) (cl-symbol-macrolet ((x (car cell))) (setq x 2)) cell) '(2))))

(ert-deftest cl-macs-places ()
  (should (equal (let ((a 1) (b (list 2 3))) (cl-rotatef a (car b) (cadr b)) (list a b)) '(2 (3 1))))
  (should-not (cl-letf (((symbol-function 'options) #'ignore)) (options 1)))
  (should (equal (let ((list '(1))) (cl-pushnew 1 list) (cl-pushnew 2 list) list) '(2 1))))

(ert-deftest cl-macs-types ()
  (should (equal (list (cl-typep 500 'small) (cl-typep 5 '(small 3)) (cl-typep -1 'small)) '(t nil nil)))
  (should (equal (mapcar (lambda (type) (and (cl-typep 1 type) t))
                  '(fixnum character (or null real) (not atom) (member 1) (satisfies cl-evenp) (integer (1) *)))
                 '(t t t nil t nil nil)))
  (should-error (let ((x "a")) (cl-check-type x integer)) :type 'wrong-type-argument)
  (should-error (let (debug-on-error) (cl-assert (= 1 2))) :type 'cl-assertion-failed))
