;;; rot13.el --- Turning letters half way round the alphabet  -*- lexical-binding: t -*-

(defun rot13-region (start end)
  "Replace each ASCII letter from START to END by the one thirteen places on."
  (interactive "r")
  (let ((table (make-char-table 'translation-table)))
    (dolist (first '(?a ?A))
      (dotimes (index 26) (aset table (+ first index) (+ first (% (+ index 13) 26)))))
    (translate-region start end table)))

(defun rot13-string (string)
  "Return STRING with each ASCII letter replaced by the one thirteen places on."
  (with-temp-buffer
    (insert string)
    (rot13-region (point-min) (point-max))
    (buffer-string)))

(defun rot13 (object &optional start end)
  "Apply `rot13-string' to OBJECT, or if it is a buffer, `rot13-region' from START to END."
  (if (bufferp object) (with-current-buffer object (rot13-region start end)) (rot13-string object)))

(provide 'rot13)
