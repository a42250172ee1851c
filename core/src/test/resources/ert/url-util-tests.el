;;; url-util-tests.el --- Tests of url-util  -*- lexical-binding: t -*-

(require 'url-util)

(ert-deftest url-util-escapes ()
  (should (equal (list (url-hexify-string "a é/") (url-unhex-string "a%20b") (url-encode-url "http://h/a b"))
                 '("a%20%C3%A9%2F" "a b" "http://h/a%20b")))
  (should (equal (list (url-build-query-string '((a "1") (b "x y"))) (url-parse-query-string "a=1&b=2"))
                 '("a=1&b=x%20y" (("b" "2") ("a" "1"))))))
