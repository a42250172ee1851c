;;; disp-table-tests.el --- Tests of disp-table  -*- lexical-binding: t -*-

(require 'disp-table)

(ert-deftest disp-table-slots-and-glyphs ()
  (should (equal (let ((table (make-display-table))) (set-display-table-slot table 'wrap ?x) (display-table-slot table 'wrap))
                 120))
  (should (equal (let ((glyph (make-glyph-code ?a 'bold))) (list (glyph-char glyph) (glyph-face glyph))) '(97 bold))))
