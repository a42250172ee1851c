;;; rx-tests.el --- Tests of rx  -*- lexical-binding: t -*-

(require 'rx)

(ert-deftest rx-translates ()
  (should (equal (rx bol (group (+ digit)) (? "." (* (any "a-f"))) eol) "^\\([[:digit:]]+\\)\\(?:\\.[a-f]*\\)?$"))
  (should (equal (rx (not (any space "x")) (= 2 "ab") (backref 1)) "[^x[:space:]]\\(?:ab\\)\\{2\\}\\1"))
  (should (equal (rx-let ((pair (x) (seq x "," x))) (rx (pair alpha))) "[[:alpha:]],[[:alpha:]]"))
  (should (equal (let ((text "a.")) (rx (literal text))) "a\\."))
  (should-error (rx-to-string '(no-such-form)) :type 'error))
