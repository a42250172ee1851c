;;; loadhist-tests.el --- Tests of loadhist  -*- lexical-binding: t -*-

(require 'loadhist)

(ert-deftest loadhist-a-feature-is-unloaded ()
  (should (equal (let ((file (make-temp-file "sample" nil ".el" "(defun sample-function ()) (provide 'sample)")))
                  (unwind-protect (progn (load file nil t)
                                         (list (fboundp 'sample-function) (unload-feature 'sample t)
                                               (fboundp 'sample-function) (featurep 'sample)))
                    (delete-file file)))
                 '(t nil nil nil))))
