;;; visible-mode-tests.el --- Tests of visible-mode  -*- lexical-binding: t -*-

(ert-deftest visible-mode-shows-hidden-text ()
  (insert (propertize "a" 'invisible t))
  (should (equal (list (invisible-p 1) (progn (visible-mode 1) (invisible-p 1)) (progn (visible-mode -1) (invisible-p 1)))
                 '(t nil t))))
