;;; eldoc.el --- A line of help about what is at point  -*- lexical-binding: t -*-

(defvar eldoc-idle-delay 0.5
  "For how many seconds the editor must be idle before `eldoc-mode' shows its help.")

(defvar eldoc-documentation-functions nil
  "Functions that describe what is at point.  Each returns a string or nil, or gives the string to its argument.")

(defvar eldoc-documentation-function nil
  "Nil, or a function of no arguments that returns the help for what is at point.")

(defvar eldoc--timer nil
  "The idle timer of `eldoc-mode', once that has been on.")

(defun eldoc-print-current-symbol-info ()
  "Show and return the help for what is at point, unless there is a message."
  (interactive)
  (let* ((shown nil)
         (show (lambda (text &rest _)
                 (when (and (stringp text) (not (current-message)))
                   (let (message-log-max) (message "%s" (setq shown text))))
                 t)))
    (funcall show (or (and eldoc-documentation-function (funcall eldoc-documentation-function))
                      (run-hook-with-args-until-success 'eldoc-documentation-functions show)
                      (and (derived-mode-p 'emacs-lisp-mode) (eldoc--lisp-hint))))
    shown))

(defalias 'eldoc #'eldoc-print-current-symbol-info)

(define-minor-mode eldoc-mode
  "After a pause, show a line of help about what is at point."
  :lighter " ElDoc"
  (when (and eldoc-mode (not eldoc--timer))
    (setq eldoc--timer (run-with-idle-timer eldoc-idle-delay t
                                            (lambda () (when eldoc-mode (eldoc-print-current-symbol-info)))))))

(defun turn-on-eldoc-mode ()
  "Turn on `eldoc-mode' if this buffer has help to give."
  (when (or eldoc-documentation-function eldoc-documentation-functions (derived-mode-p 'emacs-lisp-mode))
    (eldoc-mode 1)))

(define-globalized-minor-mode global-eldoc-mode eldoc-mode turn-on-eldoc-mode)

;;;###preloaded
(provide 'eldoc)
