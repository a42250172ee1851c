;;; map-ynp-tests.el --- Tests of map-ynp  -*- lexical-binding: t -*-

(ert-deftest map-ynp-a-prompter-can-decide-by-itself ()
  (let (taken)
    (should (= (map-y-or-n-p #'numberp (lambda (item) (push item taken)) '(1 a 2)) 2))
    (should (equal taken '(2 1)))))
