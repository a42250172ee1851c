;;; ucs-normalize.el --- Unicode normalization of buffer text  -*- lexical-binding: t -*-

;; The functions on strings, such as `ucs-normalize-NFC-string', are built in.

(defun ucs-normalize--region (start end function)
  "Replace the text from START to END with what FUNCTION makes of it."
  (let* ((text (buffer-substring-no-properties start end))
         (normal (funcall function text)))
    (unless (equal text normal)
      (save-excursion
        (goto-char start)
        (delete-region start end)
        (insert normal)))))

(defun ucs-normalize-NFC-region (start end)
  "Put the text from START to END into Unicode's composed form."
  (interactive "r")
  (ucs-normalize--region start end #'ucs-normalize-NFC-string))

(defun ucs-normalize-NFD-region (start end)
  "Put the text from START to END into Unicode's decomposed form."
  (interactive "r")
  (ucs-normalize--region start end #'ucs-normalize-NFD-string))

(provide 'ucs-normalize)
