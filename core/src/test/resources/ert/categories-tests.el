;;; categories-tests.el --- Tests of categories  -*- lexical-binding: t -*-

(ert-deftest categories-a-table-for-a-while ()
  (should (equal (let ((table (make-category-table))) (list (with-category-table table (eq (category-table) table)) (eq (category-table) table)))
                 '(t nil))))
