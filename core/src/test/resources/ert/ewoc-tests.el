;;; ewoc-tests.el  -*- lexical-binding: t -*-

(require 'ewoc)

(ert-deftest ewoc-keeps-its-text-in-step ()
  (with-temp-buffer
    (let* ((list (ewoc-create (lambda (n) (insert (format "<%d>" n))) "head" "foot"))
           (two (ewoc-enter-last list 2)))
      (ewoc-enter-first list 1)
      (ewoc-enter-after list two 3)
      (ewoc-set-data two 20)
      (ewoc-invalidate list two)
      (should (equal (buffer-string) "head\n<1>\n<20>\n<3>\nfoot\n"))
      (ewoc-goto-node list two)
      (should (eq (ewoc-data (ewoc-goto-next list 1)) 3))
      (should (eq (ewoc-goto-prev list 1) two))
      (ewoc-filter list #'< 10)
      (should (equal (ewoc-collect list #'identity) '(1 3)))
      (should (eq (ewoc-data (ewoc-nth list -1)) 3))
      (should (equal (buffer-string) "head\n<1>\n<3>\nfoot\n")))))
