;;; benchmark-tests.el --- Tests of benchmark  -*- lexical-binding: t -*-

(require 'benchmark)

(ert-deftest benchmark-repeats ()
  (should (equal (let ((runs 0)) (list (length (benchmark-run 3 (setq runs (1+ runs)))) runs)) '(3 3))))
