;;; cl-lib-tests.el --- Tests of cl-lib  -*- lexical-binding: t -*-

(require 'cl-lib)

(ert-deftest cl-lib-lists ()
  (should (equal (let ((list (list 1 2 3))) (list (cl-ldiff list (cddr list)) (cl-tailp (cdr list) list) (cl-tailp (list 3) list)))
                 '((1 2) t nil)))
  (should (equal (cl-copy-list '(1 2 . 3)) '(1 2 . 3)))
  (should (equal (cl-list* 1 2 '(3)) '(1 2 3)))
  (should (equal (cl-mapcar #'+ '(1 2 3) [1 2]) '(2 4)))
  (should (equal (cl-maplist #'length '(a b)) '(2 1)))
  (should (equal (list (cl-some #'cl-evenp '(1 2)) (cl-every #'< '(1 2) '(2 2))) '(t nil)))
  (should (equal (cl-getf '(:a 1) :b 2) 2))
  (should (eq (cl-equalp '("A" 1) '("a" 1.0)) t))
  (should (equal (cl-coerce '(97) 'string) "a")))

(ert-deftest cl-lib-numbers ()
  (should (equal (list (cl-floor -7 2) (cl-ceiling 7 2) (cl-round 5 2) (cl-truncate -7 2))
                 '((-4 1) (4 -1) (2 1) (-3 -1))))
  (should (equal (list (cl-gcd 12 18) (cl-lcm 4 6) (cl-isqrt 17) (cl-signum -2)) '(6 12 4 -1)))
  (should (equal (cl-parse-integer " -ff " :radix 16) -255))
  (should-error (cl-parse-integer "1x") :type 'error))
