;;; buffer-queries-tests.el --- Tests of buffer-queries  -*- lexical-binding: t -*-

(ert-deftest buffer-queries-describe-the-text ()
  (insert "é\nabc\n")
  (should (equal (list (buffer-line-statistics) (bufferpos-to-filepos 3 'exact 'utf-8-unix)) '((2 3 2.5) 3))))
