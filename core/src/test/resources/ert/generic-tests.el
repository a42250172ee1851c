;;; generic-tests.el --- Tests of generic  -*- lexical-binding: t -*-

(require 'generic)

(define-generic-mode notes-mode '("//") '("todo") nil nil nil)

(ert-deftest generic-knows-its-comments ()
  (notes-mode)
  (insert "a // b")
  (should (equal (list major-mode comment-start (nth 4 (syntax-ppss 2)) (nth 4 (syntax-ppss 7)))
                 '(notes-mode "//" nil t))))
