;;; generator-tests.el --- Tests of generator  -*- lexical-binding: t -*-

(require 'generator)

(iter-defun upto (limit) (dotimes (n limit) (iter-yield n)))
(iter-defun both () (iter-yield-from (upto 2)) (iter-yield (iter-yield 'ask)))

(ert-deftest generator-yields ()
  (should (equal (let (all) (iter-do (n (upto 3)) (push n all)) all) '(2 1 0)))
  (should (equal (let ((it (both))) (list (iter-next it) (iter-next it) (iter-next it) (iter-next it 'answer)))
                 '(0 1 ask answer)))
  (should (equal (condition-case end (iter-next (upto 0)) (iter-end-of-sequence (car end))) 'iter-end-of-sequence)))
