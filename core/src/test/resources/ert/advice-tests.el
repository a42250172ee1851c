;;; advice-tests.el --- Tests of advice  -*- lexical-binding: t -*-

(require 'advice)

(defun doubled (n) (* 2 n))
(defadvice doubled (before shift activate) (ad-set-arg 0 (1+ (ad-get-arg 0))))
(defadvice doubled (around wrap activate) ad-do-it (setq ad-return-value (list ad-return-value)))

(ert-deftest advice-wraps-and-unwraps ()
  (should (equal (doubled 1) '(4)))
  (should (equal (progn (ad-disable-advice 'doubled 'around 'wrap) (ad-activate 'doubled) (doubled 1)) 4))
  (should (equal (progn (ad-deactivate 'doubled) (doubled 1)) 2)))
