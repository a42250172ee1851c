;;; listing-tests.el --- Tests of ibuffer and bug-reference  -*- lexical-binding: t -*-

(require 'ibuffer)
(require 'ibuf-ext)
(require 'bug-reference)

(ert-deftest ibuffer-lists-what-passes-its-filters ()
  (mapc #'get-buffer-create '("kept-one" "dropped-one"))
  (ibuffer nil "*Some*" '((name . "kept")))
  (should (string-match-p "kept-one" (buffer-string)))
  (should-not (string-match-p "dropped-one" (buffer-string)))
  (ibuffer-filter-disable)
  (should (string-match-p "dropped-one" (buffer-string))))

(ert-deftest a-mention-of-a-bug-leads-to-its-tracker ()
  (with-temp-buffer
    (insert "See bug#12.")
    (setq-local bug-reference-url-format "file:///bugs/%s")
    (bug-reference-fontify (point-min) (point-max))
    (should (equal (get-char-property 7 'bug-reference-url) "file:///bugs/12"))))
