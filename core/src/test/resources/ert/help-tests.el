;;; help-tests.el --- Tests of help  -*- lexical-binding: t -*-

(ert-deftest help-usage-lines ()
  (should (equal (help-split-fundoc (help-add-fundoc-usage "Text." '(a &optional b)) 'f)
                 '("(f A &optional B)" . "Text."))))
