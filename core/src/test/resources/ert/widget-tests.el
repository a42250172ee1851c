;;; widget-tests.el --- Tests of widget  -*- lexical-binding: t -*-

(require 'wid-edit)

(ert-deftest widget-properties-are-inherited ()
  (define-widget 'sample-parent 'item "A parent." :size 3)
  (should (equal (let ((widget (list 'sample-parent))) (widget-put widget :own 1) (list (widget-get widget :size) (widget-get widget :own)))
                 '(3 1))))
