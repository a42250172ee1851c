;;; ert-tests.el --- Tests of ert  -*- lexical-binding: t -*-

(require 'ert)

(defun outcome (body)
  (let ((result (ert-run-test (make-ert-test :name 'inner :body body))))
    (cond ((ert-test-passed-p result) 'passed) ((ert-test-failed-p result) 'failed) (t 'skipped))))

(ert-deftest ert-outcomes ()
  (should (eq (outcome (lambda () (should (= 1 1)))) 'passed))
  (should (eq (outcome (lambda () (should-not (= 1 1)))) 'failed))
  (should (eq (outcome (lambda () (should-error (car 1) :type 'arith-error))) 'failed))
  (should (eq (outcome (lambda () (should-error 1))) 'failed))
  (should (eq (outcome (lambda () (ert-skip "Not now"))) 'skipped))
  (should (equal (should-error (car 1)) '(wrong-type-argument listp 1))))

(ert-deftest ert-selects ()
  (should (equal (mapcar #'ert-test-name (ert-select-tests '(tag :a) (list (make-ert-test :name 'a :tags '(:a) :body #'ignore)
                  (make-ert-test :name 'b :body #'ignore))))
                 '(a))))
