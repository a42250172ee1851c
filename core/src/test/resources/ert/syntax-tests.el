;;; syntax-tests.el --- Tests of syntax  -*- lexical-binding: t -*-

(ert-deftest syntax-rules-set-properties ()
  (insert "a#b")
  (funcall (syntax-propertize-rules ("a\\(#\\)" (1 "<"))) 1 4)
  (should (equal (list (get-text-property 1 'syntax-table) (get-text-property 2 'syntax-table)) '(nil (11)))))
