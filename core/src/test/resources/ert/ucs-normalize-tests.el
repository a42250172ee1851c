;;; ucs-normalize-tests.el --- Tests of ucs-normalize  -*- lexical-binding: t -*-

(require 'ucs-normalize)

(ert-deftest ucs-normalize-composes-and-decomposes ()
  (insert "é")
  (should (equal (progn (ucs-normalize-NFD-region 1 (point-max)) (append (buffer-string) nil)) '(101 769)))
  (should (equal (progn (ucs-normalize-NFC-region 1 (point-max)) (append (buffer-string) nil)) '(233))))
