;;; cl-print-tests.el --- Tests of cl-print  -*- lexical-binding: t -*-

(require 'cl-lib)
(require 'cl-print)

(cl-defstruct point x y)
(cl-defstruct secret text)
(cl-defmethod cl-print-object ((_ secret) stream) (princ "#<secret>" stream))

(ert-deftest cl-print-structures-and-methods ()
  (should (equal (cl-prin1-to-string (list (make-point :x 1 :y "a") (vector (make-secret)) '(a . b)))
                 "(#s(point :x 1 :y \"a\") [#<secret>] (a . b))"))
  (should (equal (cl-prin1-to-string '('a #'b `(c ,d ,@e))) "('a #'b `(c ,d ,@e))")))

(ert-deftest cl-print-limits ()
  (should (equal (let ((print-length 2)) (cl-prin1-to-string '(1 [1 2 3] 3)))
                 #("(1 [1 2 ...] ...)" 8 11 (cl-print-ellipsis ([1 2 3] 2 nil ([1 2 3] ([1 2 3] 3) (1 [1 2 3] 3)))) 13 16 (cl-print-ellipsis ((3) 2 nil ((3) ([1 2 3] 3) (1 [1 2 3] 3)))))))
  (should (equal (let ((print-level 2)) (cl-prin1-to-string '(1 (2 (3)))))
                 #("(1 (2 ...))" 6 9 (cl-print-ellipsis ((3) 0 nil ((3) ((3)) (2 (3)) ((2 (3))) (1 (2 (3)))))))))
  (should (eq (< (length (cl-print-to-string-with-limit #'cl-prin1 (number-sequence 1 500) 100)) 101) t)))

(ert-deftest cl-print-sharing ()
  (should (equal (let ((print-circle t) (part (list 1))) (cl-prin1-to-string (list part part))) "(#1=(1) #1#)"))
  (should (equal (let ((print-circle t) (ring (list 1 2))) (cl-prin1-to-string (nconc ring ring))) "#1=(1 2 . #1#)"))
  (should (equal (let ((self (list 1 2))) (setcar self self) (cl-prin1-to-string self)) "(#0 2)")))
