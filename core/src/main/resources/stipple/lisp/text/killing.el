;;; killing.el --- Killing and yanking, for programs and by other names  -*- lexical-binding: t -*-

(defalias 'clipboard-kill-region #'kill-region)
(defalias 'clipboard-kill-ring-save #'kill-ring-save)
(defalias 'clipboard-yank #'yank)

(defun kill-forward-chars (count)
  "Kill the COUNT characters after point."
  (kill-region (point) (+ (point) (prefix-numeric-value count))))

(defun kill-backward-chars (count)
  "Kill the COUNT characters before point."
  (kill-forward-chars (- (prefix-numeric-value count))))

(defun insert-buffer-substring-as-yank (buffer &optional start end)
  "Insert the text of BUFFER from START to END, without the properties that yanking leaves out."
  (let ((from (point)))
    (insert-buffer-substring buffer start end)
    (remove-yank-excluded-properties from (point))))

(defun remove-yank-excluded-properties (start end)
  "Remove the properties in `yank-excluded-properties' from START to END."
  (let ((inhibit-read-only t))
    (if (eq yank-excluded-properties t)
        (set-text-properties start end nil)
      (remove-list-of-text-properties start end yank-excluded-properties))))

(defun mark-beginning-of-buffer ()
  "Set the mark at the start of the buffer."
  (interactive)
  (push-mark (point-min)))

(defun mark-end-of-buffer ()
  "Set the mark at the end of the buffer."
  (interactive)
  (push-mark (point-max)))
