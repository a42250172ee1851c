;;; text-property-search-tests.el --- Tests of text-property-search  -*- lexical-binding: t -*-

(require 'text-property-search)

(ert-deftest text-property-search-finds-stretches ()
  (insert "a" (propertize "bc" 'k 1) "d")
  (goto-char 1)
  (should (equal (let ((match (text-property-search-forward 'k 1 t)))
                  (list (prop-match-beginning match) (prop-match-end match) (point)))
                 '(2 4 4)))
  (should-not (text-property-search-forward 'k 2 t)))
