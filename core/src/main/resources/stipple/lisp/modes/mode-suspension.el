;;; mode-suspension.el --- Leaving a major mode for a while  -*- lexical-binding: t -*-

(defvar-local major-mode--suspended nil
  "The major mode that `major-mode-restore' goes back to.")
(put 'major-mode--suspended 'permanent-local t)

(defun major-mode-suspend ()
  "Leave the major mode, and remember it for `major-mode-restore'."
  (let ((mode (or major-mode--suspended (and (not (eq major-mode 'fundamental-mode)) major-mode))))
    (kill-all-local-variables)
    (setq major-mode--suspended mode)))

(defun major-mode-restore (&optional avoided)
  "Go back to the mode that `major-mode-suspend' left, or else choose one that is not in the list AVOIDED."
  (if-let ((mode major-mode--suspended))
      (progn (kill-local-variable 'major-mode--suspended) (funcall mode))
    (let* ((avoided-p (lambda (entry) (memq (cdr entry) avoided)))
           (auto-mode-alist (seq-remove avoided-p auto-mode-alist))
           (magic-mode-alist (seq-remove avoided-p magic-mode-alist)))
      (normal-mode))))
