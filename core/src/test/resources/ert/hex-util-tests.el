;;; hex-util-tests.el --- Tests of hex-util  -*- lexical-binding: t -*-

(require 'hex-util)

(ert-deftest hex-util-round-trip ()
  (should (equal (list (encode-hex-string "a\n") (decode-hex-string "4A6b")) '("610a" "Jk")))
  (should-error (decode-hex-string "zz") :type 'error))
