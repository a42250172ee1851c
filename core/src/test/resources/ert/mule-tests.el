;;; mule-tests.el --- Tests of mule  -*- lexical-binding: t -*-

(ert-deftest mule-codings ()
  (should (equal (check-coding-systems-region "aé" nil '(us-ascii utf-8)) '((us-ascii 1)))))
