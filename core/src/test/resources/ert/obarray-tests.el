;;; obarray-tests.el --- Tests of obarray  -*- lexical-binding: t -*-

(require 'obarray)

(ert-deftest obarray-holds-symbols ()
  (should (equal (let ((table (obarray-make)))
                  (obarray-put table "a")
                  (list (symbol-name (obarray-get table "a")) (progn (obarray-remove table "a") (obarray-get table "a"))))
                 '("a" nil))))
