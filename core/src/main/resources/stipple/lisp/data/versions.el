;;; versions.el --- Version numbers  -*- lexical-binding: t -*-

(defun version-list-not-zero (numbers)
  "Return the first of NUMBERS that is not zero, or else 0."
  (or (seq-find (lambda (number) (/= number 0)) numbers) 0))
