;;; files-tests.el --- Tests of files  -*- lexical-binding: t -*-

(ert-deftest files-names-and-sizes ()
  (should (equal (list (file-size-human-readable-iec 2048) (shell-quote-wildcard-pattern "a b*"))
                 '("2 KiB" "a\\ b*")))
  (should (equal (file-attribute-collect '(nil 1 2 3 nil nil nil 40) 'size 'link-number) '(40 1))))
