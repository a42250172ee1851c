;;; ring-tests.el --- Tests of ring  -*- lexical-binding: t -*-

(require 'ring)

(ert-deftest ring-keeps-the-newest ()
  (should (equal (let ((ring (make-ring 2))) (dolist (n '(1 2 3)) (ring-insert ring n)) (list (ring-elements ring) (ring-ref ring -1)))
                 '((3 2) 2)))
  (should (equal (let ((ring (ring-convert-sequence-to-ring '(a b c)))) (list (ring-next ring 'c) (ring-member ring 'b) (ring-remove ring)))
                 '(a 1 c)))
  (should (equal (let ((ring (make-ring 1))) (ring-insert ring 1) (ring-insert+extend ring 2 t) (list (ring-size ring) (ring-length ring)))
                 '(2 2)))
  (should-error (ring-ref (make-ring 1) 0) :type 'error))
