;;; eshell-visual.el --- Eshell's full-screen programs, in a terminal  -*- lexical-binding: t -*-

(defvar eshell-destroy-buffer-when-process-dies nil
  "Non-nil kills the terminal of a visual command when that ends successfully.")

(defun eshell-exec-visual (program &rest arguments)
  "Run PROGRAM with ARGUMENTS in a new terminal buffer, and switch to that."
  (let* ((name (file-name-nondirectory program))
         (shell (current-buffer))
         (environment process-environment)
         (buffer (generate-new-buffer (format "*%s*" name))))
    (switch-to-buffer buffer)
    (term-mode)
    (let ((process-environment environment))
      (term-exec buffer name program nil arguments))
    (term-char-mode)
    (add-function :after (process-sentinel (get-buffer-process buffer))
                  (lambda (process _event)
                    (when (and eshell-destroy-buffer-when-process-dies
                               (eq (process-status process) 'exit)
                               (zerop (process-exit-status process))
                               (buffer-live-p buffer))
                      (when (buffer-live-p shell)
                        (dolist (window (get-buffer-window-list buffer))
                          (set-window-buffer window shell)))
                      (kill-buffer buffer))))
    nil))

;;; eshell-visual.el ends here
