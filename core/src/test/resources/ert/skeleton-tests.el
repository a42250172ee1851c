;;; skeleton-tests.el --- Tests of skeleton  -*- lexical-binding: t -*-

(require 'skeleton)

(ert-deftest skeleton-inserts-and-places-point ()
  (skeleton-insert '(nil "<" str ">" _ "</" (upcase str) ">") nil "b")
  (should (equal (list (buffer-substring 1 8) (point)) '("<b></B>" 4))))
