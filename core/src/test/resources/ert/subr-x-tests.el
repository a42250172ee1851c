;;; subr-x-tests.el --- Tests of subr-x  -*- lexical-binding: t -*-

(require 'subr-x)

(ert-deftest subr-x-strings ()
  (should (equal (list (string-clean-whitespace " a \n b ") (string-lines "a\n\nb" t) (string-limit "abcd" 2 t))
                 '("a b" ("a" "b") "cd")))
  (should (equal (list (string-fill "aa bb cc" 5) (string-truncate-left "abcdefghij" 7)) '("aa bb\ncc" "...fghij"))))
