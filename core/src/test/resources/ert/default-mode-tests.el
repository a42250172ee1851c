;;; default-mode-tests.el --- Tests of default-mode  -*- lexical-binding: t -*-

(ert-deftest default-mode-a-new-buffer-gets-it ()
  (should (equal (let ((buffer (current-buffer)) (old (default-value 'major-mode)))
                  (unwind-protect (progn (setq-default major-mode 'text-mode) (set-buffer-major-mode buffer) major-mode)
                    (setq-default major-mode old)))
                 'text-mode)))
