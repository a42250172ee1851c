;;; default-mode.el --- The major mode of a new buffer  -*- lexical-binding: t -*-

(defun set-buffer-major-mode (buffer)
  "Give BUFFER the major mode that new buffers get."
  (with-current-buffer buffer
    (funcall (if (equal (buffer-name) "*scratch*") initial-major-mode (or (default-value 'major-mode) #'fundamental-mode)))))
