;;; base64-tests.el --- Tests of base64  -*- lexical-binding: t -*-

(ert-deftest base64-for-urls ()
  (insert "???a")
  (should (equal (progn (base64url-encode-region 1 5 t) (buffer-string)) "Pz8_YQ")))
