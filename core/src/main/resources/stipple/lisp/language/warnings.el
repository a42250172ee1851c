;;; warnings.el --- Warnings  -*- lexical-binding: t -*-

(defun display-warning (type message &optional level buffer-name)
  "Show MESSAGE, a warning of TYPE at LEVEL, in the buffer BUFFER-NAME or *Warnings*."
  (let ((text (format "%s (%s): %s" (capitalize (substring (symbol-name (if (keywordp level) level :warning)) 1))
                      (or (car-safe type) type) message)))
    (cond ((eq level :debug) nil)
          (noninteractive (message "%s" text))
          (t (with-current-buffer (get-buffer-create (or buffer-name "*Warnings*"))
               (special-mode)
               (let ((inhibit-read-only t))
                 (goto-char (point-max))
                 (insert text "\n"))
               (display-buffer (current-buffer)))))))

(defun lwarn (type level format &rest arguments)
  "Show a warning of TYPE at LEVEL, made of FORMAT and ARGUMENTS."
  (display-warning type (apply #'format-message format arguments) level))

(defun warn (format &rest arguments)
  "Show a warning made of FORMAT and ARGUMENTS."
  (apply #'lwarn 'emacs :warning format arguments))

(provide 'warnings)
