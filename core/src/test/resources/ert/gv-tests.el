;;; gv-tests.el --- Tests of gv  -*- lexical-binding: t -*-

(require 'gv)

(defun head-of (list) (declare (gv-setter (lambda (value) `(setcar ,list ,value)))) (car list))
(defun tail-of (list) (declare (gv-expander (lambda (do) (gv-get `(cdr ,list) do)))) (cdr list))

(ert-deftest gv-standard-places ()
  (should (equal (let ((x (list 1 (vector 2)))) (setf (car x) 3 (aref (nth 1 x) 0) 4) x) '(3 [4])))
  (should (equal (let (x) (setf (alist-get 'a x) 1) (push 2 (alist-get 'b x)) (setf (alist-get 'a x nil t) nil) x)
                 '((b 2))))
  (should (equal (let ((x (list :a 1))) (setf (plist-get x :a) 2) x) '(:a 2)))
  (should (equal (let ((a 1) (b 2)) (setf (if nil a b) 3) (list a b)) '(1 3)))
  (should (equal (let ((n 0) (v (vector nil nil))) (push 'a (aref v (setq n (1+ n)))) (list n v)) '(1 [nil (a)])))
  (should (equal (let* ((x 1) (reference (gv-ref x))) (setf (gv-deref reference) 2) x) 2)))

(ert-deftest gv-declared-places ()
  (should (equal (let ((x (list 1 2))) (setf (head-of x) 3 (tail-of x) 4) x) '(3 . 4))))
