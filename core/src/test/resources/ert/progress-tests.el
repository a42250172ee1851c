;;; progress-tests.el --- Tests of progress  -*- lexical-binding: t -*-

(ert-deftest progress-loops-return-their-value ()
  (should (equal (let ((sum 0)) (dotimes-with-progress-reporter (n 4 sum) "Adding" (setq sum (+ sum n)))) 6)))
