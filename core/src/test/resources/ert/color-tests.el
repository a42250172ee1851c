;;; color-tests.el --- Tests of color  -*- lexical-binding: t -*-

(require 'color)

(ert-deftest color-converts ()
  (should (equal (list (color-rgb-to-hsl 0.25 0.75 0.75) (color-hsl-to-rgb 0.0 0.0 0.5) (color-clamp 2))
                 '((0.5 0.5 0.5) (0.5 0.5 0.5) 1.0)))
  (should (equal (color-rgb-to-hex 1 0 0.5 2) "#ff007f")))
